"""An osmnx graph, simplified or not, in any coordinate system."""

import math
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

from routing.errors import InputError
from routing.importing.points import MARK_KEYS
from routing.importing.raw import RawRoads
from routing.importing.sources.attributes import tags_of
from routing.importing.sources.features import to_raw
from routing.importing.sources.lines import Features, Line, Position
from routing.importing.sources.options import NO_OPTIONS, ReadOptions
from routing.importing.sources.projection import crs_text

if TYPE_CHECKING:
    import networkx


def read_graph(
    graph: "networkx.Graph[Any]", options: ReadOptions = NO_OPTIONS, label: str = "the graph"
) -> RawRoads:
    """Read the edges, and the nodes that matter to a driver. The graph is left as it is."""
    features = Features(crs=crs_text(graph.graph.get("crs")), is_directed=graph.is_directed())
    places: dict[Hashable, Position] = {}
    for node, data in graph.nodes(data=True):
        if (place := _place(data)) is not None:
            places[node] = place
            if any(key in data for key in MARK_KEYS):
                features.marks.append((tags_of(data), place))
    if len(graph) and not places:
        advice = "save it with osmnx.save_graphml and without gephi=True"
        raise InputError(f"The nodes of {label} have no coordinates x and y, as in a Gephi export: {advice}.")

    node_named = {str(node): node for node in places}
    for tail, head, data in graph.edges(data=True):
        if not graph.is_directed() and node_named.get(str(data.get("from"))) == head:
            tail, head = head, tail
        if tail in places and head in places:
            tags = tags_of({key: value for key, value in data.items() if key != "geometry"})
            course = _course(data.get("geometry"), places[tail], places[head], label)
            features.lines.append(Line(tags, [course], (tail, head)))
        else:
            features.dropped["an end has no coordinates"] += 1
    if _keeps_raw_oneway(graph):
        features.is_directed = False
        for line in features.lines:
            if line.tags.get("oneway") in ("-1", "reverse"):  # osmnx has turned the edge round already
                line.tags["oneway"] = "yes"
    return to_raw(features, options, label)


def _keeps_raw_oneway(graph: "networkx.Graph[Any]") -> bool:
    """Under osmnx's `all_oneway` setting each road is one edge, with OpenStreetMap's own `oneway`."""
    return all(
        str(data.get("reversed")) == "False" and str(data.get("oneway")) not in ("True", "False")
        for *_, data in graph.edges(data=True)
    )


def _place(data: Mapping[str, Any]) -> Position | None:
    try:
        x, y = float(data["x"]), float(data["y"])
    except (KeyError, TypeError, ValueError):
        return None
    return (x, y) if math.isfinite(x + y) else None


def _course(geometry: Any, start: Position, end: Position, label: str) -> list[Position]:
    """Return the positions from one node to the other, whichever way the geometry is drawn."""
    if geometry is None or isinstance(geometry, float) or geometry == "":
        return [start, end]
    import shapely

    try:
        shape = shapely.from_wkt(geometry) if _is_one_wkt_line(geometry) else geometry
        drawn = [(x, y) for x, y in shapely.get_coordinates(shape).tolist()] or [start, end]
    except (shapely.errors.ShapelyError, TypeError) as error:
        raise InputError(
            f"An edge of {label} has a geometry that is no line: {str(geometry)[:60]!r}."
        ) from error
    if math.dist(drawn[0], end) + math.dist(drawn[-1], start) < (
        math.dist(drawn[0], start) + math.dist(drawn[-1], end)
    ):
        drawn.reverse()
    return [start, *drawn[1:-1], end]


def _is_one_wkt_line(geometry: object) -> bool:
    """Collections are kept from the parser, as they can nest deeply enough to crash it."""
    return isinstance(geometry, str) and geometry.lstrip().upper().startswith(
        ("LINESTRING", "MULTILINESTRING")
    )
