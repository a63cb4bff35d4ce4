"""The worksheet functions. Each is declared once, and every host is generated from that."""

from . import annuities, helping, life, member, pay, plan  # noqa: F401  (they declare themselves)
from .calling import Outcome, call
from .declare import FUNCTIONS, Function

GROUPS = (
    *("Life table", "Commutation", "Annuities", "Pay and benefit"),
    *("One member", "By method name", "A whole plan", "Help"),
)

__all__ = ["FUNCTIONS", "GROUPS", "Function", "Outcome", "call"]
