"""A planned trip: all its best routes, of which a limit picks one."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from operator import itemgetter
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from routing.arrays import Floats, Ints
from routing.dt.selection import select_leaf
from routing.errors import BudgetError, Notice
from routing.roads.network import CS_PER_S, DM_PER_M, Network
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.traffic.chance import Margin
from routing.traffic.clock import later
from routing.traffic.schedule import Schedule
from routing.trips.budgets import meter_of
from routing.trips.geometry import coordinates, line_strings
from routing.trips.leg import Leg
from routing.trips.more_limits import MoreLimits
from routing.trips.notices import route_notices
from routing.trips.remedies import Remedy

if TYPE_CHECKING:
    import geopandas

NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE = 100, 0.01
MUCH_QUICKER_S, MUCH_QUICKER_SHARE = 60, 0.03
"""Of each pair the greater holds. static/js/limit/selection.js has the same."""


@dataclass(frozen=True, eq=False)
class RoadRoute:
    """One way to make a trip."""

    distance_m: float
    time_s: float
    timing: Timing = field(repr=False)
    legs: list[Floats] = field(repr=False)
    """The runs from each waypoint to the next."""
    allow_s: float | None = None
    """With a departure, `time_s` is the typical time, and this is the time at the trip's confidence."""
    on_time_chance: float | None = None
    """With a departure and a limit, from 0 to 1."""
    start_cs: int = field(default=0, repr=False)
    stops_s: tuple[float, ...] = field(default=(), repr=False)
    """Setting off, and standing at each via point. `time_s` includes both."""

    @property
    def geometry(self) -> dict[str, Any]:
        """A GeoJSON LineString, from the source's place on the road to the destination's."""
        points = coordinates(self.timing.network, [self.runs])[1]
        return {"type": "LineString", "coordinates": points.tolist()}

    @property
    def runs(self) -> Floats:
        return np.concatenate(self.legs)

    def to_geodataframe(self) -> "geopandas.GeoDataFrame":
        """Return one row, with `distance_m`, `time_s` and the line in WGS 84."""
        return _frame_of(self.timing.network, [self])


@dataclass(frozen=True)
class Stages:
    """What planning took, added up over the legs. A cached DT graph counts with the time it once took."""

    dt_nodes: int
    dt_graph_ms: float
    dt_graph_cached: bool
    tree_ms: float = 0
    dt_graph_state: Literal["ready", "skipped", "building", "too_large"] = "ready"
    """Unless it is ready, `tree_ms` went on a search towards the destination, and `dt_nodes` is progress."""

    @classmethod
    def total(cls, legs: Sequence["Stages"]) -> "Stages":
        return cls(
            dt_nodes=sum(leg.dt_nodes for leg in legs),
            dt_graph_ms=round(sum(leg.dt_graph_ms for leg in legs), 3),
            dt_graph_cached=all(leg.dt_graph_cached for leg in legs),
            tree_ms=round(sum(leg.tree_ms for leg in legs), 3),
            dt_graph_state=max(
                (leg.dt_graph_state for leg in legs), key=["ready", "skipped", "too_large", "building"].index
            ),
        )


