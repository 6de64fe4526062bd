"""`dtroute batch`."""

from collections import Counter
from pathlib import Path

import click

from routing.batch import (
    GEOPACKAGE,
    RESULT_FORMATS,
    column_notices,
    has_limits,
    itineraries_of,
    plan_all,
    read_trips,
    results_file,
)
from routing.errors import InputError
from routing.networks import open_network
from routing.roads import Datum
from routing.scenarios import EDIT_COLUMNS
from routing.tables import file_bytes
from routing.trips import Constraints, Itinerary
from webapp.commands.datum import datum_option
from webapp.commands.editing import EXISTING_FILE, chosen_router, edit_options
from webapp.commands.more_limits import more_limit_options
from webapp.commands.output import OUTPUT_FILE, output_format, progress_bar, write_output
from webapp.commands.telling import tell
from webapp.commands.times import chosen_times, time_options, warn


@click.command("batch")
@click.argument("trips", type=EXISTING_FILE)
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@edit_options
@click.option("--limit", metavar="TIME", help="For the rows that have none. A bare number is minutes.")
@datum_option
@time_options
@more_limit_options
@click.option(
    "--output",
    "-o",
    type=OUTPUT_FILE,
    help="A .csv or .xlsx file, or a .gpkg, which has the routes' lines too. The default is to print CSV.",
)
def command(
    trips: Path,
    network: str | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    limit: str | None,
    datum: Datum | None,
    constraints: Constraints,
    output: Path | None,
    **when: str | None,
) -> None:
    """Plan a table of trips, with the columns from and to.

    It may have via, stop, window, limit, depart and arrive too. A row's own cells come before the options.
    """
    form = output_format(output, RESULT_FORMATS, inputs=[trips, *edits, network])
    times = chosen_times(limit, **when)
    of_edits = {name: header for name, header in columns.items() if name in EDIT_COLUMNS}
    try:
        table = read_trips(
            file_bytes(trips), {name: columns[name] for name in columns if name not in of_edits}
        )
    except InputError as error:
        advice = " --column NAME=HEADER says which is which." if "column" in str(error) else ""
        raise InputError(f"{trips.name}: {error}{advice}") from error
    warn(column_notices(table), about=trips.name)
    router = chosen_router(open_network(network, tell=tell), scenario, edits, of_edits)
    itineraries = itineraries_of(table, router.network, times, constraints, datum=datum)
    is_timed = times.is_timed or any(isinstance(each, Itinerary) and each.schedule for each in itineraries)
    warn([*([] if is_timed else times.unused), *router.warnings(is_timed=is_timed, constraints=constraints)])
    with progress_bar(len(itineraries)) as advance:
        answers = plan_all(router, itineraries, with_routes=form == GEOPACKAGE, advance=advance)
    write_output(output, results_file(table, answers, form))

    if limit is None and times.arrive is None and not has_limits(table):
        click.echo(f"{trips.name} has no column named limit, so no trip had one.", err=True)
    counts = Counter(answer.status for answer in answers)
    if set(counts) == {"error"}:
        click.echo(f"No row could be planned. The first: {answers[0].error}", err=True)
    warn({each for answer in answers for each in answer.notices if each.code == "other_datum"})
    if warned := sum(bool(answer.notices) for answer in answers):
        click.echo(f"Trips with something to know, in the column warnings: {warned:,}.", err=True)
    summary = ", ".join(f"{count:,} {status}" for status, count in counts.most_common())
    click.echo(f"Trips: {summary or 'none'}.", err=True)
