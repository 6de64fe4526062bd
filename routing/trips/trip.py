"""A planned trip: all its best routes, of which a limit picks one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from routing.arrays import Floats, Ints
from routing.dt.selection import select_leaf
from routing.roads.network import CS_PER_S, DM_PER_M, Network
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.trips.geometry import coordinates, line_strings
from routing.trips.leg import Leg

if TYPE_CHECKING:
    import geopandas


@dataclass(frozen=True, eq=False)
class RoadRoute:
    """One way to make a trip."""

    distance_m: float
    time_s: float
    timing: Timing = field(repr=False)
    legs: list[Floats] = field(repr=False)
    """The runs from each waypoint to the next."""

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
    dt_graph_state: Literal["ready", "building", "too_large"] = "ready"
    """Unless it is ready, `tree_ms` went on a search towards the destination, and `dt_nodes` is progress."""

    @classmethod
    def total(cls, legs: Sequence["Stages"]) -> "Stages":
        return cls(
            dt_nodes=sum(leg.dt_nodes for leg in legs),
            dt_graph_ms=round(sum(leg.dt_graph_ms for leg in legs), 3),
            dt_graph_cached=all(leg.dt_graph_cached for leg in legs),
            tree_ms=round(sum(leg.tree_ms for leg in legs), 3),
            dt_graph_state=max(
                (leg.dt_graph_state for leg in legs), key=["ready", "too_large", "building"].index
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

    def __repr__(self) -> str:
        return f"<Trip with {len(self.pairs):,} routes>"

    @cached_property
    def front(self) -> list[tuple[float, float]]:
        """Metres and seconds of each route, shortest and slowest first. Empty if there is no route."""
        return [(distance / DM_PER_M, time / CS_PER_S) for distance, time in self.pairs.tolist()]

    def route(self, index: int) -> RoadRoute:
        """Return the route of `front[index]`."""
        runs = [leg.runs_of(choice) for leg, choice in zip(self.legs, self.choices[index], strict=True)]
        return RoadRoute(*self.front[index], self.timing, runs)

    def shortest_within(self, limit_s: float | None) -> RoadRoute | None:
        """Return the shortest route that takes at most `limit_s`, if there is one. None means no limit."""
        index = select_leaf([time_s for _, time_s in self.front], limit_s)
        return None if index is None else self.route(index)

    def to_geodataframe(self) -> "geopandas.GeoDataFrame":
        """Return a row for each route of the front, with `distance_m`, `time_s` and the line in WGS 84."""
        return _frame_of(self.timing.network, [self.route(index) for index in range(len(self.front))])


def _frame_of(network: Network, routes: list[RoadRoute]) -> "geopandas.GeoDataFrame":
    import geopandas

    figures = {
        "distance_m": [route.distance_m for route in routes],
        "time_s": [route.time_s for route in routes],
    }
    lines = line_strings(network, [route.runs for route in routes])
    return geopandas.GeoDataFrame(figures, geometry=lines, crs="EPSG:4326")
