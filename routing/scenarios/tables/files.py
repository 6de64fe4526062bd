"""A table of edits into a scenario, and the roads table out of one."""

import gc
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from routing.errors import InputError, Notice
from routing.roads.network import Network
from routing.scenarios.applying import apply
from routing.scenarios.indexes import folded, ways_by_name
from routing.scenarios.scenario import Scenario
from routing.scenarios.tables.guessing import with_finer_selector
from routing.scenarios.tables.roads_in import TableEdits, edits_of_road_rows
from routing.scenarios.tables.roads_out import roads_file
from routing.scenarios.tables.rows import (
    FORM,
    ROADS_TABLE_MARKS,
    SELECTORS,
    edits_of_osrm_rows,
    edits_of_rows,
    label_notices,
    with_one_unit,
)
from routing.tables.reading import file_bytes, read_table
from routing.tables.saving import format_of, save
from routing.tables.table import Table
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
    warnings: tuple[Notice, ...] = ()
    """They name each column that was not used."""
    rows_overruled: int = 0
    """Rows of a roads table that differ from an edit of `add_to`, which stays."""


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
    source: str | PathLike[str] | bytes,
    network: Network,
    *,
    add_to: Scenario | None = None,
    columns: Mapping[str, str] | None = None,
) -> EditsRead:
    """Read an edits table or a roads table in CSV or a workbook, or OSRM's segment-speed file.

    Args:
        source: The file's path, or its content.
        network: The roads that the rows are checked against.
        add_to: A scenario whose edits come first.
        columns: The headers of columns that would not be recognised, as `{"speed_kmh": "v85"}`.

    Raises:
        InputError: The file is unusable, or a row is malformed. It names the line and the column.
    """
    data = source if isinstance(source, bytes) else file_bytes(Path(source))
    form = replace(FORM, chosen=columns or {})
    table = with_one_unit(read_table(data, form, lambda text: folded(text) in ways_by_name(network)))
    table = with_finer_selector(table, network, but=form.chosen)
    base = add_to or Scenario()
    try:
        numbered, warnings, overruled = _edits_in(table, network, base)
    except InputError as error:
        # A guess at an effect must not spoil a table that is whole without it. One at a selector may:
        # without it, the rows would select other roads.
        if not (doubtful := table.guessed - {*SELECTORS, "to_node"}):
            raise
        try:
            numbered, warnings, overruled = _edits_in(table.without(doubtful), network, base)
        except InputError:
            raise error from None
        names = " and ".join(repr(table.label(name)) for name in sorted(doubtful))
        warnings.append(
            Notice("unused_column", f"The table is read without {names}, or it would be refused. {error}")
        )

    added = Scenario(edit for _, edit in numbered)
    unmatched = {}
    for position in apply(added, network).unmatched:
        row, edit = numbered[position]
        selector = {name: value for name, value in edit.columns().items() if name != edit.effect}
        unmatched[table.lines[row]] = ", ".join(f"{name} {value!s:.80}" for name, value in selector.items())
    edited_rows = len({row for row, _ in numbered})
    scenario = Scenario((*base.edits, *added.edits)) if base.edits else added
    applied, unchanged = edited_rows - len(unmatched), len(table.rows) - edited_rows
    return EditsRead(scenario, applied, unchanged, unmatched, tuple(warnings), overruled)


def _edits_in(table: Table, network: Network, base: Scenario) -> TableEdits:
    if table.position.keys() & ROADS_TABLE_MARKS:
        read = edits_of_road_rows(table, network, base)
        return read._replace(warnings=[*read.warnings, *FORM.unused(table, but=["length_m"])])
    if not table.has_header:
        return TableEdits(list(edits_of_osrm_rows(table)), [])
    unused = FORM.unused(table.without(["measured"]))
    return TableEdits(list(edits_of_rows(table)), [*label_notices(table), *unused])


def write_roads(path: str | PathLike[str], network: Network, scenario: Scenario | None = None) -> None:
    """Write every road with its current speed to a `.csv` or `.xlsx` file, which `read_edits` reads back."""
    save(Path(path), roads_file(network, scenario or Scenario(), format_of(Path(path), FORMATS)))
