"""Bring an osmnx graph from Python into the store."""

from typing import TYPE_CHECKING, Any

from routing.roads.report import Report

if TYPE_CHECKING:
    import networkx


def import_graph(graph: "networkx.Graph[Any]", name: str, *, overwrite: bool = False) -> Report:
    """Store an osmnx graph as a network, which `dtroute serve NAME` then shows. Return what was kept.

    The graph may be simplified or not, and in any coordinate system. Its nodes need `x` and `y`. An edge's
    own `length` (metres) and `travel_time` (seconds) are kept. The graph is left as it is.

    Raises:
        InputError: It has no coordinates or no roads, or the name is taken and `overwrite` is false.
    """
    # Loaded here, so that `import routing` costs no more than the three stages need.
    from routing.roads.building import build_network
    from routing.roads.sources.graph import read_graph
    from routing.roads.store import checked_name, save_network

    name = checked_name(name)
    network, report = build_network(read_graph(graph), name=name)
    save_network(network, report, overwrite=overwrite)
    return report
