"""The mathematics, in numpy alone.

Arguments are taken as checked. A result that needs an age which some table lacks is NaN.
"""
