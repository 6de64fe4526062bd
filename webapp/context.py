"""What one server process shares between its requests. All of it is a cache: none of it is per visitor."""

from functools import cached_property

import flask

from routing.cache import Cache
from routing.demo.example import Example, find_example
from routing.networks.opening import open_named
from routing.networks.store import BUILT_IN, free_name, stamp, stored_networks
from routing.places.gazetteer import Gazetteer
from routing.places.tiles import RoadTiles
from routing.roads.network import Network
from routing.scenarios.scenario import Scenario
from routing.trips.background import Background
from routing.trips.dt_graphs import DTGraphs
from routing.trips.planner import Planner
from webapp.open_scenarios import Edited, OpenScenarios

OPEN_NETWORKS = 4


class Region:
    """An open network, with what the server derives from it."""

    def __init__(self, planner: Planner) -> None:
        self.network, self.planner = planner.network, planner
        self.tiles = RoadTiles(planner.network)

    @cached_property
    def example(self) -> Example | None:
        return find_example(self.planner)

    @cached_property
    def gazetteer(self) -> Gazetteer:
        return Gazetteer(self.network)


class Context:
    """The server's settings, and the networks that it has open."""

    def __init__(self, network: Network, *, offline: bool, token: str | None) -> None:
        self.offline, self.token = offline, token
        self.scenarios = OpenScenarios()
        self._dt_graphs = DTGraphs(background=Background())
        self._default_name = network.name
        stored = {entry.about.version for entry in stored_networks() if entry.about}
        # Roads that came from no store cannot change, so they stay open.
        self._fixed = None if network.version in stored else self._region_of(network)
        self._others: Cache[Region] = Cache(OPEN_NETWORKS)

    def region(self, name: str | None) -> Region:
        """Return the network of this name, or the one that the server was started with.

        Another process may replace or remove a stored network at any time. If that was the default, the
        built-in network takes its place.
        """
        chosen = name or self._default_name
        if self._fixed and chosen == self._default_name:
            return self._fixed
        stored_as = stamp(chosen)
        if not name and stored_as is None:
            chosen = BUILT_IN
        return self._others.get((chosen, stored_as), lambda: self._region_of(open_named(chosen)))

    @property
    def file_network_name(self) -> str | None:
        """The name of the network that the server was started with, unless that is a stored one."""
        return self._default_name if self._fixed else None

    def free_name(self, name: str) -> str:
        """Return a name for a new network that the served file does not hide."""
        free = free_name(name)
        return free_name(f"{free} 2") if free == self.file_network_name else free

    def edited(self, network: str | None, scenario: Scenario) -> Edited:
        return self.scenarios.edited(self.region(network).planner, scenario)

    def _region_of(self, network: Network) -> Region:
        return Region(Planner(network, cache=self._dt_graphs))


def context() -> Context:
    """Return the context of the app that is answering."""
    found: Context = flask.current_app.extensions["dtroute"]
    return found
