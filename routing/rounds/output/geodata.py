"""A plan as a file for a GIS or a navigation device."""

from datetime import UTC, datetime

from routing.batch.results import GEOPACKAGE, Layer, geopackage_bytes
from routing.output.exports import xml_text
from routing.output.timetables import iso_text
from routing.roads.coordinates import LatLon
from routing.rounds.output.entries import colour_of, depots_of, entries_of
from routing.rounds.output.prose import entry_label, entry_words, round_summary
from routing.rounds.output.tables import ROUND_COLUMNS, round_rows, stop_table
from routing.rounds.plan import Plan
from routing.tables.table import Table
from routing.tables.writing import Value

_STOP_NUMBERS = ("wait_min", "on_time_chance", "leg_km", "leg_min", "on_board")
_ROUND_NUMBERS = ("distance_km", "hours", "wait_min", "most_on_board", "cost")


def plan_geopackage(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    """The layer `rounds` has a line for each vehicle, `stops` each row of the sheet, and `depots` points."""
    import shapely

    def point(position: LatLon) -> shapely.Point:
        return shapely.Point(position.lon, position.lat)

    header, rows, clients = stop_table(plan, sheet, GEOPACKAGE)
    points = [point(each.position) if each and each.position else None for each in clients]
    depots = depots_of(plan.day.vehicles)
    lines = [shapely.LineString(each.route.geometry["coordinates"]) for each in plan.rounds]
    rounds = [[*row, colour_of(plan, each)] for row, each in zip(round_rows(plan), plan.rounds, strict=True)]
    return geopackage_bytes(
        {
            "rounds": Layer([*ROUND_COLUMNS, "colour"], _zoned(rounds), "LineString", lines, _ROUND_NUMBERS),
            "stops": Layer(header, _zoned(rows), "Point", points, _STOP_NUMBERS),
            "depots": Layer(
                ["lat", "lon"], [[at.lat, at.lon] for at in depots], "Point", list(map(point, depots))
            ),
        }
    )


def plan_gpx(plan: Plan, sheet: Table | None = None, language: str = "en") -> bytes:
    """Each vehicle has a route through its stops and a track of its roads. Stops left out are waypoints."""
    from gpxpy import gpx

    document = gpx.GPX()
    document.creator, document.name = "dtroute", f"Rounds of {plan.day.schedule.depart.date()}"
    for left in plan.left_out:
        if at := plan.day.clients[left.client].position:
            name, why = xml_text(f"Left out: {left.name}"), xml_text(left.message)
            document.waypoints.append(gpx.GPXWaypoint(at.lat, at.lon, name=name, description=why))
    for driven in plan.rounds:
        document.description = xml_text(driven.trip.timing.network.attribution)
        name, start = xml_text(driven.vehicle.name), driven.vehicle.start
        about = xml_text(" ".join([round_summary(driven), *(notice.message for notice in driven.warnings)]))
        route, track = gpx.GPXRoute(name, about), gpx.GPXTrack(name, about)
        route.points.append(gpx.GPXRoutePoint(start.lat, start.lon, time=_utc(driven.leave), name="Start"))
        for entry in entries_of(plan, driven):
            point = gpx.GPXRoutePoint(entry.position.lat, entry.position.lon, time=_utc(entry.stop.arrive))
            words = (f"{heading} {each}" for heading, each in entry_words(driven, entry).items() if each)
            point.name, point.description = xml_text(entry_label(entry)), ", ".join(words)
            point.comment = xml_text(entry.client.notes if entry.client else "") or None
            route.points.append(point)
        line = [gpx.GPXTrackPoint(lat, lon) for lon, lat in driven.route.geometry["coordinates"]]
        track.segments.append(gpx.GPXTrackSegment(line))
        document.routes.append(route)
        document.tracks.append(track)
    return f"{document.to_xml(version='1.1')}\n".encode()


def _zoned(rows: list[list[Value]]) -> list[list[Value]]:
    """Write times as text with their offsets, which a GIS shows as they are and never in its own zone."""
    return [[iso_text(cell) if isinstance(cell, datetime) else cell for cell in row] for row in rows]


def _utc(when: datetime | None) -> datetime | None:
    return when and when.astimezone(UTC)
