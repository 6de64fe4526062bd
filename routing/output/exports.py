"""A route or a front as a file for other programs."""

import re
from collections.abc import Callable
from datetime import UTC
from typing import Any, NamedTuple

import orjson

from routing.errors import BudgetError, Notice
from routing.output.answers import costs_of, offered, schedule_answer, trade_of
from routing.output.directions import directions
from routing.output.estimates import estimate, leaving
from routing.output.notices import front_notices, own_notices
from routing.output.prose import summary
from routing.output.timetables import visit_words
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import saved_name
from routing.tables.writing import csv_bytes
from routing.trips.route import RoadRoute
from routing.trips.trip import Trip

MAX_EXPORTED_ROUTES = 2000
MAX_EXPORTED_POINTS = 5_000_000
FRONT_COLUMNS = ("route", "distance_m", "time_s", "saved_m", "extra_time_s", "from", "to")
TIMED_COLUMNS = ("allow_s", "on_time_chance", "depart", "arrive", "confidence")

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def route_geojson(trip: Trip, limit_s: float | None, or_fastest: bool = False) -> bytes:
    """One line feature, or none if no route is `offered`."""
    status, (trip, index) = trip.status(limit_s), offered(trip, limit_s, or_fastest)
    if index is None:
        return _feature_collection(trip, status, [], trip.notices(None))
    row = _row(trip, index, limit_s) | {"limit_s": trip.limit_or_own(limit_s)}
    return _feature_collection(trip, status, [_feature(trip.route(index), row)], trip.notices(index))


def route_gpx(trip: Trip, limit_s: float | None, or_fastest: bool = False) -> bytes:
    """The timetable as waypoints, the directions as a route, and the exact line as a track."""
    from gpxpy import gpx

    document = gpx.GPX()
    document.creator, document.name = "dtroute", xml_text(title(trip))
    asked, (trip, index) = trip, offered(trip, limit_s, or_fastest)
    warnings = [notice.message for notice in trip.notices(index)]
    if index != asked.select(limit_s):
        warnings.append(summary(asked, limit_s))
    document.description = xml_text("\n".join([trip.timing.network.attribution, *warnings]))
    document.keywords = asked.status(limit_s)
    for waypoint, name in zip(trip.waypoints, trip.names, strict=True):
        document.waypoints.append(
            gpx.GPXWaypoint(waypoint.asked.lat, waypoint.asked.lon, name=xml_text(name))
        )
    if index is not None:
        route = trip.route(index, limit_s)
        document.waypoints[0].time = trip.depart and trip.depart.astimezone(UTC)
        for point, visit in zip(document.waypoints[1:], route.timetable, strict=True):
            words = visit_words(trip, visit, is_last=visit is route.timetable[-1])
            point.time = visit.arrive and visit.arrive.astimezone(UTC)
            point.description = ", ".join(f"{heading} {each}" for heading, each in words.items() if each)
        about = f"{route.distance_m} m in {route.time_s} s"
        if trip.schedule:
            about = f"{route.distance_m} m. {leaving(trip)} {estimate(trip, index, limit_s)}"
        turns, track = gpx.GPXRoute(document.name, about), gpx.GPXTrack(document.name, about)
        for step in directions(route):
            lon, lat = step.geometry["coordinates"][0]
            turns.points.append(gpx.GPXRoutePoint(lat, lon, name=xml_text(step.instruction)))
        line = [gpx.GPXTrackPoint(lat, lon) for lon, lat in route.geometry["coordinates"]]
        track.segments.append(gpx.GPXTrackSegment(line))
        document.routes, document.tracks = [turns], [track]
    return f"{document.to_xml(version='1.1')}\n".encode()


def xml_text(text: str) -> str:
    """Drop the characters that XML cannot hold."""
    return _NOT_IN_XML.sub("", text)


def front_csv(trip: Trip) -> bytes:
    """The last column is `warnings`, if any route has one."""
    told = [" ".join(notice.message for notice in (*trip.warnings, *own)) for own in own_notices(trip)]
    rows = [[*row.values(), *[words] * any(told)] for row, words in zip(_front_rows(trip), told, strict=True)]
    return csv_bytes([*_columns(trip), *["warnings"] * any(told)], rows)


def front_geojson(trip: Trip) -> bytes:
    if len(trip.front) > MAX_EXPORTED_ROUTES:
        raise BudgetError(
            f"The front has {len(trip.front):,} routes, and GeoJSON takes {MAX_EXPORTED_ROUTES:,}: use CSV."
        )
    routes = [trip.route(index) for index in range(len(trip.front))]
    # A place counts points, so a run's length in places is its number of points.
    if sum(abs(runs[:, 1] - runs[:, 0]).sum() for each in routes for runs in each.legs) > MAX_EXPORTED_POINTS:
        raise BudgetError(
            f"The front's lines have over {MAX_EXPORTED_POINTS:,} points, too many for GeoJSON: use CSV."
        )
    features = list(map(_feature, routes, _front_rows(trip)))
    return _feature_collection(trip, "ok" if trip.front else trip.status(), features, front_notices(trip))


def title(trip: Trip) -> str:
    return f"{trip.names[0]} to {trip.names[-1]}"


def file_title(trip: Trip, scenario: Scenario) -> str:
    """The scenario comes first, so that files of one trip differ even where the name is cut."""
    if not scenario.edits:
        return title(trip)
    return f"{saved_name(scenario) or f'edits {scenario.id[:6]}'} {title(trip)}"


def _columns(trip: Trip) -> tuple[str, ...]:
    return FRONT_COLUMNS + TIMED_COLUMNS if trip.schedule else FRONT_COLUMNS


def _front_rows(trip: Trip) -> list[dict[str, Any]]:
    return [_row(trip, index) for index in range(len(trip.front))]


def _row(trip: Trip, index: int, limit_s: float | None = None) -> dict[str, Any]:
    known = {"route": index + 1, "from": trip.names[0], "to": trip.names[-1]}
    known |= costs_of(trip, index, limit_s) | trade_of(trip, index) | schedule_answer(trip, limit_s)
    return {column: known[column] for column in _columns(trip)}


def _feature(route: RoadRoute, properties: dict[str, Any]) -> dict[str, Any]:
    return {"type": "Feature", "properties": properties, "geometry": route.geometry}


def _feature_collection(
    trip: Trip, status: str, features: list[dict[str, Any]], notices: list[Notice]
) -> bytes:
    collection = {
        "type": "FeatureCollection",
        "status": status,
        "attribution": trip.timing.network.attribution,
        "warnings": notices,
    }
    return orjson.dumps(collection | {"features": features}, option=orjson.OPT_APPEND_NEWLINE)


class Export(NamedTuple):
    """How to write a file, and what HTTP calls it."""

    write: Callable[..., bytes]
    media_type: str


ROUTE_EXPORTS = {
    "geojson": Export(route_geojson, "application/geo+json"),
    "gpx": Export(route_gpx, "application/gpx+xml"),
}
"""Each takes a trip, a limit, and whether the fastest route will do if none is in time."""
FRONT_EXPORTS = {
    "geojson": Export(front_geojson, "application/geo+json"),
    "csv": Export(front_csv, "text/csv"),
}
"""Each takes a trip."""
