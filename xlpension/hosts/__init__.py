"""The spreadsheet programs. What each needs is generated from the declarations in `cells`."""

from typing import NamedTuple


class HostError(Exception):
    """A spreadsheet program is missing or did not do its part. The message gives the remedy."""


class Finding(NamedTuple):
    """One line of `xlpension doctor`."""

    subject: str
    detail: str
    remedy: str = ""  # none when all is well
