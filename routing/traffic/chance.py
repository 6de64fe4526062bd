"""How sure a time is. static/js/limit/chance.js repeats these formulas for the slider.

The logarithm of a real trip's time is taken to be logistic round that of its typical time. The spread
narrows so slowly with the length that the time to allow rises with the typical time at any confidence.
So the order of a front holds, and a limit at a confidence is a limit on the typical time.

Over a long drive delays partly even out, so the driving beyond LONG_S has a smaller spread of its own.
From there the time to allow is `long_stretch` times the driving, plus a fixed reserve.
"""

import math
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

from routing.errors import InputError
from routing.roads.network import CS_PER_S

DEFAULT_CONFIDENCE = 90.0
LEAST_CONFIDENCE, MOST_CONFIDENCE = 5, 99.9
REFERENCE_S = 600
SHORTEST_S, LONG_S = 60, 900
"""The spread narrows between these typical times."""
LEAST_SPREAD = 0.02
_USUAL_CS, _LONGEST_CS = 2**20, 10**13
_NEWTON_STEPS, _CERTAIN_LOG_ODDS = 4, 20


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
    long_share: float = 1
    confidence: float = DEFAULT_CONFIDENCE
    certain_s: float = 0
    """The part of every route's time that does not vary: its stops."""

    def allow_s(self, time_s: float) -> float:
        """Return the whole seconds within which that share of such trips arrive."""
        if self.confidence == 50 or time_s <= self.certain_s:
            return time_s
        driving_s = time_s - self.certain_s
        if driving_s > LONG_S:
            return self.certain_s + math.ceil(driving_s * self.long_stretch + self.reserve_s())
        return self.certain_s + math.ceil(driving_s * self._stretch(self._spread_at(driving_s)))

    def driving_within_s(self, allowed_s: float) -> float:
        """Return about the typical driving for which to allow this long: the inverse of `allow_s`."""
        if (long_s := (allowed_s - self.reserve_s()) / self.long_stretch) > LONG_S:
            return long_s
        if (short_s := allowed_s / self._stretch(self._spread_at(SHORTEST_S))) < SHORTEST_S:
            return short_s
        power = 1 - math.log(self._stretch(self.narrowing))
        return REFERENCE_S * math.pow(allowed_s / self._stretch(self.spread) / REFERENCE_S, 1 / power)

    def chance(self, time_s: float, limit_s: float) -> float:
        """Return the share of such trips that arrive within the limit, from 0 to 1."""
        driving_s, left_s = time_s - self.certain_s, limit_s - self.certain_s
        if driving_s <= 0 or left_s <= 0:
            return float(time_s <= limit_s)
        spread, long_spread = self._spread_at(driving_s), self._long_spread
        log_odds = math.log(left_s / driving_s) / spread
        if driving_s > LONG_S and abs(log_odds) < _CERTAIN_LOG_ODDS:
            for _ in range(_NEWTON_STEPS):
                first_s = LONG_S * math.exp(spread * log_odds)
                rest_s = (driving_s - LONG_S) * math.exp(long_spread * log_odds)
                slope = (first_s * spread + rest_s * long_spread) / (first_s + rest_s)
                log_odds += math.log(left_s / (first_s + rest_s)) / slope
        return round((1 + math.tanh(log_odds / 2)) / 2, 4)

    @property
    def after_wait(self) -> "Margin":
        """The margin of the driving since a wait. Its first minutes all have the spread of a LONG_S trip."""
        return replace(self, spread=self._spread_at(LONG_S), narrowing=0, certain_s=0)

    @cached_property
    def long_stretch(self) -> float:
        """How many seconds to allow for each further second of a long drive."""
        return self._stretch(self._long_spread)

    def reserve_s(self, driving_s: float = LONG_S) -> float:
        """Return what to allow for this much driving since a wait, on top of `long_stretch` times it."""
        return min(driving_s, LONG_S) * (self._stretch(self._spread_at(LONG_S)) - self.long_stretch)

    @property
    def _long_spread(self) -> float:
        return self.long_share * self._spread_at(LONG_S)

    def _stretch(self, spread: float) -> float:
        return math.pow(self.confidence / (100 - self.confidence), spread)

    def _spread_at(self, driving_s: float) -> float:
        longer = math.log(min(max(driving_s, SHORTEST_S), LONG_S) / REFERENCE_S)
        return max(self.spread - self.narrowing * longer, LEAST_SPREAD)


def most_driving_cs(limit_s: float, margin: Margin | None, stops_cs: int = 0) -> int:
    """Return the longest typical driving time that meets a limit, or -1. `margin` must know of the stops."""

    def allow_s(driving_cs: int) -> float:
        time_s = (driving_cs + stops_cs) / CS_PER_S
        return margin.allow_s(time_s) if margin else time_s

    left_s = min(limit_s - stops_cs / CS_PER_S, _LONGEST_CS / CS_PER_S)
    guess_cs = int(CS_PER_S * (margin.driving_within_s(math.floor(left_s)) if margin else left_s))
    if guess_cs >= 0 and allow_s(guess_cs) <= limit_s < allow_s(guess_cs + 1):  # as it mostly is
        return guess_cs
    beyond_cs = _USUAL_CS if allow_s(_USUAL_CS) > limit_s else _LONGEST_CS
    return bisect_right(range(beyond_cs), limit_s, key=allow_s) - 1
