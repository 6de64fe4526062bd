"""`dtroute route`."""

from collections.abc import Callable
from pathlib import Path

import click
import orjson

from routing.roads.coordinates import LatLon
from routing.roads.opening import open_network
from routing.trips.answers import front_answer, route_answer, status_of
from routing.trips.durations import parse_duration_s
from routing.trips.exports import FRONT_EXPORTS, ROUTE_EXPORTS
from routing.trips.prose import front_text, route_text, summary
from routing.trips.trip import Trip
from webapp.commands.editing import edit_options, edited_planner

ROUTE_FORMATS: dict[str, Callable[[Trip, float | None], bytes | str]] = {
    "text": route_text,
    "json": lambda trip, limit_s: orjson.dumps(route_answer(trip, limit_s)).decode(),
    **{name: export.write for name, export in ROUTE_EXPORTS.items()},
}
FRONT_FORMATS: dict[str, Callable[[Trip], bytes | str]] = {
    "text": front_text,
    "json": lambda trip: orjson.dumps(front_answer(trip)).decode(),
    **{name: export.write for name, export in FRONT_EXPORTS.items()},
}


@click.command("route")
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@click.option("--from", "source", metavar="LAT,LON", required=True, help="Where the trip starts.")
@click.option("--to", "destination", metavar="LAT,LON", required=True, help="Where it ends.")
@click.option("--via", metavar="LAT,LON", multiple=True, help="A point to pass. Repeat it for more.")
@click.option("--limit", metavar="TIME", help="As 45min, 1h30 or 2700s. A bare number is minutes.")
@edit_options
@click.option("--front", is_flag=True, help="Give every route that is the shortest for some limit.")
@click.option(
    "--format",
    "form",
    type=click.Choice([*ROUTE_FORMATS | FRONT_FORMATS]),
    default="text",
    show_default=True,
    help="gpx is for one route, and csv for --front.",
)
def command(
    network: str | None,
    source: str,
    destination: str,
    via: tuple[str, ...],
    limit: str | None,
    scenario: str | None,
    edits: Path | None,
    front: bool,
    form: str,
) -> None:
    """Print the shortest route that meets the time limit, with directions."""
    _check_choices(limit, front, form)
    start, *stops, end = (LatLon.parse(text) for text in (source, *via, destination))
    limit_s = None if limit is None else parse_duration_s(limit)
    trip = edited_planner(open_network(network), scenario, edits).plan(start, end, stops)
    output = FRONT_FORMATS[form](trip) if front else ROUTE_FORMATS[form](trip, limit_s)
    is_file = isinstance(output, bytes)
    click.echo(output, nl=not is_file)
    if is_file and status_of(trip, limit_s) != "ok":  # a file with no route in it does not say why
        click.echo(summary(trip, limit_s), err=True)


def _check_choices(limit: str | None, front: bool, form: str) -> None:
    if front and limit is not None:
        raise click.UsageError("--front gives the routes for every limit: leave out --limit.")
    if form not in (FRONT_FORMATS if front else ROUTE_FORMATS):
        raise click.UsageError(f"--format {form} {'cannot be used with' if front else 'needs'} --front.")
