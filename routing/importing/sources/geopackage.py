"""GeoPackages."""

import re
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from routing.errors import InputError
from routing.importing.points import MARK_KEYS
from routing.importing.raw import RawRoads
from routing.importing.sources.features import to_raw
from routing.importing.sources.layers import choose_layer, read_layer
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.projection import refuse_outside_files
from routing.importing.sources.unpacking import scratch_folder, start_of

_PLAIN_DATA = re.compile(r"CREATE (TABLE|(UNIQUE )?INDEX) ", re.IGNORECASE)
_SHAPES_WITHOUT_LINES = re.compile("POINT|POLYGON|SURFACE", re.IGNORECASE)
_COMPUTED_ON_READING = 2  # in the `hidden` column of table_xinfo


def read(path: Path, options: ReadOptions = NO_OPTIONS) -> RawRoads:
    with scratch_folder() as folder:
        shutil.copyfile(path, folder / "roads.gpkg")
        return read_copy(folder / "roads.gpkg", options, path.name)


def read_copy(copy: Path, options: ReadOptions, label: str) -> RawRoads:
    """Read one layer of lines, and the tagged points of any layer of points. The copy gets changed."""
    if not (start := start_of(copy)).startswith(b"SQLite format 3\0"):
        raise InputError(
            f"{label} is {'no GeoPackage' if start else 'empty'}.", reason="damaged_file", name=label
        )
    try:
        _keep_plain_tables(copy)
        shapes, with_marks = _survey(copy, label)
    except (sqlite3.Error, TypeError, UnicodeDecodeError) as error:
        raise InputError(
            f"{label} is damaged, cut short or no GeoPackage ({str(error)[:80]!r}).",
            reason="damaged_file",
            name=label,
        ) from error
    with_lines = [name for name, shape in shapes.items() if not _SHAPES_WITHOUT_LINES.search(shape)]
    layer = choose_layer(list(shapes), with_lines, options.layer, label)
    features = read_layer(copy, label, layer=layer)
    if len(with_lines) > 1:
        features.notes.append(f"Read the layer {layer[:60]!r}.")
    for name in with_marks:
        if name != layer and (points := read_layer(copy, label, layer=name)).crs == features.crs:
            features.marks += points.marks
    return to_raw(features, options, label)


def _keep_plain_tables(copy: Path) -> None:
    """Forget virtual tables, views and triggers, through which GDAL could be sent to other files."""
    with closing(sqlite3.connect(copy)) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        entries = database.execute("SELECT rowid, sql FROM sqlite_master WHERE sql IS NOT NULL").fetchall()
        others = [(row,) for row, sql in entries if not _PLAIN_DATA.match(sql)]
        database.executemany("DELETE FROM sqlite_master WHERE rowid = ?", others)


def _survey(copy: Path, label: str) -> tuple[dict[str, str], list[str]]:
    """Return the kind of shape in each layer, and the layers of points that may hold barriers or signals."""
    with closing(sqlite3.connect(copy)) as database:
        columns = database.execute(
            "SELECT lower(t.name), lower(c.name), c.hidden"
            " FROM sqlite_master t, pragma_table_xinfo(t.name) c WHERE t.type = 'table'"
        ).fetchall()
        if any(hidden == _COMPUTED_ON_READING for *_, hidden in columns):
            raise InputError(f"{label} has computed columns: export the roads to a new GeoPackage.")
        for system in database.execute("SELECT * FROM gpkg_spatial_ref_sys"):
            for value in system:
                refuse_outside_files(str(value), label)
        listed = database.execute(
            "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns"
        ).fetchall()
    tables = {table for table, *_ in columns}
    shapes = {str(name): str(shape) for name, shape in listed if str(name).lower() in tables}
    if listed and not shapes:
        raise InputError(f"{label} has only views or virtual tables: export the roads to a new GeoPackage.")
    marked = {table for table, column, _ in columns if column in MARK_KEYS}
    return shapes, [name for name, shape in shapes.items() if shape == "POINT" and name.lower() in marked]
