"""The shortest route that is still in time: the DT algorithm, and the road networks that it runs on."""

from routing.batch.matrix import Matrix
from routing.dt.constrained import ConstrainedPath, PreparedGraph, constrained_path
from routing.dt.directed import search_between
from routing.dt.dt_graph import DTGraph, build_dt_graph
from routing.dt.graph import Graph
from routing.dt.selection import shortest_within
from routing.dt.variant_tree import Route, VariantTree, build_variant_tree
from routing.errors import BudgetError, InputError, NotFoundError, RoutingError, StorageError
from routing.roads.coordinates import LatLon
from routing.rounds.plan import Plan
from routing.router import Router
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.trips.route import RoadRoute
from routing.trips.trip import Trip

__all__ = [
    "BudgetError",
    "ConstrainedPath",
    "DTGraph",
    "Edit",
    "Graph",
    "InputError",
    "LatLon",
    "Matrix",
    "NotFoundError",
    "Plan",
    "PreparedGraph",
    "RoadRoute",
    "Route",
    "Router",
    "RoutingError",
    "Scenario",
    "ScenarioStore",
    "StorageError",
    "Trip",
    "VariantTree",
    "build_dt_graph",
    "build_variant_tree",
    "constrained_path",
    "search_between",
    "shortest_within",
]
