"""Pension mathematics as spreadsheet formulas, and from Python.

Public are the names in `__all__` and the functions of `xlpension.udfs`. All else may change.
"""

from .api import Cost, cost, projection, schedule, summary, value
from .core.errors import InputError

__version__ = "1.0.0"
__all__ = ["Cost", "InputError", "cost", "projection", "schedule", "summary", "value"]
