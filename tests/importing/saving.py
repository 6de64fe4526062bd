"""Save one handmade map in each format, the way that other programs would."""

import json
import math
import zipfile
from xml.sax.saxutils import quoteattr

import geopandas
import osmnx
import pytest
import shapely

from routing.importing.tags import ACCESS_KEYS

UTM = "EPSG:32632"


def save_osm(raw, folder):
    def tags(found):
        return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in found.items())

    barriers = {point.id: point.tags for point in raw.points}
    nodes = "".join(
        f'<node id="{node}" lon="{lon:.7f}" lat="{lat:.7f}">{tags(barriers.get(node, {}))}</node>'
        for node, (lon, lat) in _places(raw).items()
    )
    ways = "".join(
        f'<way id="{way.id}">'
        + "".join(f'<nd ref="{n}"/>' for n in way.point_ids)
        + f"{tags(way.tags)}</way>"
        for way in raw.ways
    )
    (folder / "map.osm").write_text(f'<osm version="0.6">{nodes}{ways}</osm>', encoding="utf-8")
    return folder / "map.osm"


def as_osmnx_graph(raw, folder, *, simplify=False, all_oneway=False):
    """Let osmnx build the graph, keeping the tags that it drops by default."""
    kept = [*osmnx.settings.useful_tags_way, *ACCESS_KEYS, "maxspeed:forward", "maxspeed:backward"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(osmnx.settings, "useful_tags_way", kept)
        patch.setattr(osmnx.settings, "useful_tags_node", ["barrier"])
        patch.setattr(osmnx.settings, "all_oneway", all_oneway)
        return osmnx.graph_from_xml(save_osm(raw, folder), simplify=simplify, retain_all=True)


def save_graphml(raw, folder):
    osmnx.save_graphml(osmnx.project_graph(as_osmnx_graph(raw, folder), to_crs=UTM), folder / "map.graphml")
    return folder / "map.graphml"


def save_osmnx_geopackage(raw, folder):
    osmnx.save_graph_geopackage(as_osmnx_graph(raw, folder), folder / "graph.gpkg", directed=True)
    return folder / "graph.gpkg"


def as_frame(raw):
    lines = [shapely.LineString(zip(way.lon, way.lat, strict=True)) for way in raw.ways]
    rows = [{"osm_id": str(way.id), **way.tags} for way in raw.ways]
    return geopandas.GeoDataFrame(rows, geometry=lines, crs="EPSG:4326")


def save_geopackage(raw, folder):
    as_frame(raw).to_crs(UTM).to_file(folder / "map.gpkg", layer="streets")
    if raw.points:
        _barrier_frame(raw).to_crs(UTM).to_file(folder / "map.gpkg", layer="points")
    return folder / "map.gpkg"


def save_geojson(raw, folder):
    document = json.loads(as_frame(raw).to_crs(UTM).to_json())
    if raw.points:
        document["features"] += json.loads(_barrier_frame(raw).to_crs(UTM).to_json())["features"]
    (folder / "map.geojson").write_text(json.dumps(document))
    return folder / "map.geojson"


def save_shapefile(raw, folder):
    as_frame(raw).to_crs(UTM).rename(columns=lambda name: name[:10].replace(":", "_")).to_file(
        folder / "map.shp"
    )
    return folder / "map.shp"


def save_zip(raw, folder):
    save_shapefile(raw, folder)
    return zipped(
        folder / "all.zip", {f"data/{part.name}": part.read_bytes() for part in folder.glob("map.*")}
    )


def zipped(path, members, compression=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", compression) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def _barrier_frame(raw):
    shapes = [shapely.Point(_places(raw)[point.id]) for point in raw.points]
    return geopandas.GeoDataFrame([point.tags for point in raw.points], geometry=shapes, crs="EPSG:4326")


def _places(raw):
    return {
        node: (lon, lat)
        for way in raw.ways
        for node, lon, lat in zip(way.point_ids, way.lon, way.lat, strict=True)
        if not math.isnan(lat)
    }
