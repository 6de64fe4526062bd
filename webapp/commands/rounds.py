"""`dtroute rounds`."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from routing.networks import open_network
from routing.rounds import (
    OPTION_HELP,
    PLAN_FORMATS,
    STOP_COLUMNS,
    RoundsOptions,
    Sheet,
    plan_day,
    read_day,
    sample_day,
)
from routing.scenarios import EDIT_COLUMNS
from routing.tables import check_output, format_by_ending
from webapp.commands.editing import EXISTING_FILE, chosen_router, edit_options
from webapp.commands.output import OUTPUT_FILE, stage_progress, write_output
from webapp.commands.telling import tell
from webapp.commands.times import warn

_NOT_FOR_A_TERMINAL = ("xlsx", "gpkg")
_STAGES = {"roads": "Finding roads", "ordering": "Ordering stops", "timing": "Timing rounds"}


def _rounds_options(function: Callable[..., None]) -> Callable[..., None]:
    for name, (metavar, text, is_repeated) in reversed(OPTION_HELP.items()):
        flag = f"--{name.replace('_', '-')}"
        function = click.option(flag, metavar=metavar, help=text, multiple=is_repeated)(function)
    return function


@click.command("rounds")
@click.argument("stops", type=EXISTING_FILE, required=False)
@click.option("--sample", is_flag=True, help="Plan a made-up day on the network, in place of STOPS.")
@click.option("--network", help="A stored name, a preset or a file. The default is built in.")
@click.option("--fleet", type=EXISTING_FILE, help="A sheet with a row for each vehicle.")
@click.option("--depots", type=EXISTING_FILE, help="A sheet with a row for each depot.")
@_rounds_options
@edit_options
@click.option(
    "--format",
    "form",
    type=click.Choice(list(PLAN_FORMATS)),
    help="The default is text, or as --output ends.",
)
@click.option("--output", "-o", type=OUTPUT_FILE, help="A file to write. The default is to print.")
def command(
    stops: Path | None,
    sample: bool,
    network: str | None,
    fleet: Path | None,
    depots: Path | None,
    scenario: str | None,
    edits: tuple[Path, ...],
    columns: dict[str, str],
    form: str | None,
    output: Path | None,
    **given: Any,
) -> None:
    """Plan each driver's day from a sheet of stops.

    The sheet needs the column place, or lat and lon. It may have name, window, service, load and more. A
    row's own cells come before the options. Ctrl-C ends the search, and keeps the best plan so far.
    """
    if sample == bool(stops):
        raise click.UsageError("Give either a sheet of STOPS or --sample.")
    if output:
        check_output(output, inputs=[stops, fleet, depots, *edits, network])
    form = form or format_by_ending(output, PLAN_FORMATS)
    if form in _NOT_FOR_A_TERMINAL and not output and sys.stdout.isatty():
        raise click.UsageError(f"--format {form} needs a file: give --output.")
    of_edits = {
        name: each for name, each in columns.items() if name in EDIT_COLUMNS and name not in STOP_COLUMNS
    }
    given["columns"] = {name: columns[name] for name in columns if name not in of_edits}
    options = RoundsOptions.of(given)

    router = chosen_router(open_network(network, tell=tell), scenario, edits, of_edits)
    source: Sheet
    if stops:
        source = stops
    else:
        made = sample_day(router, language=options.language or "en")
        usual = made.options | ({"vehicles": None} if fleet else {})
        source = made.stops.table()
        options = RoundsOptions.of(given | {name: given[name] or value for name, value in usual.items()})
    day, sheet = read_day(router.network, source, options, fleet=fleet, depots=depots)
    warn(day.warnings)  # now, so that a column that was missed does not cost a whole search
    with stage_progress(_STAGES) as progress:
        plan = plan_day(router, day, options, progress)
    content = PLAN_FORMATS[form].write(plan, sheet, options.language or "en")
    write_output(output, content)

    is_printed_text = form == "text" and not output
    warn(
        each
        for each in plan.warnings
        if each not in day.warnings and not (is_printed_text and each.message.encode() in content)
    )
    if not is_printed_text:
        if warned := sum(
            any(each.code == "rough_place" for each in client.warnings) for client in day.clients
        ):
            tell(f"Stops whose place is known only roughly: {warned:,}.")
        served = len(day.clients) - len(plan.left_out)
        tell(f"Rounds: {len(plan.rounds):,}. Stops: {served:,} served, {len(plan.left_out):,} left out.")
