"""`dtroute route`."""

from collections.abc import Callable
from pathlib import Path

import click
import orjson

from routing.roads.coordinates import LatLon
from routing.roads.opening import open_network
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.trips.answers import front_answer, route_answer, status_of
from routing.trips.durations import parse_duration_s
from routing.trips.exports import FRONT_EXPORTS, ROUTE_EXPORTS
from routing.trips.planner import Planner
from routing.trips.prose import front_text, route_text, summary
from routing.trips.trip import Trip
from webapp.commands.editing import chosen_scenario, edit_options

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
HANDOUT_FORMAT = "html"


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
    type=click.Choice([*ROUTE_FORMATS | FRONT_FORMATS, HANDOUT_FORMAT]),
    default="text",
    show_default=True,
    help="gpx is for one route, and csv for --front. html is a hand-out with a map and a slider.",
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
    roads = open_network(network)
    chosen = chosen_scenario(roads, scenario, edits)
    trip = Planner(roads, segment_time_cs=apply(chosen, roads).segment_time_cs).plan(start, end, stops)
    if form == HANDOUT_FORMAT:
        output: bytes | str = _handout(trip, chosen, limit_s)
    else:
        output = FRONT_FORMATS[form](trip) if front else ROUTE_FORMATS[form](trip, limit_s)
    is_file = isinstance(output, bytes)
    click.echo(output, nl=not is_file)
    if is_file and status_of(trip, limit_s) != "ok":  # a file with no route in it does not say why
        click.echo(summary(trip, limit_s), err=True)


def _handout(trip: Trip, scenario: Scenario, limit_s: float | None) -> bytes:
    from webapp.handout.contents import Case, Opening
    from webapp.handout.document import write_handout

    start, *stops, end = (waypoint.asked for waypoint in trip.waypoints)
    unedited = Planner(trip.timing.network)
    before = Case(unedited.plan(start, end, stops), Scenario()) if scenario.edits else None
    return write_handout(Case(trip, scenario), before, Opening(limit_s))


def _check_choices(limit: str | None, front: bool, form: str) -> None:
    if front and limit is not None:
        raise click.UsageError("--front gives the routes for every limit: leave out --limit.")
    if form not in (FRONT_FORMATS if front else [*ROUTE_FORMATS, HANDOUT_FORMAT]):
        raise click.UsageError(f"--format {form} {'cannot be used with' if front else 'needs'} --front.")
