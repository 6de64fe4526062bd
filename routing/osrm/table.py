"""OSRM's table service: the time and distance of one route from each source to each destination."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from routing.arrays import Floats
from routing.batch.matrix import plan_matrix
from routing.cancelling import stop_if_abandoned
from routing.errors import Notice
from routing.legs.blends import NO_ROUTE, QUICKEST, BlendSearch
from routing.legs.destinations import Destinations
from routing.legs.entry_points import start_at
from routing.osrm.request import OsrmError, Request, ok
from routing.roads.coordinates import PositionReader, great_circle_m
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint


@dataclass(frozen=True, kw_only=True)
class TableOptions:
    """Which table is wanted. `sources` and `destinations` are positions in the request's coordinates."""

    sources: list[int]
    destinations: list[int]
    annotations: Collection[str]
    """`duration`, `distance` or both."""
    fallback_speed: float | None = None
    """Metres a second in a straight line, for the pairs that have no route."""
    falls_back_on_road: bool = False
    """That line joins the places on the roads, and not the coordinates as they were given."""
    scale_factor: float = 1


def read_indexes(name: str, text: str, count: int) -> list[int]:
    """Read `all`, or positions among `count` coordinates, as in `0;2`."""
    if text == "all":
        return list(range(count))
    if not re.fullmatch(r"\d{1,9}(;\d{1,9})*", text, re.ASCII):
        raise OsrmError("InvalidQuery", f"{name} must be all, or numbers such as 0;2.")
    indexes = list(map(int, text.split(";")))
    if max(indexes) >= count:
        raise OsrmError(
            "InvalidOptions", f"{name} has {max(indexes)}, and the last coordinate is {count - 1}."
        )
    return indexes


def table_reply(request: Request, options: TableOptions) -> dict[str, Any]:
    """Return the quickest routes' figures, or under a limit those of the shortest routes within it."""
    if options.fallback_speed and request.has_limit:  # or a pair that is too far would pass as in time
        raise OsrmError("InvalidOptions", "fallback_speed cannot be used with a limit.")
    starts, ends = ([request.waypoints[n] for n in each] for each in (options.sources, options.destinations))
    distance_m, time_s, notices = (_within_limit if request.has_limit else _quickest)(request, starts, ends)
    reply: dict[str, Any] = {}
    if options.fallback_speed:
        is_missing, straight_m = np.isnan(time_s), _straight_m(request, options)
        distance_m = np.where(is_missing, straight_m.round(1), distance_m)
        time_s = np.where(is_missing, straight_m / options.fallback_speed, time_s)
        reply["fallback_speed_cells"] = np.argwhere(is_missing).tolist()
    if "duration" in options.annotations:
        reply["durations"] = (time_s * options.scale_factor).round(2).tolist()
    if "distance" in options.annotations:
        reply["distances"] = distance_m.tolist()
    if request.with_waypoints:
        reply["sources"], reply["destinations"] = (
            list(map(request.describe, each)) for each in (starts, ends)
        )
    return ok(reply, notices)


def _quickest(
    request: Request, starts: list[Waypoint], ends: list[Waypoint]
) -> tuple[Floats, Floats, list[Notice]]:
    router, driving = request.router, request.constraints.driving
    timing = router.finder_at(router.schedule(request.times, driving), driving).timing
    search, rows = BlendSearch(Destinations(timing, ends), QUICKEST), []
    for start in starts:
        stop_if_abandoned()
        rows.append(search.pairs_from(start_at(timing, start)))
    pairs = np.array(rows)
    figures = np.where(pairs == NO_ROUTE, np.nan, pairs / (DM_PER_M, CS_PER_S))
    return figures[..., 0], figures[..., 1], request.notices()


def _within_limit(
    request: Request, starts: list[Waypoint], ends: list[Waypoint]
) -> tuple[Floats, Floats, list[Notice]]:
    sources, destinations = ([each.asked for each in side] for side in (starts, ends))
    matrix = plan_matrix(
        request.router, sources, destinations, request.times, request.constraints, reader=PositionReader()
    )
    return matrix.distance_m, matrix.time_s, list(matrix.warnings)


def _straight_m(request: Request, options: TableOptions) -> Floats:
    points = [each.on_road for each in request.waypoints] if options.falls_back_on_road else request.positions
    lat, lon = np.array([(point.lat, point.lon) for point in points]).T
    rows, columns = np.ix_(options.sources, options.destinations)
    return great_circle_m(lat1=lat[rows], lon1=lon[rows], lat2=lat[columns], lon2=lon[columns])
