"""Which kind of table a file holds, and what each of its columns is taken for."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from routing.batch import columns as trips
from routing.batch import moments, places
from routing.calibration import driven_day
from routing.calibration import rows as recorded
from routing.errors import InputError
from routing.rounds.reading import STOP_COLUMNS, VEHICLE_COLUMNS, column_roles, read_fleet, read_stops
from routing.rounds.reading.columns import VEHICLES
from routing.scenarios.tables import rows as edits
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.table import Cell, Table, text_of

SHOWN_ROWS = 4
SHOWN_COLUMNS = 100
SHOWN_LETTERS = 80

Chosen = Mapping[str, str]

_CLOCK = re.compile(r"\d\d?(?:[:.h]\d\d){0,2}\s*(?:[ap]m)?", re.IGNORECASE)
_ENDS = ("from", "to", "from_lat", "from_lon", "to_lat", "to_lon")
_DURATIONS = ("duration_min", "duration_s", "duration_h")
_ROADS_BY_WORD = {"name", "highway"}


def _reader(form: Form) -> Callable[[bytes, Chosen], Table]:
    def read(data: bytes, chosen: Chosen) -> Table:
        own = replace(form, chosen=chosen)
        return trips.without_dates(moments.with_moments(read_table(data, own), own))

    return read


def _read_trips(data: bytes, chosen: Chosen) -> Table:
    """A table that lacks an end is still read, to show the columns that it has."""
    try:
        return trips.read_trips(data, chosen)
    except InputError as error:
        if error.reason != "missing_column":
            raise
        return _reader(trips.FORM)(data, chosen)


def _read_timed(data: bytes, chosen: Chosen) -> Table:
    if not driven_day.is_plan(data):
        return _reader(recorded.FORM)(data, chosen)
    driven_day.require_filled_in(table := driven_day.read_plan(data, chosen))
    return table


def _has(table: Table, point: str) -> bool:
    return point in table.position or {f"{point}_lat", f"{point}_lon"} <= table.position.keys()


def _has_places(table: Table) -> bool:
    return _has(table, "place")


def _has_ends(table: Table) -> bool:
    """In a sheet of stops, From and To are the hours of a window."""
    are_hours = not _has(table.without(["from"]), "from") and _CLOCK.fullmatch(table.first_text("from"))
    return _has(table, "from") and _has(table, "to") and not are_hours


def _has_duration(table: Table) -> bool:
    return not table.position.keys().isdisjoint(_DURATIONS)


def _has_timed_ends(table: Table) -> bool:
    times = _has_duration(table) + ("depart" in table.position) + ("arrive" in table.position)
    return "real_arrival" in table.position or (_has_ends(table) and times >= 2)


def _has_edits(table: Table) -> bool:
    names = table.position.keys()
    return bool(names & edits.SELECTORS.keys() and names & {*edits.EFFECTS, *edits.OTHER_UNITS})


class _Kind(NamedTuple):
    read: Callable[[bytes, Chosen], Table]
    is_usable: Callable[[Table], bool]
    """Whether the table has the columns that this kind needs."""
    roles: Sequence[str]
    """What a user may say that a column is."""


KINDS = {
    "stops": _Kind(read_stops, _has_places, STOP_COLUMNS),
    "vehicles": _Kind(read_fleet, lambda table: bool(table.position), VEHICLE_COLUMNS),
    "places": _Kind(_reader(places.FORM), _has_places, ("name", "lat", "lon", "place", "datum")),
    "trips": _Kind(_read_trips, _has_ends, (*_ENDS, "via", "limit", "depart", "arrive", "date", "datum")),
    "timed": _Kind(_read_timed, _has_timed_ends, (*_ENDS, "depart", "arrive", *_DURATIONS, "date", "datum")),
    "edits": _Kind(
        lambda data, chosen: edits.with_one_unit(read_table(data, replace(edits.FORM, chosen=chosen))),
        _has_edits,
        edits.EDIT_COLUMNS,
    ),
}


@dataclass(frozen=True)
class TablePreview:
    """The top of a table, read as one kind."""

    kind: str
    header: list[str]
    roles: list[str | None]
    """What each column is taken for. None is not read."""
    rows: list[list[str]]
    row_count: int
    choices: Sequence[str]
    """The roles that this kind has."""
    is_usable: bool
    problem: InputError | None
    """Why this kind's reader refuses the table, unless it merely lacks a column."""


def preview_table(
    data: bytes, kind: str | None = None, chosen: Chosen | None = None, *, expected: str | None = None
) -> TablePreview:
    """Show a table as the reader of its kind will take it.

    Args:
        data: The file's content.
        kind: One of KINDS. The default is told from the columns.
        chosen: The header that the user has named for each role, as in `Form.chosen`.
        expected: The kind to take where the table could be of several.

    Raises:
        InputError: The file is no table at all.
    """

    @cache
    def read_as(name: str) -> Table | InputError:
        try:
            return KINDS[name].read(data, chosen or {})
        except InputError as error:
            return error

    kind = kind or _likeliest_kind(read_as, expected)
    read, problem = read_as(kind), None
    if isinstance(read, Table):
        table, roles = read, [each.role for each in column_roles(read)]
    else:
        table, role_of = _read_any(data, read), {header: role for role, header in (chosen or {}).items()}
        roles = [role_of.get(header) if header else None for header in table.header]
        problem = None if read.reason == "no_header" else read
    width = min(len(table.header), SHOWN_COLUMNS)
    return TablePreview(
        kind,
        list(table.header[:width]),
        roles[:width],
        [[text_of(cell)[:SHOWN_LETTERS] for cell in row[:width]] for row in table.rows[:SHOWN_ROWS]],
        len(table.rows),
        driven_day.REAL_COLUMNS if kind == "timed" and driven_day.is_plan(data) else KINDS[kind].roles,
        isinstance(read, Table) and KINDS[kind].is_usable(read),
        problem,
    )


def _likeliest_kind(read_as: Callable[[str], Table | InputError], expected: str | None) -> str:
    """Each reading costs a pass over the file, so the kind that may be largest is tried first."""

    def columns(kind: str) -> set[str]:
        return set(table.position) if isinstance(table := read_as(kind), Table) else set()

    def usable(kind: str) -> Table | None:
        return table if isinstance(table := read_as(kind), Table) and KINDS[kind].is_usable(table) else None

    # A list of shops may have a name and a column Close, too.
    if usable("edits") and (
        (columns("edits") & edits.SELECTORS.keys()) - _ROADS_BY_WORD or not usable("stops")
    ):
        return "edits"
    if expected in ("trips", "timed") and usable(expected):
        return expected
    if usable("trips"):
        return "timed" if (timed := usable("timed")) and _has_duration(timed) else "trips"
    if columns("vehicles") & set(VEHICLES.distinctive) and len(columns("vehicles")) > len(columns("stops")):
        return "vehicles"
    if (stops := usable("stops")) and "found_at" in stops.header and usable("timed"):
        return "timed"
    if usable("stops") or usable("places"):
        if expected in ("stops", "places") and usable(expected):
            return expected
        return "stops" if columns("stops") - columns("places") else "places"
    return max((expected or "stops", "stops", "trips", "edits"), key=lambda kind: len(columns(kind)))


class _AnyHeader(Form):
    """The form of a table whose columns are all unknown. Its header is the first row with the most words."""

    def name_of(self, cell: Cell) -> str | None:
        return cell if isinstance(cell, str) and any(map(str.isalpha, cell)) else None


def _read_any(data: bytes, otherwise: InputError) -> Table:
    with suppress(InputError):
        return read_table(data, _AnyHeader({}, ""))
    raise otherwise
