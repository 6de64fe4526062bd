"""The table of trips with its answers, as a file."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, NamedTuple

from routing.batch.answers import RowAnswer
from routing.errors import InputError
from routing.roads.geometry import line_strings
from routing.tables.cells import as_number
from routing.tables.table import Cell, Table, text_of
from routing.tables.writing import FORMATS, Value

if TYPE_CHECKING:
    import shapely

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
    places = [name for name in table.position if name.partition("#")[0] in ("from", "to", "via")]
    header, rows = carried_columns(table, form, added, as_text=places)
    names = [*header, *added]
    answered = [
        [*row, *(getattr(answer, name) for name in added)] for row, answer in zip(rows, answers, strict=True)
    ]
    if form != GEOPACKAGE:
        return FORMATS[form].write(names, answered)
    found = [answer.route for answer in answers if answer.route]
    made = iter(line_strings(found[0].timing.network, [route.runs for route in found]) if found else ())
    lines = [next(made) if answer.route else None for answer in answers]
    return geopackage_bytes({"routes": Layer(names, answered, "LineString", lines, numbers)})


def carried_columns(
    table: Table, form: str, added: Sequence[str], *, as_text: Collection[str]
) -> tuple[list[str], list[list[Value]]]:
    """Return the input's own header and rows, to stand before the `added` columns in a file of results.

    Where the format has types, a CSV file's numbers become numbers, except in the known columns `as_text`.
    """
    taken = [*added, *_OWN_TO_A_GEOPACKAGE] if form == GEOPACKAGE else added
    width = max(map(len, table.rows), default=len(table.header))
    header = [*table.header, *[""] * (width - len(table.header))]
    rows = [[*row, *[""] * (width - len(row))] for row in table.rows]
    kept = [i for i, name in enumerate(header) if name or any(row[i] != "" for row in rows)]
    if table.separator and form != "csv":
        for column in set(kept).difference(table.position[name] for name in as_text):
            _make_numbers(table, rows, column, may_mix=form != GEOPACKAGE)
    names = _distinct([header[i] or f"column_{i + 1}" for i in kept], taken)
    return names, [[_carried(row[i]) for i in kept] for row in rows]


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


class Layer(NamedTuple):
    """A table of a GeoPackage, with a shape in WGS 84 or None for each row."""

    header: Sequence[str]
    rows: Sequence[Sequence[Value]]
    geometry_type: str
    shapes: "Sequence[shapely.Geometry | None]"
    numbers: Sequence[str] = ()
    """The columns that hold real numbers, even if all are empty or whole."""


def geopackage_bytes(layers: Mapping[str, Layer]) -> bytes:
    """Write layers by their names."""
    import geopandas
    import pandas

    with TemporaryDirectory() as folder:  # GDAL adds a second layer only to a file on disk
        path = Path(folder, "layers.gpkg")
        for name, layer in layers.items():
            frame = (
                pandas.DataFrame(layer.rows, columns=list(layer.header)).replace("", None).convert_dtypes()
            )
            frame = frame.astype(dict.fromkeys(layer.numbers, "float64"))
            shapes = geopandas.array.from_shapely(layer.shapes)
            located = geopandas.GeoDataFrame(frame, geometry=shapes, crs="EPSG:4326")
            located.to_file(path, driver="GPKG", layer=name, geometry_type=layer.geometry_type)
        return path.read_bytes()
