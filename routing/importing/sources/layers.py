"""Layers of GIS files, read with geopandas.

GDAL opens whatever a path or a file's content tells it to. So it is given only copies that have been
checked, under names of our own.
"""

import warnings
from collections.abc import Sequence
from pathlib import Path

import geopandas
import shapely

from routing.errors import InputError
from routing.importing.sources.lines import Features
from routing.importing.sources.shapes import add_shape

_ROAD_LAYER_WORDS = ("edges", "road", "street", "highway")


def choose_layer(names: Sequence[str], with_lines: Sequence[str], wanted: str | None, label: str) -> str:
    """Return the layer asked for, else the only one with lines, else the only one named like roads."""
    if wanted is not None:
        choices = [[name for name in names if f"/{name}".lower().endswith(f"/{wanted}".lower())]]
    else:
        named = ([name for name in with_lines if word in name.lower()] for word in _ROAD_LAYER_WORDS)
        from_osm_driver = [name for name in with_lines if name == "lines"]
        choices = [list(with_lines), next(filter(None, named), from_osm_driver)]
    if found := next((choice for choice in choices if len(choice) == 1), None):
        return found[0]
    listed = ", ".join(repr(name[:60]) for name in names[:20]) or "none"
    if wanted is not None:
        raise InputError(
            f"{label} has no single layer {wanted[:60]!r}. Its layers: {listed}.",
            reason="unknown_layer",
            text=wanted[:60],
            layers=listed,
        )
    if not with_lines:
        raise InputError(
            f"{label} has no layer of lines. Its layers: {listed}.", reason="no_lines", name=label
        )
    raise InputError(
        f"{label} has several layers of lines: choose one with --layer from {listed}.",
        reason="several_layers",
        name=label,
        layers=listed,
    )


def read_layer(copy: Path, label: str, *, layer: str | None = None, encoding: str | None = None) -> Features:
    """Return the lines and tagged points of one layer."""
    try:
        with warnings.catch_warnings(action="ignore"):  # GDAL remarks on harmless departures from a standard
            frame = geopandas.read_file(copy, layer=layer, encoding=encoding, engine="pyogrio")
    except UnicodeDecodeError as error:
        raise InputError(
            f"The text in {label} is not {error.encoding}: name its --encoding.",
            reason="wrong_encoding",
            name=label,
            encoding=error.encoding,
        ) from error
    except (RuntimeError, ValueError, LookupError, shapely.errors.ShapelyError) as error:
        cause = " ".join(str(error).replace(str(copy.parent), "").split())[:120]
        raise InputError(
            f"{label} is damaged or cut short ({cause}).", reason="damaged_file", name=label
        ) from error
    if not isinstance(frame, geopandas.GeoDataFrame):
        raise InputError(f"{label} is a table without shapes.", reason="no_lines", name=label)

    features = Features(crs=frame.crs.srs if frame.crs else None)
    table = frame.drop(columns=frame.geometry.name).astype(object)
    rows = table.where(table.notna(), None).to_numpy().tolist()
    for row, shape in zip(rows, frame.geometry, strict=True):
        add_shape(features, dict(zip(table.columns, row, strict=True)), shape)
    return features
