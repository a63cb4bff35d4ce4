"""Vectors indexed by age, and the few array idioms that the formulas share."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.signedinteger[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Ages: TypeAlias = Floats | Ints

MAX_AGE = 150
# One age past the oldest, so that x + 1 is always an index.
AGES: Ints = np.arange(MAX_AGE + 2)
AGES.flags.writeable = False


def by_age(first_age: int, values: ArrayLike, after: float = np.nan) -> Floats:
    """Lay values out so that the index is the age. Earlier ages are unknown."""
    given = np.asarray(values, dtype=float)[: AGES.size - first_age]
    vector = np.full(AGES.size, after)
    vector[:first_age] = np.nan
    vector[first_age : first_age + given.size] = given
    return vector


def ratio(above: Ages | float, below: Ages | float) -> Floats:
    """Divide, taking a share of nothing as nothing."""
    result = np.zeros(np.broadcast_shapes(np.shape(above), np.shape(below)))
    np.divide(above, below, out=result, where=np.not_equal(below, 0))
    return result


def weighted(weight: Ages | float, value: Ages | float) -> Floats:
    """Multiply, letting a weight of 0 excuse an unknown value."""
    return np.where(np.equal(weight, 0), 0.0, np.multiply(weight, value))


def sum_onward(values: Floats) -> Floats:
    """Sum each element with all that follow it."""
    return np.cumsum(values[::-1])[::-1]


def distinct_pairs(first: Ints, second: Ints) -> tuple[Ints, Ints, Ints]:
    """The distinct pairs of two columns of ages, and the pair of each row, without sorting."""
    key = first * AGES.size
    key += second
    seen = np.zeros(AGES.size**2, dtype=bool)
    seen[key] = True
    pairs = np.flatnonzero(seen)
    return pairs // AGES.size, pairs % AGES.size, (np.cumsum(seen) - 1).take(key)
