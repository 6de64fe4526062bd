"""`dtroute matrix`."""

from pathlib import Path

import click

from routing.batch import Places, matrix_file, plan_matrix, read_places, require_few_pairs
from routing.errors import InputError
from routing.networks import open_network
from routing.roads import Datum, PositionReader
from routing.scenarios import EDIT_COLUMNS
from routing.tables import FORMATS, file_bytes
from routing.trips import Constraints, place_finder
from webapp.commands.datum import datum_option
from webapp.commands.editing import EXISTING_FILE, chosen_router, edit_options
from webapp.commands.more_limits import more_limit_options
from webapp.commands.output import OUTPUT_FILE, output_format, progress_bar, write_output
from webapp.commands.telling import tell
from webapp.commands.times import chosen_times, time_options, warn


@click.command("matrix")
@click.argument("sources", type=EXISTING_FILE)
@click.argument("destinations", type=EXISTING_FILE, required=False)
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@edit_options
@click.option("--limit", metavar="TIME", help="For every pair. A bare number is minutes.")
@datum_option
@time_options
@more_limit_options
@click.option("--output", "-o", type=OUTPUT_FILE, help="A .csv or .xlsx file. The default is to print CSV.")
def command(
    sources: Path,
    destinations: Path | None,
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
    """Plan every trip from one list of places to another, or to itself.

    A list has the column place, or lat and lon, and may have name. time_s is that of the shortest route
    within the limit, and fastest_time_s that of the quickest.
    """
    form = output_format(output, FORMATS, inputs=[sources, destinations, *edits, network])
    times = chosen_times(limit, **when)
    of_places = {
        name: header for name, header in columns.items() if name not in EDIT_COLUMNS or name == "name"
    }
    of_edits = {name: header for name, header in columns.items() if name not in of_places}
    router = chosen_router(open_network(network, tell=tell), scenario, edits, of_edits)
    reader = PositionReader(datum, find=place_finder(router.network))

    def places_in(path: Path) -> Places:
        try:
            places = read_places(file_bytes(path), router.network, reader, of_places)
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from error
        warn(places.notices, about=path.name)
        return places

    starts = places_in(sources)
    ends = places_in(destinations) if destinations else starts
    require_few_pairs(starts, ends, form)
    with progress_bar(len(starts.labels)) as advance:
        matrix = plan_matrix(
            router, starts.positions, ends.positions, times, constraints, reader=reader, advance=advance
        )
    write_output(output, matrix_file(starts, ends, matrix, form))
    warn(matrix.warnings)
    if limit is None and when["arrive"] is None and (matrix.time_s > matrix.fastest_time_s).any():
        tell("time_s is the time of the shortest route. For that of the quickest, use fastest_time_s.")
