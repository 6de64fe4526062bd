"""The tables of a matrix: lists of places in, and a row for each pair out."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from routing.batch import columns
from routing.batch.matrix import Matrix
from routing.errors import InputError, Notice
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.roads.snapping import near_enough, nearest_places
from routing.tables.forms import Form
from routing.tables.reading import read_table
from routing.tables.table import Table, text_of
from routing.tables.writing import FORMATS, require_room

MAX_MATRIX_PAIRS = 4_000_000
"""In a file. `Router.matrix` is bounded by memory alone."""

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


def read_places(data: bytes, network: Network, reader: PositionReader, chosen: Mapping[str, str]) -> Places:
    """`chosen` gives the headers of columns that would not be recognised.

    Raises:
        InputError: Any row is unusable, as it would leave a hole in every other's answers.
    """
    table = columns.without_dates(read_table(data, replace(FORM, chosen=chosen)))
    has_axes = {"place_lat", "place_lon"} <= table.position.keys()
    if not has_axes and "place" not in table.position:
        raise InputError(f"The table has no column place. {FORM.advice}")
    if not table.rows:
        raise InputError("The table has no places below its header.")
    table.check_widths()
    positions = [_position(table, row, reader) for row in range(len(table.rows))]
    for line, waypoint in zip(table.lines, nearest_places(network, positions), strict=True):
        try:
            near_enough(network, waypoint)
        except InputError as error:
            raise InputError(f"Line {line}: {error}") from None
    shown = [table.position[name] for name in ("name", "place") if name in table.position]
    labels = [
        next(filter(None, (text_of(row[index]) for index in shown)), str(position))
        for row, position in zip(table.rows, positions, strict=True)
    ]
    return Places(labels, positions, FORM.unused(table))


def _position(table: Table, row: int, reader: PositionReader) -> LatLon:
    datum = columns.reader_for(table, row, reader.datum).datum
    return columns.position_in(table, row, "place", replace(reader, datum=datum))


def require_few_pairs(sources: Places, destinations: Places, form: str = "csv") -> None:
    """Refuse a matrix that is too large for a file of this format. Call it before the work."""
    if (count := len(sources.labels) * len(destinations.labels)) > MAX_MATRIX_PAIRS:
        raise InputError(f"That is {count:,} pairs, and a file may have {MAX_MATRIX_PAIRS:,}: split a list.")
    require_room(form, count)


def matrix_file(sources: Places, destinations: Places, matrix: Matrix, form: str) -> bytes:
    """Write a row for each pair, source by source."""
    names = ["distance_m", "time_s", "fastest_distance_m", "fastest_time_s"]
    names += ["allow_s"] * (matrix.allow_s is not None)
    numbers = np.stack([getattr(matrix, name) for name in names], axis=-1)
    statuses = np.array(("ok", "too_tight", "unreachable"), object)[
        np.isnan(matrix.time_s).astype(int) + np.isnan(matrix.fastest_time_s)
    ]
    cells = (each for row in numbers for each in np.where(np.isnan(row), _EMPTY, row).tolist())
    rows = zip(product(sources.labels, destinations.labels), statuses.flat, cells, strict=True)
    return FORMATS[form].write(
        ["from", "to", "status", *names], ((*pair, status, *figures) for pair, status, figures in rows)
    )
