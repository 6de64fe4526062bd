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
    summary,
)
from routing.roads import Datum
from routing.scenarios import Scenario
from routing.tables import check_output, format_by_ending, save
from routing.traffic import Times
from routing.trips import Constraints, Itinerary, ScenarioRouter, Trip, by_via_point
from webapp.commands.datum import datum_option
from webapp.commands.editing import chosen_router, edit_options
from webapp.commands.more_limits import more_limit_options
from webapp.commands.output import OUTPUT_FILE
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
@click.option(
    "--window",
    metavar="N=FROM-TO",
    multiple=True,
    help="When the stop at the Nth --via may start, as 1=09:00-09:30 or 2=-11:00. Repeat it for more.",
)
@click.option("--name", metavar="N=NAME", multiple=True, help="What to call a point. The start is 0.")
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
    window: tuple[str, ...],
    name: tuple[str, ...],
    limit: str | None,
    or_fastest: bool,
    datum: Datum | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    constraints: Constraints,
    front: bool,
    form: str | None,
    title: str,
    notes: str,
    output: Path | None,
    **when: str | None,
) -> None:
    """Print the shortest route that meets the time limit, with directions."""
    form = form or format_by_ending(output, FORMATS)
    times = chosen_times(limit, **when)
    _check_choices(times, front, or_fastest, form)
    if (title or notes) and form != HANDOUT_FORMAT:
        raise click.UsageError("--title and --notes are for a hand-out: give --format html.")
    opening = Opening(title=title, notes=notes)
    if output:
        check_output(output, inputs=[*edits, network])
    stops_s = [parse_duration_s(each, "stop's duration") for each in stop]
    router = chosen_router(open_network(network, tell=tell), scenario, edits, columns)
    itinerary = Itinerary.parse(
        router.network,
        (source, *via, destination),
        times,
        constraints,
        stops_s=stops_s,
        windows=by_via_point(window, len(via), "window"),
        names=by_via_point(name, len(via) + 2, "name", first=0),
        datum=datum,
    )
    if not front and form != HANDOUT_FORMAT:
        itinerary = itinerary.for_its_limit()
    try:
        trip = router.plan(itinerary)
    except FarFromRoadError as error:
        advice = "" if network else " For other roads than the built-in ones, give --network."
        raise FarFromRoadError(f"{error}{advice}") from error
    limit_s = trip.limit_s
    if form == HANDOUT_FORMAT:
        content: bytes | str = _handout(router, itinerary, trip, opening)
    else:
        content = FRONT_FORMATS[form](trip) if front else ROUTE_FORMATS[form](trip, limit_s, or_fastest)
    shown, index = offered(trip, limit_s, or_fastest)
    notices = front_notices(trip) if front else shown.notices(index)
    warn(each for each in notices if not (form == "text" and each.message in str(content)))
    is_file = isinstance(content, bytes)
    if output:
        save(output, content if isinstance(content, bytes) else f"{content}\n".encode())
    else:
        click.echo(content, nl=not is_file)
    if (is_file or output) and trip.status(limit_s) != "ok":  # a file with no route does not say why
        click.echo(summary(trip, limit_s), err=True)
    is_one_route = not front and form not in ("json", HANDOUT_FORMAT)
    if is_one_route and not or_fastest and trip.status(limit_s) == "too_tight":
        advice = "To get the fastest route all the same, add --or-fastest."
        click.echo(advice, err=form != "text" or output is not None)


def _handout(router: ScenarioRouter, itinerary: Itinerary, trip: Trip, opening: Opening) -> bytes:
    from webapp.handout.contents import Case, trip_contents
    from webapp.handout.document import write_handout

    before = Case(router.under(Scenario()).plan(itinerary), Scenario()) if router.scenario.edits else None
    return write_handout(trip_contents(Case(trip, router.scenario), before, opening))


def _check_choices(times: Times, front: bool, or_fastest: bool, form: str) -> None:
    if or_fastest and (front or form == HANDOUT_FORMAT):
        raise click.UsageError(
            "--front and a hand-out hold the fastest route anyway: leave out --or-fastest."
        )
    if front and times.limit_s is not None and not times.is_timed:
        raise click.UsageError("--front gives the routes for every limit: leave out --limit.")
    if form not in (FRONT_FORMATS if front else [*ROUTE_FORMATS, HANDOUT_FORMAT]):
        raise click.UsageError(f"--format {form} {'cannot be used with' if front else 'needs'} --front.")
