"""What a user asks of a trip."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from numbers import Real

from routing.dt.dt_graph import DEFAULT_BUDGET
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.traffic.schedule import Times
from routing.trips.more_limits import MoreLimits
from routing.trips.positions import place_finder

MAX_STOP_S = 7 * 24 * 3600
HURRIED, PATIENT = 60_000, 600_000
"""The dt nodes to spend on a whole front: while someone drags, and for one answer under budgets."""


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
    named: tuple[Notice, ...] = field(default=(), kw_only=True, compare=False)
    """What the names among them were taken to be."""
    more: MoreLimits = field(default_factory=MoreLimits)
    extra_percent: float | None = None
    """The limit as a share on top of the fastest route's time."""
    within_s: float | None = field(default=None, kw_only=True)
    """The limit in seconds, where it is to move neither the departure nor the arrival."""
    patience: int | None = None
    """Past this many dt nodes, the route for the limit will do in place of the whole front."""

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
        more: MoreLimits | None = None,
        datum: str | None = None,
        network: Network | None = None,
    ) -> "TripRequest":
        """Read the positions as people type them. With a `network`, they may be the names of its places."""
        reader = PositionReader.of(datum, place_finder(network) if network else None)
        start, *stops, end = map(reader.parse, (source, *via, destination))
        return cls(
            start,
            end,
            tuple(stops),
            tuple(stops_s),
            times or Times(),
            more or MoreLimits(),
            assumed=tuple(reader.assumed),
            named=tuple(reader.named),
        )

    def for_its_limit(self, *, is_hurried: bool = False) -> "TripRequest":
        """Return a request that is answered even where the whole front is too much.

        Without budgets and hurry, only a search that would otherwise fail gives up the front.
        """
        return replace(
            self, patience=HURRIED if is_hurried else PATIENT if self.more.at_most else DEFAULT_BUDGET
        )

    @property
    def each_stop_s(self) -> tuple[float, ...]:
        """A duration for every via point, to the hundredth of a second."""
        stops_s = self.stops_s if len(self.stops_s) > 1 else (self.stops_s or (0,)) * len(self.via)
        return tuple(round(float(stop_s), 2) for stop_s in stops_s)
