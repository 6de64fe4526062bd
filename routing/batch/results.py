"""The table of trips with its answers, as a file."""

import io
import re
from collections.abc import Sequence
from contextlib import suppress

from routing.batch.answers import RowAnswer
from routing.errors import InputError
from routing.roads.geometry import line_strings
from routing.tables.cells import as_number
from routing.tables.table import Cell, Table, text_of
from routing.tables.writing import FORMATS, Value

GEOPACKAGE = "gpkg"
RESULT_FORMATS = (*FORMATS, GEOPACKAGE)

_NUMBERS = ("distance_m", "time_s", "fastest_distance_m", "fastest_time_s", "from_gap_m", "to_gap_m")
_TIMED_NUMBERS = ("allow_s", "on_time_chance", "fastest_allow_s")
_OWN_TO_A_GEOPACKAGE = ("fid", "geom", "geometry")
_NUMBER = re.compile(
    r"-?(?:\d+(?:[.,]\d+)?(?:[eE][-+]\d+)?|\d{1,3}(?:[ \xa0\u202f,.']\d{3})+[.,]\d+)", re.ASCII
)
"""`12e3` and `123 456` are left out, as they may be codes."""
_ID = re.compile(r"0\d+|\d{16,}", re.ASCII)
"""As a number it would lose its first or its last digits."""


def results_file(table: Table, answers: Sequence[RowAnswer], form: str) -> bytes:
    """Write every column of `table`, then the answers. A GeoPackage needs answers with their routes."""
    is_timed = any(answer.is_timed for answer in answers)
    numbers = _NUMBERS + _TIMED_NUMBERS if is_timed else _NUMBERS
    added = ("status", *numbers, *["leave_at"] * is_timed, "error", "warnings")
    taken = (*added, *_OWN_TO_A_GEOPACKAGE) if form == GEOPACKAGE else added
    width = max(map(len, table.rows), default=len(table.header))
    header = [*table.header, *[""] * (width - len(table.header))]
    rows = [[*row, *[""] * (width - len(row))] for row in table.rows]
    kept = [i for i, name in enumerate(header) if name or any(row[i] != "" for row in rows)]
    if table.separator and form != "csv":
        places = [
            index for name, index in table.position.items() if name.partition("#")[0] in ("from", "to", "via")
        ]
        for column in set(kept).difference(places):
            _make_numbers(table, rows, column, may_mix=form != GEOPACKAGE)
    names = [*_distinct([header[i] or f"column_{i + 1}" for i in kept], taken), *added]
    answered = [
        [*(_carried(row[i]) for i in kept), *(getattr(answer, name) for name in added)]
        for row, answer in zip(rows, answers, strict=True)
    ]
    if form == GEOPACKAGE:
        return _geopackage(names, numbers, answered, answers)
    return FORMATS[form].write(names, answered)


def _distinct(names: list[str], taken: Sequence[str]) -> list[str]:
    """Rename the columns that would clash, as those of an earlier run do. SQLite ignores case."""
    used, distinct = set(taken), []
    for name in names:
        while name.casefold() in used:
            name = f"input_{name}"
        used.add(name.casefold())
        distinct.append(name)
    return distinct


def _make_numbers(table: Table, rows: list[list[Cell]], column: int, *, may_mix: bool) -> None:
    """Turn a column's text into numbers where it is that, unless the column holds ids."""
    texts = {text_of(row[column]) for row in rows} - {""}
    if any(map(_ID.fullmatch, texts)):
        return
    numbers: dict[Cell, Cell] = {}
    for text in filter(_NUMBER.fullmatch, texts):
        with suppress(InputError):
            numbers[text] = as_number(text, table)
    if may_mix or len(numbers) == len(texts):
        for row in rows:
            row[column] = numbers.get(row[column], row[column])


def _carried(cell: Cell) -> Value:
    return int(cell) if isinstance(cell, float) and text_of(cell).lstrip("-").isdigit() else cell


def _geopackage(
    names: list[str], numbers: Sequence[str], rows: list[list[Value]], answers: Sequence[RowAnswer]
) -> bytes:
    import geopandas
    import pandas

    found = [answer.route for answer in answers if answer.route]
    made = iter(line_strings(found[0].timing.network, [route.runs for route in found]) if found else ())
    lines = [next(made) if answer.route else None for answer in answers]
    frame = pandas.DataFrame(rows, columns=names).replace("", None).convert_dtypes()
    frame = frame.astype(dict.fromkeys(numbers, "float64"))
    stream = io.BytesIO()
    routes = geopandas.GeoDataFrame(frame, geometry=geopandas.array.from_shapely(lines), crs="EPSG:4326")
    routes.to_file(stream, driver="GPKG", layer="routes", geometry_type="LineString")
    return stream.getvalue()
