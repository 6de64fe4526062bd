"""How well a model times trips that its fit has not seen."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.calibration.routes import Amounts, Drive
from routing.traffic.chance import Margin
from routing.traffic.model import TrafficModel

FOLDS = 5
CELL_DEG = 0.005
"""About 500 m. Trips from one such cell to another are near-duplicates."""
STANDARD_ERRORS = 2
"""A gain must be this many times its own uncertainty."""


class Score(NamedTuple):
    """For each trip, a model's typical time and its 90% time, beside the real one."""

    typical_s: Floats
    allow_s: Floats
    real_s: Floats

    @classmethod
    def of(cls, model: TrafficModel, amounts: Amounts) -> "Score":
        margin = Margin(**model.spreads)
        typical_s = amounts.typical_s(model)
        return cls(typical_s, np.array([margin.allow_s(time_s) for time_s in typical_s]), amounts.duration_s)

    @classmethod
    def of_folds(cls, folds: Sequence[Ints], scores: Sequence["Score"]) -> "Score":
        """Put the folds' trips back in their first order."""
        return cls(*np.hstack(scores)[:, np.argsort(np.concatenate(folds))])

    @property
    def median_error(self) -> float:
        """As a share of the real time."""
        return float(np.median(abs(self.typical_s / self.real_s - 1)))

    @property
    def share_in_time(self) -> float:
        return float(np.mean(self.real_s <= self.allow_s))

    def beats(self, other: "Score") -> bool:
        """Whether it is nearer on the same trips, by more than luck."""
        gain = abs(np.log(other.typical_s / self.real_s)) - abs(np.log(self.typical_s / self.real_s))
        is_beyond_luck = gain.mean() > STANDARD_ERRORS * gain.std(ddof=1) / math.sqrt(len(gain))
        return bool(is_beyond_luck and self.median_error < other.median_error)


def folds_of(drives: Sequence[Drive]) -> list[Ints]:
    """Deal the drives' positions into FOLDS parts, each to be held out in turn.

    Near-duplicates stay together, unless they would overfill a part, as a daily commute does.
    """
    ends = [(drive.source.on_road, drive.destination.on_road) for drive in drives]
    cells = [tuple((end.lat // CELL_DEG, end.lon // CELL_DEG) for end in pair) for pair in ends]
    sizes = Counter(cells)
    folds: list[list[int]] = [[] for _ in range(FOLDS)]
    fold_of_cells: dict[object, list[int]] = {}
    for number, cell in enumerate(cells):
        smallest = min(folds, key=len)
        is_too_many = sizes[cell] > len(drives) / FOLDS
        (smallest if is_too_many else fold_of_cells.setdefault(cell, smallest)).append(number)
    return [np.array(fold, np.int64) for fold in folds]
