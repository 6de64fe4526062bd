"""What a user gives Reach: the places, the points to count, and the bands' times."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from routing.arrays import Floats
from routing.batch.places import FORM, Places, place_records, places_in
from routing.durations import parse_duration_s
from routing.errors import InputError
from routing.roads.coordinates import LatLon, PositionReader
from routing.roads.network import Network
from routing.tables.cells import as_number
from routing.tables.forms import Form
from routing.tables.reading import file_bytes, read_table
from routing.tables.records import table_of
from routing.tables.table import Cell, Table
from routing.trips.positions import Position, read_position

PlaceList = bytes | PathLike[str] | Position | Iterable[Mapping[str, Any] | Position]
"""A table's content or path, a DataFrame, one position, or a list of positions or rows."""

_PLACES = replace(
    FORM,
    synonyms={
        **FORM.synonyms,
        "site": "hospital clinic school village town settlement 医院 学校 村 村庄 乡镇",
    },
    loose={**FORM.loose, "name": f"{FORM.loose['name']}, site name?"},
)
_POINTS = replace(
    _PLACES,
    columns={**_PLACES.columns, "weight": ("权重",)},
    synonyms={**_PLACES.synonyms, "people": "population pop inhabitants residents persons 人口 人数 人口数"},
    patterns={**_PLACES.patterns, "weight": "weight|people"},
    loose={**_PLACES.loose, "weight": "people *"},
)
POINT_COLUMNS = ("name", "place", "lat", "lon", "datum", "weight")


class Points(NamedTuple):
    """The points to count, such as villages."""

    table: Table
    places: Places
    weights: Floats | None


def read_reach_places(
    given: PlaceList, network: Network, reader: PositionReader, chosen: Mapping[str, str] | None = None
) -> Places:
    """Read the places that the bands lie round. Text is a table's path if there is such a file."""
    if isinstance(given, LatLon) or (isinstance(given, str) and not _is_file(given)):
        position, name = read_position(given, reader)
        return Places([name or str(position)], [position], [], [""])
    chosen = {name: header for name, header in (chosen or {}).items() if name != "weight"}
    form = replace(_PLACES, chosen=chosen)
    return places_in(_table(given, form), network, reader, form)


def read_points(given: PlaceList, reader: PositionReader, chosen: Mapping[str, str] | None = None) -> Points:
    """Read the points to count. One may be far from every road, and an empty weight is 0."""
    table = _table(given, replace(_POINTS, chosen=chosen or {}))
    weights = np.array([each or 0.0 for each in table.column("weight", _as_weight)])
    places = places_in(table, None, reader, _POINTS)._replace(notices=[])  # other columns are carried along
    return Points(table, places, weights if "weight" in table.position else None)


def read_within_s(texts: Iterable[str]) -> list[float]:
    """Read lists of times, as `15,30` or `45min,1h30`. A bare number is minutes."""
    parts = (part for text in texts for part in re.split("[,;，；、]", text) if part.strip())
    return [parse_duration_s(part, "band's time") for part in parts]


def _is_file(text: str) -> bool:
    try:
        return Path(text).is_file() or bool(re.search(r"(?i)\.(csv|tsv|txt|xlsx?|ods)$", text))
    except OSError:  # a link to a map may be too long for a file's name
        return False


def _table(given: Any, form: Form) -> Table:
    if isinstance(given, str | PathLike):
        given = file_bytes(Path(given))
    if isinstance(given, bytes):
        return read_table(given, form)
    if not (records := place_records(given)):
        raise InputError("The list has no places.")
    return table_of(records, form)


def _as_weight(cell: Cell, table: Table) -> float:
    if (weight := as_number(cell, table)) < 0:
        raise InputError(f"a weight cannot be negative, as {weight:g} is.")
    return weight
