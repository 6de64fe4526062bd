"""What a user asks of a trip."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Real

from routing.errors import InputError
from routing.roads.coordinates import LatLon, PositionReader
from routing.traffic.schedule import Times

MAX_STOP_S = 7 * 24 * 3600


@dataclass(frozen=True)
class TripRequest:
    """From `source` to `destination`, through the `via` points in order."""

    source: LatLon
    destination: LatLon
    via: tuple[LatLon, ...] = ()
    stops_s: tuple[float, ...] = ()
    """How long the car stands at each via point. One value holds for all of them."""
    times: Times = field(default_factory=Times)
    assumed: tuple[LatLon, ...] = field(default=(), kw_only=True, compare=False)
    """Those of the positions whose datum nobody stated."""

    def __post_init__(self) -> None:
        if self.stops_s and not self.via:
            raise InputError("A stop's duration needs a via point to stop at.")
        if len(self.stops_s) not in (0, 1, len(self.via)):
            raise InputError(
                "Give one stop's duration for each via point, or one for all: "
                f"not {len(self.stops_s)} for {len(self.via)}."
            )
        for stop_s in self.stops_s:
            if not (isinstance(stop_s, Real) and 0 <= float(stop_s) <= MAX_STOP_S):
                raise InputError(f"A stop must last from 0 to {MAX_STOP_S:,} seconds, not {stop_s!r:.40}.")

    @classmethod
    def parse(
        cls,
        source: str,
        destination: str,
        via: Sequence[str] = (),
        stops_s: Sequence[float] = (),
        times: Times | None = None,
        datum: str | None = None,
    ) -> "TripRequest":
        """Read the positions as people type them."""
        reader = PositionReader.of(datum)
        start, *stops, end = map(reader.parse, (source, *via, destination))
        return cls(start, end, tuple(stops), tuple(stops_s), times or Times(), assumed=tuple(reader.assumed))

    @property
    def each_stop_s(self) -> tuple[float, ...]:
        """A duration for every via point, to the hundredth of a second."""
        stops_s = self.stops_s if len(self.stops_s) > 1 else (self.stops_s or (0,)) * len(self.via)
        return tuple(round(float(stop_s), 2) for stop_s in stops_s)
