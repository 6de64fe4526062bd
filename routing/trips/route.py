"""One route of a trip."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from routing.arrays import Floats
from routing.roads.geometry import coordinates, line_strings
from routing.roads.network import Network
from routing.roads.timing import Timing
from routing.trips.timetable import Visit

if TYPE_CHECKING:
    import geopandas


@dataclass(frozen=True, eq=False)
class RoadRoute:
    """One way to make a trip."""

    distance_m: float
    time_s: float
    """It includes setting off, and standing and waiting at the via points."""
    timing: Timing = field(repr=False)
    """The travel times at the departure."""
    legs: list[Floats] = field(repr=False)
    """The runs from each waypoint to the next."""
    allow_s: float | None = None
    """With a departure, `time_s` is the typical time, and this is the time at the trip's confidence."""
    on_time_chance: float | None = None
    """With a departure and a limit, the chance of meeting it, from 0 to 1."""
    start_cs: int = field(default=0, repr=False)
    """The time for setting off."""
    leg_timings: tuple[Timing, ...] = field(default=(), repr=False, kw_only=True)
    """The travel times of each leg, at the hour when it is driven."""
    make_timetable: Callable[[], list[Visit]] = field(default=list, repr=False, kw_only=True)

    @cached_property
    def timetable(self) -> list[Visit]:
        """An entry for each via point and the destination."""
        return self.make_timetable()

    @property
    def stops_s(self) -> tuple[float, ...]:
        """How long the vehicle stands at each via point, without any wait."""
        return tuple(visit.service_s for visit in self.timetable[:-1])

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
        return frame_of(self.timing.network, [self])


def frame_of(network: Network, routes: list[RoadRoute]) -> "geopandas.GeoDataFrame":
    """Return a row for each route, with its figures and its line."""
    import geopandas

    known = [
        name for name in ("allow_s", "on_time_chance") if routes and getattr(routes[0], name) is not None
    ]
    figures = {name: [getattr(route, name) for route in routes] for name in ("distance_m", "time_s", *known)}
    lines = line_strings(network, [route.runs for route in routes])
    return geopandas.GeoDataFrame(figures, geometry=lines, crs="EPSG:4326")
