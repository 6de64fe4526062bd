"""`dtroute route`."""

from collections.abc import Callable

import click
import orjson

from routing.roads.coordinates import LatLon
from routing.roads.opening import open_network
from routing.trips.answers import route_answer
from routing.trips.durations import format_duration, parse_duration_s
from routing.trips.planner import Planner
from routing.trips.trip import Trip


def as_text(trip: Trip, limit_s: float | None) -> str:
    if not trip.front:
        return "No road leads from the source to the destination."
    fastest_m, fastest_s = trip.front[-1]
    fastest = f"{fastest_m / 1000:.3f} km in {format_duration(fastest_s)}"
    route = trip.shortest_within(limit_s)
    if route is None:
        return f"Too tight by {format_duration(fastest_s - (limit_s or 0))}: the fastest route is {fastest}."
    lines = [f"{route.distance_m / 1000:.3f} km in {format_duration(route.time_s)}"]
    if limit_s is not None:
        lines[0] += f", with {format_duration(limit_s - route.time_s)} to spare"
    if route.distance_m == fastest_m:
        return f"{lines[0]}\nIt is the fastest route too."
    saved_km = round(fastest_m / 1000, 3) - round(route.distance_m / 1000, 3)
    return f"{lines[0]}\n{saved_km:.3f} km shorter than the fastest route, which is {fastest}."


FORMATS: dict[str, Callable[[Trip, float | None], str]] = {
    "text": as_text,
    "json": lambda trip, limit_s: orjson.dumps(route_answer(trip, limit_s)).decode(),
}


@click.command("route")
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@click.option("--from", "source", metavar="LAT,LON", required=True, help="Where the trip starts.")
@click.option("--to", "destination", metavar="LAT,LON", required=True, help="Where it ends.")
@click.option("--via", metavar="LAT,LON", multiple=True, help="A point to pass. Repeat it for more.")
@click.option("--limit", metavar="TIME", help="As 45min, 1h30 or 2700s. A bare number is minutes.")
@click.option("--format", "form", type=click.Choice(list(FORMATS)), default="text", show_default=True)
def command(
    network: str | None, source: str, destination: str, via: tuple[str, ...], limit: str | None, form: str
) -> None:
    """Print the shortest route that meets the time limit."""
    start, *stops, end = (LatLon.parse(text) for text in (source, *via, destination))
    limit_s = None if limit is None else parse_duration_s(limit)
    trip = Planner(open_network(network)).plan(start, end, stops)
    click.echo(FORMATS[form](trip, limit_s))
