"""`--scenario` and `--edits`, which several commands take."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import click

from routing.errors import InputError
from routing.roads import Network
from routing.scenarios import Scenario, ScenarioStore, read_edits
from routing.trips import Scope

Function = TypeVar("Function", bound=Callable[..., Any])

LISTED_ROWS = 50
EXISTING_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)


def edit_options(function: Function) -> Function:
    edits = click.option(
        "--edits",
        type=EXISTING_FILE,
        help="A table of edits in CSV or xlsx, or an OSRM speed file. It adds to --scenario.",
    )
    return click.option("--scenario", metavar="NAME", help="A saved scenario's name or id.")(edits(function))


def chosen_scope(network: Network, saved: str | None, edits: Path | None) -> Scope:
    """Return the network under what the options ask for. What matches no road is told on standard error."""
    scenario = Scenario() if saved is None else ScenarioStore().load(saved)
    scope = Scope.of(network, scenario)
    _list_unmatched(
        [f"{saved}: edit {position + 1}, {scenario.edits[position]!r:.100}," for position in scope.unmatched]
    )
    if edits is None:
        return scope
    try:
        read = read_edits(edits, network, add_to=scenario)
    except InputError as error:
        raise InputError(f"{edits.name}: {error}") from error
    _list_unmatched([f"{edits.name}: line {line} ({what})" for line, what in read.unmatched.items()])
    return scope.under(read.scenario)


def _list_unmatched(subjects: list[str]) -> None:
    for subject in islice(subjects, LISTED_ROWS):
        click.echo(f"{' '.join(subject.split())} matches no road.", err=True)
    if len(subjects) > LISTED_ROWS:
        click.echo(f"{len(subjects) - LISTED_ROWS:,} more match no road.", err=True)
