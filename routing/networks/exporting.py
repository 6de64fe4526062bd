"""A network as osmnx's directed graph, in GraphML or a GeoPackage. Turn restrictions have no place there."""

import re
import shutil
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO

import geopandas
import networkx
import numpy as np
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from routing.arrays import Ints, concatenate_ranges
from routing.errors import InputError, StorageError
from routing.home import written_whole
from routing.importing.sources.unpacking import scratch_folder
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, NO_ID, Network

_CRS = "epsg:4326"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def export_network(network: Network, path: Path) -> None:
    """Write a network in the format that the file's ending names."""
    write = WRITER_BY_ENDING.get(path.suffix.lower())
    if write is None:
        raise InputError(f"{path.name} must end in {' or '.join(WRITER_BY_ENDING)}.")
    with written_whole(path) as stream:
        write(network, stream)


def _write_graphml(network: Network, stream: BinaryIO) -> None:
    """Every value is text, since osmnx converts from that."""
    nodes, edges = _tables(network)
    graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph()
    graph.graph.update(crs=_CRS, simplified="True", **_credits(network))
    for node, x, y in zip(nodes["osmid"], nodes["x"], nodes["y"], strict=True):
        graph.add_node(node, x=str(x), y=str(y))
    for edge in edges.to_wkt(rounding_precision=-1).to_dict("records"):
        tail, head, key = edge.pop("u"), edge.pop("v"), edge.pop("key")
        graph.add_edge(tail, head, key, **{str(tag): str(text) for tag, text in edge.items() if text != ""})
    networkx.write_graphml(graph, stream)


def _write_geopackage(network: Network, stream: BinaryIO) -> None:
    with scratch_folder() as folder:
        draft = folder / "roads.gpkg"
        for layer, table in zip(("nodes", "edges"), _tables(network), strict=True):
            try:
                table.to_file(draft, layer=layer, engine="pyogrio", metadata=_credits(network))
            except (DataLayerError, DataSourceError) as error:
                raise StorageError(f"Cannot write to {folder.parent}: is the disk full?") from error
        with draft.open("rb") as written:
            shutil.copyfileobj(written, stream)


WRITER_BY_ENDING: dict[str, Callable[[Network, BinaryIO], None]] = {
    ".gpkg": _write_geopackage,
    ".graphml": _write_graphml,
}


def _credits(network: Network) -> dict[str, str]:
    return {"created_with": "dtroute", "attribution": _plain(network.attribution)}


def _tables(network: Network) -> tuple[geopandas.GeoDataFrame, geopandas.GeoDataFrame]:
    """Return nodes and edges. An edge ends where the way changes, so that it has one name and speed."""
    stretch, way = network.segment_stretch, network.segment_way
    is_at_gate = np.isin(np.arange(len(way)) + stretch, list(network.gates.values()))
    first = np.flatnonzero((np.diff(stretch, prepend=-1) != 0) | (np.diff(way, prepend=-1) != 0) | is_at_gate)
    end_points = np.column_stack((first, np.append(first[1:], len(way)))) + stretch[first, None]
    nodes, end_ids = _nodes(network, end_points)

    sizes = end_points[:, 1] + 1 - end_points[:, 0]
    points = concatenate_ranges(end_points[:, 0], end_points[:, 1] + 1)
    positions = np.column_stack((network.point_lon[points], network.point_lat[points]))
    lines = np.asarray(shapely.linestrings(positions, indices=np.repeat(np.arange(len(first)), sizes)))

    is_open = network.segment_time_cs[first] != CLOSED
    piece, direction = np.nonzero(is_open)
    ways, edges = way[first][piece], 2 * stretch[first][piece] + direction
    tails, heads = end_ids[piece, direction], end_ids[piece, 1 - direction]
    columns = {
        "u": tails,
        "v": heads,
        "key": _keys(tails, heads),
        "osmid": network.way_id[ways],
        "name": [_plain(network.way_name[each]) for each in ways],
        "alt_name": [_plain(";".join(network.way_aliases[each])) for each in ways],
        "highway": [network.way_highway[each] for each in ways],
        "junction": np.where(network.way_is_roundabout[ways], "roundabout", ""),
        "access": np.select(
            (~network.stretch_is_through[edges >> 1], network.edge_is_local[edges]),
            ("private", "destination"),
            "",
        ),
        "oneway": ~is_open.all(axis=1)[piece],
        "length": np.add.reduceat(network.segment_length_dm, first)[piece] / DM_PER_M,
        "travel_time": np.add.reduceat(network.segment_time_cs, first)[piece, direction] / CS_PER_S,
    }
    shapes = np.where(direction, shapely.reverse(lines[piece]), lines[piece])
    return nodes, geopandas.GeoDataFrame(columns, geometry=shapes, crs=_CRS)


def _nodes(network: Network, end_points: Ints) -> tuple[geopandas.GeoDataFrame, Ints]:
    """Return the nodes at these points, and the id at each. Both sides of a barrier get ids of their own."""
    point_node = network.stretch_ends.max() + 1 + np.arange(len(network.point_id))
    first_point = network.first_point
    point_node[np.column_stack((first_point[:-1], first_point[1:] - 1))] = network.stretch_ends
    merged = np.arange(point_node.max() + 1)
    merged[list(network.gates)] = point_node[list(network.gates.values())]
    _, examples, node = np.unique(
        merged[point_node[end_points]].ravel(), return_index=True, return_inverse=True
    )
    points = end_points.ravel()[examples]

    ids = network.point_id[points]
    needs_id = np.ones(len(ids), bool)
    needs_id[np.unique(ids, return_index=True)[1]] = False
    needs_id |= ids == NO_ID
    ids[needs_id] = ids.min(initial=0) - 1 - np.arange(needs_id.sum())
    x, y = network.point_lon[points], network.point_lat[points]
    nodes = geopandas.GeoDataFrame({"osmid": ids, "x": x, "y": y}, geometry=shapely.points(x, y), crs=_CRS)
    return nodes, ids[node].reshape(-1, 2)


def _keys(tails: Ints, heads: Ints) -> list[int]:
    """Number the parallel edges."""
    seen: Counter[tuple[int, int]] = Counter()
    keys = []
    for ends in zip(tails.tolist(), heads.tolist(), strict=True):
        keys.append(seen[ends])
        seen[ends] += 1
    return keys


def _plain(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)
