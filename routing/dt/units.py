"""Between a caller's numbers and the integers that the search adds up."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

import numpy as np

from routing.arrays import Ints
from routing.errors import InputError

MAX_DECIMALS = 9
MAX_SUM = 2**60
"""No path may add up to this. A search adds two such sums, and compares the result with NEVER."""


@dataclass(frozen=True)
class Scale:
    """How many of the search's integers make one of the caller's units. None: they are integers already."""

    per_unit: int | None = None

    def in_units(self, value: int) -> float:
        return value if self.per_unit is None else value / self.per_unit

    def most_within(self, limit: float) -> int:
        """Return the greatest integer that is reported as `limit` or less, or -1 if the limit is negative."""
        if limit < 0 or limit * (self.per_unit or 1) >= MAX_SUM:
            return -1 if limit < 0 else MAX_SUM
        near = math.floor(Fraction(limit) * (self.per_unit or 1))
        return near + (self.in_units(near + 1) <= limit)


def plain_number(limit: object, subject: str = "limit") -> float:
    if isinstance(limit, Integral):
        return int(limit)
    if not isinstance(limit, Real | Decimal) or math.isnan(limit):
        raise InputError(f"The {subject} must be a number, not {limit!r}.")
    return float(limit)


def to_integers(weights: Sequence[Any], describe: Callable[[int], str]) -> tuple[Ints, Scale]:
    """Scale `weights` by the least power of ten that makes them whole. `describe(i)` names weight `i`.

    Digits past MAX_DECIMALS are cut off, never rounded up, so that a route which truly meets a limit
    is not refused.
    """
    kinds = set(map(type, weights))
    is_plain = kinds <= {int, float} and all(0 <= weight < MAX_SUM for weight in weights)
    for index, weight in () if is_plain else enumerate(weights):
        if fault := _fault_of(weight):
            raise InputError(f"{describe(index)} {fault}.")
    if all(issubclass(kind, Integral) for kind in kinds):
        return np.array(weights, np.int64), Scale()

    values = np.array(weights, np.float64)
    for decimals in range(MAX_DECIMALS + 1):
        scaled = values * 10**decimals
        is_exact = np.rint(scaled) / 10**decimals == values
        if is_exact.all():
            break
    if scaled.max() >= MAX_SUM:
        raise InputError(f"{describe(int(scaled.argmax()))} would overflow with {decimals} decimal places.")
    return np.where(is_exact, np.rint(scaled), np.floor(scaled)).astype(np.int64), Scale(10**decimals)


def _fault_of(weight: Any) -> str | None:
    if weight is None:
        return "is missing"
    if not isinstance(weight, float | int | Decimal | Real):
        return f"is not a number: {weight!r}"
    if not isinstance(weight, int) and math.isnan(weight):
        return "is NaN"
    if weight < 0:
        return f"is negative: {weight}"
    if weight == math.inf:
        return "is infinite: leave the edge out instead"
    if float(min(weight, MAX_SUM)) >= MAX_SUM:
        return f"would overflow: it must be below {MAX_SUM:.1e}"
    return None
