"""The tables of a matrix: lists of places in, and a row for each pair out."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from routing.batch import columns
from routing.batch.matrix import Matrix
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.roads.snapping import near_enough, nearest_places
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.records import records_of
from routing.tables.table import Table, text_of
from routing.tables.writing import FORMATS, require_room

MAX_MATRIX_PAIRS = 4_000_000
"""In a file. `Router.matrix` is bounded by memory alone."""

FAULTS_IN_FULL = 50
"""Of further bad rows, only the lines are given."""

_EMPTY = np.array(None)
_WHOSE = "customer|depot|delivery|collection|place|from|to"

FORM = Form(
    columns={
        "name": ("名称",),
        "place": ("address", "地址"),
        "place_lat": (),
        "place_lon": (),
        "datum": columns.FORM.columns["datum"],
    },
    advice="A list of places needs the column place, or lat and lon.",
    synonyms=columns.SYNONYMS | {"name": "label 名", "id": "code 编号"},
    patterns={
        "name": "name place|from|to?",
        "place": "place|address, from|to place?",
        "place_lat": "lat place|from|to?",
        "place_lon": "lon place|from|to?",
    },
    loose={
        "name": f"name {_WHOSE}, customer|depot place?, id {_WHOSE}?",
        "place": f"address {_WHOSE}?, place {_WHOSE}",
        "place_lat": f"lat {_WHOSE}? place? *",
        "place_lon": f"lon {_WHOSE}? place? *",
    },
    needless_beside={"place_lat": "place", "place_lon": "place"},
)


class Places(NamedTuple):
    """One list, with what to know of its columns."""

    labels: list[str]
    positions: list[LatLon]
    notices: list[Notice]
    warnings: list[str]
    """For each place, how rough it is. It is empty for one that is not."""


def read_places(data: bytes, network: Network, reader: PositionReader, chosen: Mapping[str, str]) -> Places:
    """`chosen` gives the headers of columns that would not be recognised.

    Raises:
        InputError: Any row is unusable, as it would leave a hole in every other's answers. All such rows
            are listed.
    """
    return places_in(read_table(data, replace(FORM, chosen=chosen)), network, reader)


def places_in(table: Table, network: Network | None, reader: PositionReader, form: Form = FORM) -> Places:
    """Do as `read_places` for a table. With no network, a place may be far from every road."""
    table = columns.without_dates(table)
    has_axes = {"place_lat", "place_lon"} <= table.position.keys()
    if not has_axes and "place" not in table.position:
        raise InputError(f"The table has no column place. {FORM.advice}")
    if not table.rows:
        raise InputError("The table has no places below its header.")
    positions, warnings = _positions(table, network, reader)
    shown = [table.position[name] for name in ("name", "place") if name in table.position]
    labels = [
        next(filter(None, (text_of(row[index]) for index in shown)), str(position))
        for row, position in zip(table.rows, positions, strict=True)
    ]
    return Places(labels, positions, form.unused(table), warnings)


def place_records(rows: Any) -> list[Mapping[str, Any]]:
    """Return the rows of a DataFrame or of a list, where a row may be only a position."""
    if hasattr(rows, "to_dict") and hasattr(rows, "columns"):
        return list(records_of(rows))
    if isinstance(rows, Mapping) or not isinstance(rows, Iterable):
        raise InputError(f"Give a file's path, a DataFrame or a list of rows, not {rows!r:.60}.")
    rows = list(rows)
    for row in rows:
        if not isinstance(row, Mapping | LatLon | str):
            raise InputError(f"{row!r:.60} is no row: give a dict, LatLon(lat=..., lon=...) or 'LAT,LON'.")
    return [row if isinstance(row, Mapping) else {"place": row} for row in rows]


def _positions(
    table: Table, network: Network | None, reader: PositionReader
) -> tuple[list[LatLon], list[str]]:
    """Return each row's position and warning. What the names were taken to be is added to `reader.named`."""
    positions: dict[int, LatLon] = {}
    faults: dict[int, InputError] = {}
    warnings, named = [], list(reader.named)
    for row, line in enumerate(table.lines):
        try:
            table.check_width(row)
            own = replace(reader, datum=columns.reader_for(table, row, reader.datum).datum, named=[])
            positions[line] = columns.position_in(table, row, "place", own)
        except InputError as error:
            faults[line] = error
        else:
            warnings.append(" ".join(each.message for each in own.named if each.code == "rough_place"))
            named += own.named
    if faults := faults | (_far_rows(network, positions) if network else {}):
        raise all_faults(faults)
    reader.named[:] = dict.fromkeys(named)
    return list(positions.values()), warnings


def _far_rows(network: Network, positions: Mapping[int, LatLon]) -> dict[int, InputError]:
    faults = {}
    for line, waypoint in zip(positions, nearest_places(network, list(positions.values())), strict=True):
        try:
            near_enough(network, waypoint)
        except InputError as error:
            faults[line] = InputError(f"Line {line}: {error}")
    return faults


def all_faults(fault_by_line: Mapping[int, InputError]) -> InputError:
    """Return one error that lists all of a table's bad rows, so that they can be mended in one go."""
    lines = sorted(fault_by_line)
    if len(lines) == 1:
        return fault_by_line[lines[0]]
    told = [
        f"{len(lines):,} rows cannot be used.",
        *(str(fault_by_line[line]) for line in lines[:FAULTS_IN_FULL]),
    ]
    if others := lines[FAULTS_IN_FULL:]:
        told.append(f"The other bad lines are {', '.join(map(str, others))}.")
    return InputError(" ".join(told))


def require_few_pairs(sources: Places, destinations: Places, form: str) -> None:
    """Refuse a matrix that is too large for a file of this format. Call it before the work."""
    if (count := len(sources.labels) * len(destinations.labels)) > MAX_MATRIX_PAIRS:
        raise InputError(f"That is {count:,} pairs, and a file may have {MAX_MATRIX_PAIRS:,}: split a list.")
    require_room(form, count)


def matrix_file(sources: Places, destinations: Places, matrix: Matrix, form: str) -> bytes:
    """Write a row for each pair, source by source."""
    names = ["distance_m", "time_s", "fastest_distance_m", "fastest_time_s"]
    names += ["allow_s", "fastest_allow_s"] * (matrix.allow_s is not None)
    gaps_m = np.broadcast_arrays(matrix.from_gap_m[:, None], matrix.to_gap_m)
    numbers = np.stack([*(getattr(matrix, name) for name in names), *gaps_m], axis=-1)
    names += ["from_gap_m", "to_gap_m"]
    statuses = np.array(("ok", "too_tight", "unreachable"), object)[
        np.isnan(matrix.time_s).astype(int) + np.isnan(matrix.fastest_time_s)
    ]
    cells = (each for row in numbers for each in np.where(np.isnan(row), _EMPTY, row).tolist())
    rows = zip(product(sources.labels, destinations.labels), statuses.flat, cells, strict=True)
    header, written = (
        ["from", "to", "status", *names],
        ((*pair, status, *figures) for pair, status, figures in rows),
    )
    if any(sources.warnings + destinations.warnings):
        told = (
            " ".join(dict.fromkeys(pair)).strip() for pair in product(sources.warnings, destinations.warnings)
        )
        header.append("warnings")
        written = ((*row, warning) for row, warning in zip(written, told, strict=True))
    return FORMATS[form].write(header, written)
