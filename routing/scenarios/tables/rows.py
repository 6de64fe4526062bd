"""From the rows of an edits table, or of OSRM's segment-speed file, to edits."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from routing.errors import InputError
from routing.scenarios.edit import Edit
from routing.scenarios.values import BadValueError
from routing.tables.cells import as_flag, as_id, as_number, as_text
from routing.tables.reading import Form
from routing.tables.table import Cell, Table, text_of

_LINESTRING = re.compile(r"LINESTRING\s*\((.*)\)", re.IGNORECASE | re.DOTALL)


def _as_line(cell: Cell, _table: Table) -> list[tuple[float, float]]:
    match = _LINESTRING.fullmatch(text_of(cell))
    try:
        return [
            (float(lon), float(lat)) for lon, lat in map(str.split, (match[1] if match else "").split(","))
        ]
    except ValueError:
        raise InputError("write it as LINESTRING (LON LAT, LON LAT, ...).") from None


Parsers = dict[str, Callable[[Cell, Table], Any]]

SELECTORS: Parsers = {
    "stretch": _as_line,
    "osm_way_id": as_id,
    "from_node": as_id,
    "name": as_text,
    "highway": as_text,
}
"""The most exact comes first."""
EFFECTS: Parsers = {"speed_kmh": as_number, "time_s": as_number, "factor": as_number, "closed": as_flag}
PARSERS: Parsers = {
    **SELECTORS,
    "to_node": as_id,
    "direction": lambda cell, _: None if (word := text_of(cell).casefold()) == "both" else word,
    **EFFECTS,
}
ROADS_TABLE_MARKS = ("slowed_by", "speed_source")

FORM = Form(
    columns={
        **dict.fromkeys((*PARSERS, *ROADS_TABLE_MARKS), ()),
        "osm_way_id": ("way_id",),
        "name": ("road_name",),
        "from_node": ("from_osm_node", "from_osm_id"),
        "to_node": ("to_osm_node", "to_osm_id"),
        "speed_kmh": ("speed_kph", "km/h"),
    },
    advice="Edits need one of the columns osm_way_id, name, highway, or from_node with to_node, "
    "and one of speed_kmh, factor, time_s or closed.",
    without_header=("from_node", "to_node", "speed_kmh"),
)

Numbered = Iterator[tuple[int, Edit]]
"""Edits, each with the position of its row in the table."""


def edits_of_rows(table: Table) -> Numbered:
    """Each row has one selector and one effect."""
    for row, columns in parsed_rows(table, PARSERS):
        # A column of tick boxes says "no" beside every speed.
        if columns.get("closed") is False and len(columns.keys() & EFFECTS) > 1:
            del columns["closed"]
        yield row, edit_of(table, row, columns)


def edits_of_osrm_rows(table: Table) -> Numbered:
    """A speed of 0 closes the segment, until a later row gives it another."""
    closed = set()
    for row, columns in parsed_rows(table, PARSERS):
        pair = columns.get("from_node"), columns.get("to_node")
        if columns.get("speed_kmh") == 0:
            columns |= {"speed_kmh": None, "closed": True}
            closed.add(pair)
        elif pair in closed:
            yield row, edit_of(table, row, columns | {"speed_kmh": None, "closed": False})
        yield row, edit_of(table, row, columns)


def parsed_rows(table: Table, parsers: Parsers) -> Iterator[tuple[int, dict[str, Any]]]:
    """Yield the position of each row, and its values without the empty ones."""
    if not table.position.keys() & SELECTORS or not table.position.keys() & EFFECTS:
        raise InputError(f"The table has only the columns {', '.join(table.header)[:200]}. {FORM.advice}")
    table.check_widths()
    names = [name for name in parsers if name in table.position]
    for row, values in enumerate(zip(*(table.column(name, parsers[name]) for name in names), strict=True)):
        columns = dict(zip(names, values, strict=True))
        yield row, {name: v for name, v in columns.items() if v is not None} if None in values else columns


def edit_of(table: Table, row: int, columns: dict[str, Any]) -> Edit:
    """Make an edit, or say which cell is at fault."""
    try:
        return Edit(**columns)
    except BadValueError as error:
        raise table.fault(row, error.column, str(error)) from None
    except InputError:
        raise _not_one_of_each(table, row, columns) from None


def _not_one_of_each(table: Table, row: int, columns: dict[str, Any]) -> InputError:
    kind, choices = ("effect", EFFECTS) if len(columns.keys() & SELECTORS) == 1 else ("selector", SELECTORS)
    if filled := [name for name in choices if columns.get(name) is not None]:
        return table.fault(row, filled[-1], f"a row has one {kind}, not {' and '.join(filled)}.")
    present = [name for name in choices if name in table.position]
    return table.fault(row, " or ".join(present), f"it is empty, so the row has no {kind}.")
