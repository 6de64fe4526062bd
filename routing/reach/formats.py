"""Every form of an answer, by name."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import orjson

from routing.batch.results import GEOPACKAGE, Layer, geopackage_bytes
from routing.errors import InputError
from routing.reach.question import Reach
from routing.tables.writing import FORMATS, csv_bytes, workbook_bytes

if TYPE_CHECKING:
    import geopandas

    from routing.reach.layers import Layers

LAYERS = ("bands", "nearest", "points", "lost", "places")
REACH_FORMATS = {
    "text": "text/plain",
    "geojson": "application/geo+json",
    "csv": FORMATS["csv"].media_type,
    "xlsx": FORMATS["xlsx"].media_type,
    GEOPACKAGE: "application/geopackage+sqlite3",
    "html": "text/html",
}
"""With what HTTP calls them."""
_GRID_DEGREES = 1e-6


def reach_file(reach: Reach, form: str, layer: str | None = None, language: str = "en") -> bytes:
    """Write an answer. GeoJSON and CSV hold one layer, and the others all unless one is named."""
    layers = _layers(reach, form)
    names = [layer] if layer else layers.names
    if form == "geojson":
        return orjson.dumps(_collection(reach, layers[names[0]]), option=orjson.OPT_APPEND_NEWLINE)
    if form == "csv":
        return csv_bytes(*layers[layer or ("points" if reach.question.points else "bands")][:2])
    if form == "xlsx":
        return workbook_bytes({name: layers[name][:2] for name in names})
    if form == GEOPACKAGE:
        return geopackage_bytes({name: _largest_first(name, layers[name]) for name in names})
    if layer:
        raise InputError(f"The format {form} has no layers to choose from.")
    from routing.reach.report import report_html, report_text

    return (report_html if form == "html" else report_text)(reach, layers, language).encode()


def reach_answer(reach: Reach, layer: str | None = None) -> dict[str, Any]:
    """Return a layer as GeoJSON, with the warnings."""
    collection = _collection(reach, _layers(reach, "geojson")[layer or "bands"])
    return collection | {"warnings": [asdict(each) for each in reach.warnings]}


def reach_frame(reach: Reach, layer: str) -> "geopandas.GeoDataFrame":
    """Return a layer as a frame, whose `attrs` hold the warnings."""
    import geopandas
    import pandas

    chosen = _layers(reach, GEOPACKAGE)[layer]
    frame = pandas.DataFrame(chosen.rows, columns=list(chosen.header)).astype(
        dict.fromkeys(chosen.numbers, float)
    )
    located = geopandas.GeoDataFrame(frame, geometry=geopandas.array.from_shapely(chosen.shapes), crs=4326)
    located.attrs["warnings"] = reach.warnings
    return located


def _layers(reach: Reach, form: str) -> "Layers":
    from routing.reach.layers import Layers

    return Layers(reach, form)


def _largest_first(name: str, layer: Layer) -> Layer:
    """A GIS draws later rows on top, where a large band would hide the small."""
    return layer._replace(rows=layer.rows[::-1], shapes=layer.shapes[::-1]) if name == "bands" else layer


def _collection(reach: Reach, layer: Layer) -> dict[str, Any]:
    import shapely

    def geometry(shape: shapely.Geometry | None) -> orjson.Fragment | None:
        if shape is None or shapely.is_empty(shape):
            return None
        if layer.geometry_type != "Point":
            parts = shapely.get_parts(shapely.orient_polygons(shapely.set_precision(shape, _GRID_DEGREES)))
            shape = shapely.MultiPolygon(list(parts))
        return orjson.Fragment(shapely.to_geojson(shape))

    features = [
        {
            "type": "Feature",
            "properties": dict(zip(layer.header, row, strict=True)),
            "geometry": geometry(shape),
        }
        for row, shape in zip(layer.rows, layer.shapes, strict=True)
    ]
    return {
        "type": "FeatureCollection",
        "towards": reach.question.towards,
        "depart": reach.schedule and reach.schedule.depart.isoformat(timespec="seconds"),
        "confidence": reach.margin and reach.margin.confidence,
        "attribution": reach.router.network.attribution,
        "features": features,
    }
