"""The networks and scenarios that one server process has open."""

from typing import Any

from routing.cache import Cache
from routing.legs.background import Background
from routing.legs.dt_graphs import DTGraphs
from routing.legs.finder import LegCache
from routing.networks.opening import open_named
from routing.networks.store import BUILT_IN, StoredNetwork, free_name, stamp, stored_networks
from routing.roads.network import Network
from routing.scenarios.scenario import Scenario
from routing.serving.open_scenarios import OpenScenarios
from routing.serving.region import Region
from routing.trips.scenario_router import ScenarioRouter

OPEN_NETWORKS = 4


class Workspace:
    """Requests that name no network get `network`. Threads may share it."""

    def __init__(self, network: Network) -> None:
        self.scenarios = OpenScenarios()
        self._cache = LegCache(DTGraphs(background=Background()))
        self.default_name = network.name
        stored = {entry.about.version for entry in stored_networks() if entry.about}
        # Roads that came from no store cannot change, so they stay open.
        self._fixed = None if network.version in stored else self._region_of(network)
        self._others: Cache[Region] = Cache(OPEN_NETWORKS)

    def region(self, name: str | None) -> Region:
        """Return the network of this name, or the one that the server was started with.

        Another process may replace or remove a stored network at any time. If that was the default, the
        built-in network takes its place.
        """
        chosen = name or self.default_name
        if self._fixed and chosen == self.default_name:
            return self._fixed
        stored_as = stamp(chosen)
        if not name and stored_as is None:
            chosen = BUILT_IN
        return self._others.get((chosen, stored_as), lambda: self._region_of(open_named(chosen)))

    @property
    def file_network_name(self) -> str | None:
        """The name of the network that the server was started with, unless that is a stored one."""
        return self.default_name if self._fixed else None

    def free_name(self, name: str) -> str:
        """Return a name for a new network that the served file does not hide."""
        free = free_name(name)
        return free_name(f"{free} 2") if free == self.file_network_name else free

    def router(self, network: str | None, scenario: Scenario | None = None) -> ScenarioRouter:
        """Return the network that `region` finds, under the scenario."""
        unedited = self.region(network).router
        return unedited if scenario is None else self.scenarios.router(unedited, scenario)

    def list_networks(self) -> list[dict[str, Any]]:
        """Describe all that `region` can open."""
        entries = {BUILT_IN: {"origin": "built_in"}} | {one.name: _stored(one) for one in stored_networks()}
        if self.file_network_name not in (None, BUILT_IN):
            entries[self.file_network_name] = {"origin": "file"}
        return [{"name": name, **rest} for name, rest in entries.items()]

    def _region_of(self, network: Network) -> Region:
        return Region(ScenarioRouter.of(network, cache=self._cache))


def _stored(entry: StoredNetwork) -> dict[str, Any]:
    if not entry.about:
        return {"origin": "stored", "problem": entry.problem}
    return {"origin": "stored", "version": entry.about.version, "report": entry.about.report}
