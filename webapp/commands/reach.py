"""`dtroute reach`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from routing.errors import InputError
from routing.networks import open_network
from routing.reach import (
    LAYERS,
    POINT_COLUMNS,
    REACH_FORMATS,
    ReachQuestion,
    plan_reach,
    reach_file,
    read_points,
    read_reach_places,
    read_within_s,
)
from routing.roads import Datum, PositionReader
from routing.tables import check_output, format_by_ending
from routing.trips import Constraints, place_finder
from webapp.commands.datum import datum_option
from webapp.commands.editing import EXISTING_FILE, chosen_router, edit_options
from webapp.commands.more_limits import more_limit_options
from webapp.commands.output import OUTPUT_FILE, write_output
from webapp.commands.telling import tell
from webapp.commands.times import chosen_times, time_options, warn


# A position south of the equator starts as an option does.
@click.command("reach", context_settings={"ignore_unknown_options": True})
@click.argument("places", nargs=-1, required=True)
@click.option(
    "--within", metavar="TIMES", multiple=True, required=True, help="As 15,30. A bare number is minutes."
)
@click.option("--towards", is_flag=True, help="Time the way to the places, and not from them.")
@click.option("--count", type=EXISTING_FILE, help="A list of points to count. It may have a weight.")
@click.option(
    "--compare", metavar="SCENARIO", help="The roads after a change: a saved scenario, or a table of edits."
)
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@edit_options
@datum_option
@time_options
@more_limit_options
@click.option("--layer", type=click.Choice(LAYERS), help="The only one to write.")
@click.option(
    "--language", type=click.Choice(["en", "zh"]), default="en", help="Of the text and the hand-out."
)
@click.option(
    "--format", "form", type=click.Choice(["text", "geojson", "csv", "html"]), help="What to print."
)
@click.option("--output", "-o", type=OUTPUT_FILE, help="A .gpkg, .geojson, .csv, .xlsx, .html or .txt file.")
def command(
    places: tuple[str, ...],
    within: tuple[str, ...],
    towards: bool,
    count: Path | None,
    compare: str | None,
    network: str | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    datum: Datum | None,
    constraints: Constraints,
    layer: str | None,
    language: str,
    form: str | None,
    output: Path | None,
    **when: str | None,
) -> None:
    """Find all that lies within some times of the nearest of some places.

    PLACES is one or more positions or names, or a list with the column place, or lat and lon. Times are
    typical ones, unless --confidence is given.
    """
    if unknown := [each for each in places if each.startswith("-") and not each[1:2].isdigit()]:
        raise click.NoSuchOption(unknown[0])
    if output:
        check_output(output, inputs=[*places, count, compare, *edits, network])
    form = form or format_by_ending(output, REACH_FORMATS)
    within_s, times = read_within_s(within), chosen_times(None, **when)
    of_edits = {name: header for name, header in columns.items() if name not in POINT_COLUMNS}
    of_lists = {name: header for name, header in columns.items() if name in POINT_COLUMNS}

    roads, is_table = open_network(network, tell=tell), bool(compare) and Path(compare or "").is_file()
    router = chosen_router(roads, scenario, edits, {} if is_table and not edits else of_edits)
    after = None
    if compare and is_table:
        after = chosen_router(roads, scenario, [*edits, Path(compare)], of_edits)
    elif compare:
        after = chosen_router(roads, compare, (), {})

    reader = PositionReader(datum, find=place_finder(roads))
    with _about(count):
        points = read_points(count, reader, of_lists) if count else None
    with _about(Path(places[0]) if len(places) == 1 else None):
        listed = read_reach_places(
            places if places[1:] else places[0], roads, reader, {} if count else of_lists
        )
    question = ReachQuestion(
        places=listed, within_s=within_s, towards=towards, times=times, constraints=constraints, points=points
    )
    reach = plan_reach(router, question, reader, after)
    write_output(output, reach_file(reach, form, layer, language))
    warn(reach.warnings)


@contextmanager
def _about(path: Path | None) -> Iterator[None]:
    """Say which file an error is about."""
    try:
        yield
    except InputError as error:
        if path and path.suffix[1:].isalpha():
            raise InputError(f"{path.name}: {error}") from error
        raise
