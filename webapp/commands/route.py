"""`dtroute route`."""

from pathlib import Path

import click

from routing.durations import parse_duration_s
from routing.errors import FarFromRoadError
from routing.networks import open_network
from routing.output import (
    FRONT_FORMATS,
    ROUTE_FORMATS,
    front_notices,
    offered,
    status_of,
    summary,
)
from routing.roads import Datum
from routing.scenarios import Scenario
from routing.tables import format_of, save
from routing.traffic import Times
from routing.trips import MoreLimits, Scope, Trip, TripRequest
from webapp.commands.datum import datum_option
from webapp.commands.editing import chosen_scope, edit_options
from webapp.commands.more_limits import more_limit_options
from webapp.commands.output import OUTPUT_FILE, check_output
from webapp.commands.telling import tell
from webapp.commands.times import chosen_times, time_options, warn
from webapp.handout.opening import Opening

HANDOUT_FORMAT = "html"
FORMATS = [*ROUTE_FORMATS | FRONT_FORMATS, HANDOUT_FORMAT]


@click.command("route")
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@click.option(
    "--from", "source", metavar="PLACE", required=True, help="Where the trip starts: LAT,LON or a name."
)
@click.option("--to", "destination", metavar="PLACE", required=True, help="Where it ends.")
@click.option("--via", metavar="PLACE", multiple=True, help="A point to pass. Repeat it for more.")
@click.option(
    "--stop", metavar="TIME", multiple=True, help="How long to stay: one for each --via, or for all."
)
@click.option("--limit", metavar="TIME", help="As 45min, 1h30 or 2700s. A bare number is minutes.")
@click.option("--or-fastest", is_flag=True, help="If the limit is too tight, give the fastest route.")
@datum_option
@time_options
@more_limit_options
@edit_options
@click.option("--front", is_flag=True, help="Give every route that is the shortest for some limit.")
@click.option(
    "--format",
    "form",
    type=click.Choice(FORMATS),
    help="gpx is for one route, and csv for --front. html is a hand-out with a map and a slider. "
    "The default is text, or the ending of --output.",
)
@click.option("--title", default="", help="For a hand-out: its heading.")
@click.option("--notes", default="", help="For a hand-out: a few sentences under the heading.")
@click.option("--output", "-o", type=OUTPUT_FILE, help="A file to write. The default is to print.")
def command(
    network: str | None,
    source: str,
    destination: str,
    via: tuple[str, ...],
    stop: tuple[str, ...],
    limit: str | None,
    or_fastest: bool,
    datum: Datum | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    more: MoreLimits,
    front: bool,
    form: str | None,
    title: str,
    notes: str,
    output: Path | None,
    **when: str | None,
) -> None:
    """Print the shortest route that meets the time limit, with directions."""
    form = form or _format_of(output)
    times = chosen_times(limit, **when)
    _check_choices(times, front, or_fastest, form)
    if (title or notes) and form != HANDOUT_FORMAT:
        raise click.UsageError("--title and --notes are for a hand-out: give --format html.")
    opening = Opening(title=title, notes=notes)
    if output:
        check_output(output, inputs=[*edits, network])
    stops_s = [parse_duration_s(each, "stop's duration") for each in stop]
    scope = chosen_scope(open_network(network, tell=tell), scenario, edits, columns)
    request = TripRequest.parse(source, destination, via, stops_s, times, more, datum, scope.network)
    if not front and form != HANDOUT_FORMAT:
        request = request.for_its_limit()
    try:
        trip = scope.plan(request)
    except FarFromRoadError as error:
        advice = "" if network else " For other roads than the built-in ones, give --network."
        raise FarFromRoadError(f"{error}{advice}") from error
    limit_s = trip.limit_s
    if form == HANDOUT_FORMAT:
        content: bytes | str = _handout(scope, request, trip, opening)
    else:
        content = FRONT_FORMATS[form](trip) if front else ROUTE_FORMATS[form](trip, limit_s, or_fastest)
    notices = front_notices(trip) if front else trip.notices(offered(trip, limit_s, or_fastest))
    warn(each for each in notices if not (form == "text" and each.message in str(content)))
    is_file = isinstance(content, bytes)
    if output:
        save(output, content if isinstance(content, bytes) else f"{content}\n".encode())
    else:
        click.echo(content, nl=not is_file)
    if (is_file or output) and status_of(trip, limit_s) != "ok":  # a file with no route does not say why
        click.echo(summary(trip, limit_s), err=True)
    is_one_route = not front and form not in ("json", HANDOUT_FORMAT)
    if is_one_route and not or_fastest and status_of(trip, limit_s) == "too_tight":
        advice = "To get the fastest route all the same, add --or-fastest."
        click.echo(advice, err=form != "text" or output is not None)


def _format_of(output: Path | None) -> str:
    by_ending = {"txt" if form == "text" else form: form for form in FORMATS}
    return by_ending[format_of(output, by_ending)] if output else "text"


def _handout(scope: Scope, request: TripRequest, trip: Trip, opening: Opening) -> bytes:
    from webapp.handout.contents import Case, trip_contents
    from webapp.handout.document import write_handout

    before = Case(scope.under(Scenario()).plan(request), Scenario()) if scope.scenario.edits else None
    return write_handout(trip_contents(Case(trip, scope.scenario), before, opening))


def _check_choices(times: Times, front: bool, or_fastest: bool, form: str) -> None:
    if or_fastest and (front or form == HANDOUT_FORMAT):
        raise click.UsageError(
            "--front and a hand-out hold the fastest route anyway: leave out --or-fastest."
        )
    if front and times.limit_s is not None and not times.is_timed:
        raise click.UsageError("--front gives the routes for every limit: leave out --limit.")
    if form not in (FRONT_FORMATS if front else [*ROUTE_FORMATS, HANDOUT_FORMAT]):
        raise click.UsageError(f"--format {form} {'cannot be used with' if front else 'needs'} --front.")
