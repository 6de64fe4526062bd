"""How sure a time is. static/js/limit/chance.js repeats these formulas for the slider.

The logarithm of a real trip's time is taken to be logistic round that of its typical time. The spread
narrows so slowly with the length that the time to allow rises with the typical time at any confidence.
So the order of a front holds, and a limit at a confidence is a limit on the typical time.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass

from routing.errors import InputError
from routing.roads.network import CS_PER_S

DEFAULT_CONFIDENCE = 90.0
LEAST_CONFIDENCE, MOST_CONFIDENCE = 5, 99.9
REFERENCE_S = 600
SHORTEST_S, LONGEST_S = 60, 900
"""Outside these the spread changes no more, as few such trips were measured."""
LEAST_SPREAD = 0.02
_USUAL_CS, _LONGEST_CS = 2**20, 10**13


def checked_confidence(percent: float) -> float:
    if isinstance(percent, bool) or not isinstance(percent, int | float):
        raise InputError(f"The confidence must be a percentage, such as 90, not {percent!r:.40}.")
    if not LEAST_CONFIDENCE <= percent <= MOST_CONFIDENCE:
        hint = f" For {percent:.0%}, write {percent * 100:g}." if 0.05 <= percent < 1 else ""
        hint = " No route is certain to be in time." if percent == 100 else hint
        raise InputError(
            f"The confidence must be a percentage from {LEAST_CONFIDENCE} to {MOST_CONFIDENCE}, "
            f"not {percent:g}.{hint}",
            reason="bad_confidence",
            least=LEAST_CONFIDENCE,
            most=MOST_CONFIDENCE,
        )
    return float(percent)


@dataclass(frozen=True, kw_only=True)
class Margin:
    """The uncertainty of one trip's routes."""

    spread: float
    narrowing: float
    confidence: float = DEFAULT_CONFIDENCE
    certain_s: float = 0
    """The part of every route's time that does not vary: its stops."""

    def allow_s(self, time_s: float) -> float:
        """Return the whole seconds within which that share of such trips arrive."""
        return self.quantile_s(time_s, self.confidence)

    def range_s(self, time_s: float) -> tuple[float, float]:
        """Return the times between which eight trips in ten take."""
        return self.quantile_s(time_s, 10), self.quantile_s(time_s, 90)

    def quantile_s(self, time_s: float, percent: float) -> float:
        if percent == 50 or time_s <= self.certain_s:
            return time_s
        driving_s = time_s - self.certain_s
        stretched_s = driving_s * math.pow(percent / (100 - percent), self._spread_at(driving_s))
        return self.certain_s + math.ceil(stretched_s)

    def chance(self, time_s: float, limit_s: float) -> float:
        """Return the share of such trips that arrive within the limit, from 0 to 1."""
        driving_s, left_s = time_s - self.certain_s, limit_s - self.certain_s
        if driving_s <= 0 or left_s <= 0:
            return float(time_s <= limit_s)
        return round((1 + math.tanh(math.log(left_s / driving_s) / self._spread_at(driving_s) / 2)) / 2, 4)

    @property
    def of_long_drive(self) -> "Margin":
        """The margin of driving that is part of a long drive, which is in proportion to its time."""
        return Margin(spread=self._spread_at(LONGEST_S), narrowing=0, confidence=self.confidence)

    @property
    def long_stretch(self) -> float:
        """How many times its typical time to allow for a long drive."""
        return math.pow(self.confidence / (100 - self.confidence), self._spread_at(LONGEST_S))

    def _spread_at(self, driving_s: float) -> float:
        longer = math.log(min(max(driving_s, SHORTEST_S), LONGEST_S) / REFERENCE_S)
        return max(self.spread - self.narrowing * longer, LEAST_SPREAD)


def most_driving_cs(limit_s: float, margin: Margin | None, stops_cs: int = 0) -> int:
    """Return the longest typical driving time that meets a limit, or -1. `margin` must know of the stops."""

    def allow_s(driving_cs: int) -> float:
        time_s = (driving_cs + stops_cs) / CS_PER_S
        return margin.allow_s(time_s) if margin else time_s

    left_s = min(limit_s - stops_cs / CS_PER_S, _LONGEST_CS / CS_PER_S)
    guess_cs = int(CS_PER_S * (math.floor(left_s) / margin.long_stretch if margin else left_s))
    if guess_cs >= 0 and allow_s(guess_cs) <= limit_s < allow_s(guess_cs + 1):  # as for most long drives
        return guess_cs
    beyond_cs = _USUAL_CS if allow_s(_USUAL_CS) > limit_s else _LONGEST_CS
    return bisect_right(range(beyond_cs), limit_s, key=allow_s) - 1
