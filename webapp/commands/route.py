"""`dtroute route`."""

import re
from collections.abc import Callable
from pathlib import Path

import click
import orjson

from routing.durations import parse_duration_s
from routing.errors import FarFromRoadError
from routing.networks.opening import open_network
from routing.output.answers import front_answer, route_answer, status_of
from routing.output.exports import FRONT_EXPORTS, ROUTE_EXPORTS
from routing.output.prose import front_text, route_text, summary
from routing.roads.coordinates import LatLon
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.tables.saving import format_of, save
from routing.trips.planner import Planner
from routing.trips.trip import Trip
from webapp.commands.editing import chosen_scenario, edit_options
from webapp.commands.output import OUTPUT_FILE, check_output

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
FORMATS = [*ROUTE_FORMATS | FRONT_FORMATS, HANDOUT_FORMAT]
_FIRST_HALF = re.compile(r"(--(from|to|via)=)?[-+]?[\d.]+,")


class _JoiningCoordinates(click.Command):
    """Maps copy a position as `31.62, 121.4`, which a shell splits in two."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        joined: list[str] = []
        for argument in args:
            if joined and _FIRST_HALF.fullmatch(joined[-1]) and re.fullmatch(r"[-+]?[\d.]+", argument):
                joined[-1] += argument
            else:
                joined.append(argument)
        return super().parse_args(ctx, joined)


@click.command("route", cls=_JoiningCoordinates)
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
    type=click.Choice(FORMATS),
    help="gpx is for one route, and csv for --front. html is a hand-out with a map and a slider. "
    "The default is text, or the ending of --output.",
)
@click.option("--output", "-o", type=OUTPUT_FILE, help="A file to write. The default is to print.")
def command(
    network: str | None,
    source: str,
    destination: str,
    via: tuple[str, ...],
    limit: str | None,
    scenario: str | None,
    edits: Path | None,
    front: bool,
    form: str | None,
    output: Path | None,
) -> None:
    """Print the shortest route that meets the time limit, with directions."""
    form = form or _format_of(output)
    _check_choices(limit, front, form)
    if output:
        check_output(output, inputs=[edits, network])
    start, *stops, end = (LatLon.parse(text) for text in (source, *via, destination))
    limit_s = None if limit is None else parse_duration_s(limit)
    roads = open_network(network)
    chosen = chosen_scenario(roads, scenario, edits)
    try:
        trip = Planner(roads, segment_time_cs=apply(chosen, roads).segment_time_cs).plan(start, end, stops)
    except FarFromRoadError as error:
        advice = "" if network else " For other roads than the built-in ones, give --network."
        raise FarFromRoadError(f"{error}{advice}") from error
    if form == HANDOUT_FORMAT:
        content: bytes | str = _handout(trip, chosen, limit_s)
    else:
        content = FRONT_FORMATS[form](trip) if front else ROUTE_FORMATS[form](trip, limit_s)
    is_file = isinstance(content, bytes)
    if output:
        save(output, content if isinstance(content, bytes) else f"{content}\n".encode())
    else:
        click.echo(content, nl=not is_file)
    if (is_file or output) and status_of(trip, limit_s) != "ok":  # a file with no route does not say why
        click.echo(summary(trip, limit_s), err=True)


def _format_of(output: Path | None) -> str:
    by_ending = {"txt" if form == "text" else form: form for form in FORMATS}
    return by_ending[format_of(output, by_ending)] if output else "text"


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
