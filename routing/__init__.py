"""The shortest route that is still in time: the DT algorithm, and the road networks that it runs on."""

from routing.dt.dt_graph import DTGraph, build_dt_graph
from routing.dt.graph import Graph
from routing.dt.selection import shortest_within
from routing.dt.variant_tree import Route, VariantTree, build_variant_tree
from routing.errors import BudgetError, InputError, NotFoundError, RoutingError
from routing.roads.importing import import_graph
from routing.scenarios.applying import apply as apply_scenario
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.scenarios.tables.files import read_edits, write_roads

__all__ = [
    "BudgetError",
    "DTGraph",
    "Edit",
    "Graph",
    "InputError",
    "NotFoundError",
    "Route",
    "RoutingError",
    "Scenario",
    "ScenarioStore",
    "VariantTree",
    "apply_scenario",
    "build_dt_graph",
    "build_variant_tree",
    "import_graph",
    "read_edits",
    "shortest_within",
    "write_roads",
]
