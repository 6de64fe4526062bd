"""What every OSRM request has: coordinates, which are put on the roads, and when and in what to drive."""

import math
import re
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from routing.errors import InputError, Notice, RoutingError
from routing.output.polyline import decode_polyline
from routing.roads.coordinates import LatLon
from routing.roads.snapping import MAX_GAP_M, Waypoint, nearest_places, nearest_segments
from routing.traffic.rules import closed_segments
from routing.traffic.schedule import Times
from routing.trips.constraints import Constraints
from routing.trips.notices import moved_far
from routing.trips.scenario_router import ScenarioRouter

_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_PAIR = re.compile(rf"({_NUMBER}),({_NUMBER})", re.ASCII)
_POLYLINE = re.compile(r"polyline(6?)\((.*)\)")


class OsrmError(RoutingError):
    """A refusal under one of OSRM's own codes, such as `NoRoute`."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


@dataclass(frozen=True, kw_only=True)
class Request:
    """The part of a request that the services share."""

    router: ScenarioRouter
    positions: list[LatLon]
    radiuses_m: list[float]
    """For each position, how far away its road may be."""
    times: Times
    constraints: Constraints
    with_hints: bool = True
    with_waypoints: bool = True

    def __post_init__(self) -> None:
        if self.times.arrive is not None and self.times.depart is None and self.times.limit_s is None:
            raise OsrmError("InvalidOptions", "arrive needs depart or limit_s.")

    @property
    def has_limit(self) -> bool:
        """With a limit, a route is the shortest within it. Without one it is the quickest."""
        return self.times.limit_s is not None or self.times.arrive is not None

    @cached_property
    def waypoints(self) -> list[Waypoint]:
        """Each position on the road that any trip takes it to mean, or on the nearest if that is too far."""
        network = self.router.network
        closed = closed_segments(network, self.constraints.driving)
        waypoints = nearest_places(network, self.positions, closed=closed)
        for number, radius_m in enumerate(self.radiuses_m):
            if waypoints[number].gap_m > radius_m:
                [nearest] = self.nearest(number, 1)
                waypoints[number] = replace(nearest, asked=nearest.on_road)  # so that it snaps there again
        return waypoints

    def nearest(self, number: int, count: int) -> list[Waypoint]:
        """Return places on up to `count` segments within the radius of one position, nearest first."""
        network, position, radius_m = self.router.network, self.positions[number], self.radiuses_m[number]
        found = nearest_segments(network, position, count, closed_segments(network, self.constraints.driving))
        if within := [each for each in found if each.gap_m <= radius_m]:
            return within
        # VROOM reads the coordinate's number from a message that starts with these words.
        raise OsrmError(
            "NoSegment",
            f"Could not find a matching segment for coordinate {number}: no road of {network.name} is within "
            f"{radius_m:,g} m of longitude {position.lon:g}, latitude {position.lat:g}.",
        )

    def describe(self, waypoint: Waypoint) -> dict[str, Any]:
        """Return OSRM's Waypoint object."""
        return {
            "name": waypoint.road_name,
            "location": [round(waypoint.on_road.lon, 6), round(waypoint.on_road.lat, 6)],
            "distance": round(waypoint.gap_m, 2),
            **({"hint": ""} if self.with_hints else {}),
        }

    def notices(self) -> list[Notice]:
        """Return the warnings that hold for any route between these positions."""
        return [
            *self.times.unused,
            *self.router.warnings(is_timed=self.times.is_timed, constraints=self.constraints),
            *moved_far(self.waypoints),
        ]


def ok(reply: dict[str, Any], notices: Iterable[Notice] = ()) -> dict[str, Any]:
    """Return a successful reply, with `warnings` if there are any."""
    warnings = [asdict(notice) for notice in dict.fromkeys(notices)]
    return {"code": "Ok", **reply, **({"warnings": warnings} if warnings else {})}


def read_coordinates(text: str) -> list[LatLon]:
    """Read `LON,LAT;LON,LAT`, `polyline(...)` or `polyline6(...)`, which may end in `.json`."""
    if text.endswith(".flatbuffers"):
        raise OsrmError("NotImplemented", "The only format is json.")
    text = text.removesuffix(".json")
    try:
        if polyline := _POLYLINE.fullmatch(text):
            pairs = decode_polyline(polyline[2], decimals=int(polyline[1] or 5))
        else:
            pairs = list(map(_pair, text.split(";")))
    except InputError as error:
        raise OsrmError("InvalidQuery", str(error)) from None
    for number, (lon, lat) in enumerate(pairs):
        if abs(lon) > 180 or abs(lat) > 90:
            message = f"Coordinate {number} is not on the earth: give the longitude, and then the latitude."
            raise OsrmError("InvalidValue", message)
    return [LatLon(lat=lat, lon=lon) for lon, lat in pairs]


def _pair(text: str) -> tuple[float, float]:
    if not (pair := _PAIR.fullmatch(text)):
        raise InputError(f"{text[:60]!r} is no coordinate: give longitude and latitude, as in 121.4,31.62.")
    return float(pair[1]), float(pair[2])


def read_radiuses(text: str | None, count: int) -> list[float]:
    """Read the metres for each of `count` coordinates. None is more than MAX_GAP_M, as for any trip."""
    given = text.split(";") if text else [""] * count
    if len(given) != count:
        raise OsrmError("InvalidOptions", f"radiuses has {len(given)} entries for {count} coordinates.")
    for each in given:
        if each not in ("", "unlimited") and not (re.fullmatch(_NUMBER, each) and float(each) >= 0):
            raise OsrmError("InvalidQuery", f"{each[:40]!r} is no radius: give metres, or unlimited.")
    return [min(math.inf if each in ("", "unlimited") else float(each), MAX_GAP_M) for each in given]
