"""What one server process shares between its requests. All of it is a cache: none of it is per visitor."""

from functools import cached_property

import flask

from routing.roads.network import Network
from routing.roads.opening import open_named
from routing.roads.tiles import RoadTiles
from routing.trips.cache import Cache
from routing.trips.example import Example, find_example
from routing.trips.planner import Planner, new_dt_graph_cache

OPEN_NETWORKS = 3


class Region:
    """An open network, with what the server derives from it."""

    def __init__(self, planner: Planner) -> None:
        self.network, self.planner = planner.network, planner
        self.tiles = RoadTiles(planner.network)

    @cached_property
    def example(self) -> Example | None:
        return find_example(self.planner)


class Context:
    """The server's settings, and the networks that it has open."""

    def __init__(self, network: Network, *, offline: bool) -> None:
        self.offline = offline
        self._dt_graphs = new_dt_graph_cache()
        self._default = self._region_of(network)
        self._others: Cache[Region] = Cache(OPEN_NETWORKS)

    def region(self, name: str | None) -> Region:
        """Return the network of this name, or the one that the server was started with."""
        if not name or name == self._default.network.name:
            return self._default
        return self._others.get(name, lambda: self._region_of(open_named(name)))

    def planner(self, network: str | None) -> Planner:
        return self.region(network).planner

    def _region_of(self, network: Network) -> Region:
        return Region(Planner(network, cache=self._dt_graphs))


def context() -> Context:
    """Return the context of the app that is answering."""
    found: Context = flask.current_app.extensions["dtroute"]
    return found
