"""Code that is copied into the extension and runs in LibreOffice's own Python.

That may be as old as 3.8 and has only the standard library, so nothing here imports xlpension.
"""
