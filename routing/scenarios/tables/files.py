"""A table of edits into a scenario, and the roads table out of one."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from routing.roads.network import Network
from routing.scenarios.applying import apply
from routing.scenarios.indexes import folded, ways_by_name
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.roads_in import edits_of_road_rows
from routing.scenarios.tables.roads_out import roads_file
from routing.scenarios.tables.rows import FORM, ROADS_TABLE_MARKS, edits_of_osrm_rows, edits_of_rows
from routing.tables.reading import file_bytes, read_table
from routing.tables.saving import format_of, save
from routing.tables.writing import FORMATS


@dataclass(frozen=True)
class EditsRead:
    """The scenario that a table gives, and what became of its rows."""

    scenario: Scenario
    rows_applied: int
    rows_unchanged: int
    """Rows of a roads table that say what the road has already. They make no edit."""
    unmatched: dict[int, str]
    """The selector of each row that matches no road, by its line. The scenario keeps these edits too."""


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows and edits form no cycles, yet Python's search for them would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def read_edits(
    source: str | PathLike[str] | bytes, network: Network, *, add_to: Scenario | None = None
) -> EditsRead:
    """Read an edits table or a roads table in CSV or xlsx, or OSRM's segment-speed file.

    Args:
        source: The file's path, or its content.
        network: The roads that the rows are checked against.
        add_to: A scenario whose edits come first.

    Raises:
        InputError: The file is unusable, or a row is malformed. It names the line and the column.
    """
    data = source if isinstance(source, bytes) else file_bytes(Path(source))
    table = read_table(data, FORM, lambda text: folded(text) in ways_by_name(network))
    base = add_to or Scenario()
    if table.position.keys() & ROADS_TABLE_MARKS:
        numbered = list(edits_of_road_rows(table, network, base))
    else:
        numbered = list(edits_of_rows(table) if table.has_header else edits_of_osrm_rows(table))

    added = Scenario(edit for _, edit in numbered)
    unmatched = {}
    for position in apply(added, network).unmatched:
        row, edit = numbered[position]
        selector = {name: value for name, value in edit.columns().items() if name != edit.effect}
        unmatched[table.lines[row]] = ", ".join(f"{name} {value!s:.80}" for name, value in selector.items())
    edited_rows = len({row for row, _ in numbered})
    scenario = Scenario((*base.edits, *added.edits)) if base.edits else added
    return EditsRead(scenario, edited_rows - len(unmatched), len(table.rows) - edited_rows, unmatched)


def write_roads(path: str | PathLike[str], network: Network, scenario: Scenario | None = None) -> None:
    """Write every road with its current speed to a `.csv` or `.xlsx` file, which `read_edits` reads back."""
    save(Path(path), roads_file(network, scenario or Scenario(), format_of(Path(path), FORMATS)))
