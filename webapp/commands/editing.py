"""`--scenario`, `--edits` and `--column`, which several commands take."""

from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import click

from routing.errors import InputError
from routing.roads import Network
from routing.scenarios import Scenario, ScenarioStore, read_edits
from routing.trips import ScenarioRouter
from webapp.commands.times import warn

Function = TypeVar("Function", bound=Callable[..., Any])

LISTED_ROWS = 50
EXISTING_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def _headers(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in value for value in values):
        raise click.BadParameter("write NAME=HEADER, as in limit=Allowance.")
    headers = {name.strip(): header.strip() for name, _, header in (value.partition("=") for value in values)}
    if len(headers) < len(values):
        raise click.BadParameter("a name is given twice.")
    return headers


column_option = click.option(
    "--column",
    "columns",
    metavar="NAME=HEADER",
    multiple=True,
    callback=_headers,
    help="The header of a table's column, as in limit=Allowance. With no header, that column is not read.",
)


def edit_options(function: Function) -> Function:
    edits = click.option(
        "--edits",
        type=EXISTING_FILE,
        multiple=True,
        help="A table of edits, or an OSRM speed file. It adds to --scenario. Repeat it for more, in order.",
    )
    saved = click.option("--scenario", metavar="NAME", help="A saved scenario's name or id.")
    return saved(edits(column_option(function)))


def chosen_router(
    network: Network, saved: str | None, edits: Sequence[Path], columns: dict[str, str]
) -> ScenarioRouter:
    """Return the network under what the options ask for. What matches no road is told on standard error."""
    scenario = Scenario() if saved is None else ScenarioStore().load(saved)
    router = ScenarioRouter.of(network, scenario)
    _list_unmatched(
        [f"{saved}: edit {position + 1}, {scenario.edits[position]!r:.100}," for position in router.unmatched]
    )
    if columns and not edits:
        raise click.UsageError(f"--column {next(iter(columns))} is for a table of edits: give --edits.")
    for path in edits:
        try:
            read = read_edits(path, network, add_to=scenario, columns=columns)
        except InputError as error:
            raise InputError(f"{path.name}: {error}") from error
        warn(read.warnings, about=path.name)
        _list_unmatched([f"{path.name}: line {line} ({what})" for line, what in read.unmatched.items()])
        if read.rows_overruled:
            click.echo(
                f"{path.name}: earlier edits stay in force in {read.rows_overruled:,} of its rows. "
                "To take them back, give this table alone.",
                err=True,
            )
        scenario = read.scenario
    return router.under(scenario) if edits else router


def _list_unmatched(subjects: list[str]) -> None:
    for subject in islice(subjects, LISTED_ROWS):
        click.echo(f"{' '.join(subject.split())} matches no road.", err=True)
    if len(subjects) > LISTED_ROWS:
        click.echo(f"{len(subjects) - LISTED_ROWS:,} more match no road.", err=True)