@dataclass(frozen=True, eq=False, repr=False)
class Trip:
    """The Pareto front from the first waypoint to the last, through the others in order."""

    timing: Timing
    waypoints: list[Waypoint]
    legs: list[Leg]
    pairs: Ints
    choices: Ints
    """`[route, leg]`: which of the leg's routes it takes."""
    stages: Stages
    stops_s: tuple[float, ...] = ()
    schedule: Schedule | None = None
    """None where times are those of the speed limits."""
    limit_s: float | None = None
    """The limit that it was planned with, or that its departure and arrival give."""
    warnings: tuple[Notice, ...] = ()
    is_whole: bool = True
    """Else the front was too large, and holds only the fastest route and the one that `limit_s` picks."""
    more: MoreLimits = field(default_factory=MoreLimits)
    find_remedies: Callable[["Trip", float | None], Iterable[Remedy]] = lambda *_: ()

    def __repr__(self) -> str:
        return f"<Trip with {len(self.pairs):,} routes>"

    @cached_property
    def front(self) -> list[tuple[float, float]]:
        """Metres and seconds of each route, shortest and slowest first. Empty if there is no route."""
        return [(distance / DM_PER_M, time / CS_PER_S) for distance, time in self.pairs.tolist()]

    @property
    def depart(self) -> datetime | None:
        """On the network's clock. If only an arrival was given, this is when to leave."""
        return self.schedule.depart if self.schedule else None

    @property
    def arrive(self) -> datetime | None:
        """The time to be there by, under the trip's own limit."""
        return self.deadline(None)

    def deadline(self, limit_s: float | None) -> datetime | None:
        limit_s = self.limit_or_own(limit_s)
        return None if self.depart is None or limit_s is None else later(self.depart, limit_s)

    def limit_or_own(self, limit_s: float | None) -> float | None:
        return self.limit_s if limit_s is None else limit_s

    @cached_property
    def margin(self) -> Margin | None:
        return self.schedule.margin(sum(self.stops_s)) if self.schedule else None

    @cached_property
    def allow_s(self) -> list[float]:
        """For each route, the least limit that it meets: its time at the confidence, or else its time."""
        return [self.margin.allow_s(time_s) if self.margin else time_s for _, time_s in self.front]

    def chance(self, index: int, limit_s: float | None = None) -> float | None:
        """Return the chance that the route of `front[index]` meets the limit."""
        limit_s = self.limit_or_own(limit_s)
        return (
            None if not self.margin or limit_s is None else self.margin.chance(self.front[index][1], limit_s)
        )

    def route(self, index: int, limit_s: float | None = None) -> RoadRoute:
        """Return the route of `front[index]`. Its `on_time_chance` is that of meeting `limit_s`."""
        runs = [leg.runs_of(choice) for leg, choice in zip(self.legs, self.choices[index], strict=True)]
        return RoadRoute(
            *self.front[index],
            self.timing,
            runs,
            allow_s=self.allow_s[index] if self.margin else None,
            on_time_chance=self.chance(index, limit_s),
            start_cs=self.legs[0].way_out.end.start_cs,
            stops_s=self.stops_s,
        )

    def notices(self, index: int | None) -> list[Notice]:
        """Return the trip's warnings, and those of the route of `front[index]`."""
        if index is None:
            return list(self.warnings)
        return [
            *self.warnings,
            *route_notices(
                self.timing.network, self.route(index).runs, self.more.driving, is_timed=bool(self.schedule)
            ),
        ]

    def select(self, limit_s: float | None = None) -> int | None:
        """Return where in `front` the route of `shortest_within` is."""
        if not self.is_whole and limit_s not in (None, self.limit_s):
            raise BudgetError("The trip has too many best routes to find them all: plan it with that limit.")
        return select_leaf(self.allow_s, self.limit_or_own(limit_s))

    def uses(self, index: int) -> dict[str, float]:
        """Return what the route of `front[index]` uses of each budget: turns, and metres of the others."""
        return meter_of(self.timing.network, self.more.driving.kind).uses(self.route(index).legs)

    def remedies(self, limit_s: float | None = None) -> list[Remedy]:
        """Where more limits leave no route in time, return each single change that would give one."""
        is_stuck = self.more and self.select(limit_s) is None
        return list(self.find_remedies(self, self.limit_or_own(limit_s))) if is_stuck else []

    def shortest_within(self, limit_s: float | None = None) -> RoadRoute | None:
        """Return the shortest route that takes at most `limit_s`, if there is one.

        With a departure, the limit holds at the confidence. None means the trip's own limit, if it has one.
        """
        index = self.select(limit_s)
        return None if index is None else self.route(index, limit_s)

    def suggest(self, limit_s: float | None = None) -> int | None:
        """Return where in `front` the route of `suggested` is."""
        if (chosen := self.select(limit_s)) is None or not self.is_whole:
            return None
        distance_m, time_s = self.front[chosen]
        most_m = distance_m + max(NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE * distance_m)
        index = bisect_right(self.front, most_m, key=itemgetter(0)) - 1
        is_worth_it = time_s - self.front[index][1] >= max(MUCH_QUICKER_S, MUCH_QUICKER_SHARE * time_s)
        return index if is_worth_it else None

    def suggested(self, limit_s: float | None = None) -> RoadRoute | None:
        """Return a route that is nearly as short as that of `shortest_within` and much quicker, if any is."""
        index = self.suggest(limit_s)
        return None if index is None else self.route(index, limit_s)

    def to_geodataframe(self) -> "geopandas.GeoDataFrame":
        """Return a row for each route of the front, with `distance_m`, `time_s` and the line in WGS 84."""
        if not self.is_whole:
            raise BudgetError(
                "The trip has only the routes for its limit: plan it with none to get them all."
            )
        return _frame_of(self.timing.network, [self.route(index) for index in range(len(self.front))])


def _frame_of(network: Network, routes: list[RoadRoute]) -> "geopandas.GeoDataFrame":
    import geopandas

    known = [
        name for name in ("allow_s", "on_time_chance") if routes and getattr(routes[0], name) is not None
    ]
    figures = {name: [getattr(route, name) for route in routes] for name in ("distance_m", "time_s", *known)}
    lines = line_strings(network, [route.runs for route in routes])
    return geopandas.GeoDataFrame(figures, geometry=lines, crs="EPSG:4326")
