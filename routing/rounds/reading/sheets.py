"""The sheets of a day as tables, from files or from a program's rows, before their cells are read."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from routing.batch.columns import without_dates
from routing.batch.moments import with_moments
from routing.batch.places import place_records
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon
from routing.rounds.reading.columns import INPUT_PREFIX, STOPS, VEHICLES, result_positions
from routing.tables.forms import Form
from routing.tables.reading import file_bytes, read_table
from routing.tables.records import table_of
from routing.tables.table import Table, text_of
from routing.traffic.driving import Driving

Sheet = Table | bytes | str | PathLike[str] | Iterable[Mapping[str, Any] | LatLon | str]
"""A file's content, path or cells, a DataFrame, or a list of rows. A row is a mapping, or only a position."""

_TURN = re.compile(r"\d{1,3}(?:[.,]\d+)?")


class ColumnRole(NamedTuple):
    """What one column of a sheet was taken for."""

    header: str
    role: str | None
    """Its name in STOP_COLUMNS or VEHICLE_COLUMNS, as `opens 2` for a second visit. None is not read."""
    is_guessed: bool


def read_stops(sheet: Sheet, columns: Mapping[str, str] | None = None) -> Table:
    """Read a sheet of stops. `columns` gives the headers of those that would not be recognised.

    Raises:
        InputError: The sheet as a whole is unusable.
    """
    table = _read(sheet, replace(STOPS, chosen=columns or {}))
    if "order" in table.position and "order" not in (columns or {}) and _holds_order_numbers(table):
        return table.without(["order"])
    return table


def read_fleet(sheet: Sheet, columns: Mapping[str, str] | None = None) -> Table:
    """Do as `read_stops`, for a sheet of vehicles."""
    table = _read(sheet, replace(VEHICLES, chosen=columns or {}))
    if "vehicle" not in (columns or {}):
        table = _with_kinds(table)
    table = table.without(["kind"])
    if ":" in table.first_text("start") and not any(
        map(str.isalpha, table.first_text("start").strip("apmAPM"))
    ):
        table = table.renamed({"start": "opens", "end": "closes"})
    return table


def column_roles(table: Table) -> list[ColumnRole]:
    """Say what each column was taken for, by the name with which a user would choose it."""
    names = {index: name for name, index in table.position.items()}
    return [
        ColumnRole(header, _role(names[index]) if index in names else None, names.get(index) in table.guessed)
        for index, header in enumerate(table.header)
    ]


def column_notices(table: Table, form: Form, *, but: Iterable[str] = ()) -> list[Notice]:
    """Tell each loose guess, and each column that is not used. A plan's own columns are passed over."""
    quiet = [table.header[index] for index in result_positions(table.header)]
    if quiet:
        quiet += [each for each in table.header if each.startswith(INPUT_PREFIX)]
    guesses = [
        Notice("guessed", f"The column {table.header_of(name)!r} is read as {_role(name)}.")
        for name in table.position
        if name in table.guessed and form.is_loose(table.header_of(name))
    ]
    return [*guesses, *form.unused(table, but=[*quiet, *but])]


def with_rows(table: Table, rows: Iterable[int]) -> Table:
    """Return the table with only these rows."""
    rows = list(rows)
    return replace(table, rows=[table.rows[i] for i in rows], lines=[table.lines[i] for i in rows])


@contextmanager
def about(title: str) -> Iterator[None]:
    """Say which sheet or option an error is about."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{title}: {error}") from error


def title_of(sheet: Sheet | None, otherwise: str) -> str:
    return Path(sheet).name if isinstance(sheet, str | PathLike) else otherwise


def _read(sheet: Sheet, form: Form) -> Table:
    if isinstance(sheet, str | PathLike):
        sheet = file_bytes(Path(sheet))
    if isinstance(sheet, Table):
        position, guessed = form.positions(sheet.header, 1)
        table = replace(sheet, position=position, guessed=guessed)
    else:
        table = read_table(sheet, form) if isinstance(sheet, bytes) else table_of(place_records(sheet), form)
    return without_dates(with_moments(table, form))


def _holds_order_numbers(table: Table) -> bool:
    """Whether the column `order` names the customers' orders, rather than each stop's turn in its round."""
    texts = {text_of(row[table.position["order"]]) for row in table.rows} - {""}
    return bool(texts) and not any(_TURN.fullmatch(text) for text in texts)


def _with_kinds(table: Table) -> Table:
    """Settle which column says car, van or lorry. A column `vehicle` of other words names each one."""
    if "vehicle" in table.position and not _holds_kinds(table):
        if "name" in table.guessed and VEHICLES.is_loose(table.header_of("name")):
            table = table.without(["name"])
        table = table.renamed({"vehicle": "name"}).without(["vehicle"])
    return table.renamed({"kind": "vehicle"})


def _holds_kinds(table: Table) -> bool:
    cells = {text_of(row[table.position["vehicle"]]) for row in table.rows} - {""}
    for cell in cells:
        with suppress(InputError):
            return bool(Driving.of(cell))
    return not cells


def _role(name: str) -> str:
    return name.removeprefix("place_").replace("#", " ")
