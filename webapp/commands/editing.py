"""`--scenario` and `--edits`, which several commands take."""

from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

import click

from routing.errors import InputError
from routing.roads.network import Network
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.scenarios.tables.files import read_edits
from routing.trips.planner import Planner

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


def chosen_scenario(network: Network, saved: str | None, edits: Path | None) -> Scenario:
    """Return the scenario that the options ask for. What matches no road is told on standard error."""
    scenario = Scenario() if saved is None else ScenarioStore().load(saved)
    lost = apply(scenario, network).unmatched
    _list_unmatched(
        [f"{saved}: edit {position + 1}, {scenario.edits[position]!r:.100}," for position in lost]
    )
    if edits is None:
        return scenario
    try:
        read = read_edits(edits, network, add_to=scenario)
    except InputError as error:
        raise InputError(f"{edits.name}: {error}") from error
    _list_unmatched([f"{edits.name}: line {line} ({what})" for line, what in read.unmatched.items()])
    return read.scenario


def edited_planner(network: Network, saved: str | None, edits: Path | None) -> Planner:
    times = apply(chosen_scenario(network, saved, edits), network).segment_time_cs
    return Planner(network, segment_time_cs=times)


def _list_unmatched(subjects: list[str]) -> None:
    for subject in islice(subjects, LISTED_ROWS):
        click.echo(f"{' '.join(subject.split())} matches no road.", err=True)
    if len(subjects) > LISTED_ROWS:
        click.echo(f"{len(subjects) - LISTED_ROWS:,} more match no road.", err=True)
