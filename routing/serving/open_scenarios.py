"""The scenarios that one server process has read and applied. All of it is a cache of the store."""

from collections.abc import Callable

from routing.cache import Cache, Value
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.trips.scenario_router import ScenarioRouter

SCENARIOS_BYTES, MOST_SCENARIOS = 96 * 2**20, 1000
ROUTERS_BYTES, MOST_ROUTERS = 512 * 2**20, 32
"""Each person in a room may have a scenario, and applying one again costs more than a trip does."""
_SCENARIO_BYTES_PER_JSON_BYTE = 6
_ROUTER_BYTES_PER_TIME_BYTE = 10
_BYTES_PER_LISTED_INT = 40


class OpenScenarios:
    """Only ids are cached, never names: another process may save over a name at any time."""

    def __init__(self) -> None:
        self.store = ScenarioStore()
        self._scenarios = _cache_of(SCENARIOS_BYTES, MOST_SCENARIOS, _scenario_bytes)
        self._routers = _cache_of(ROUTERS_BYTES, MOST_ROUTERS, _router_bytes)

    def add(self, scenario: Scenario, *, by_visitor: bool) -> str:
        """Store a scenario without a name, keep it at hand, and return its id."""
        self._scenarios.put(self.store.add(scenario, by_visitor=by_visitor), scenario)
        return scenario.id

    def scenario(self, id_or_name: str | None) -> Scenario:
        """Return a stored scenario, or for None the one with no edits."""
        if not id_or_name:
            return Scenario()
        wanted = self.store.id_of(id_or_name)
        return self._scenarios.get(wanted, lambda: self.store.load(wanted))

    def router(self, unedited: ScenarioRouter, scenario: Scenario) -> ScenarioRouter:
        return self._routers.get((unedited.network.version, scenario.id), lambda: unedited.under(scenario))


def _scenario_bytes(scenario: Scenario) -> int:
    return len(scenario.to_json()) * _SCENARIO_BYTES_PER_JSON_BYTE


def _router_bytes(router: ScenarioRouter) -> int:
    """Its scenario may outlive the other cache's entry, so that counts too."""
    times_bytes = router.network.segment_time_cs.nbytes * _ROUTER_BYTES_PER_TIME_BYTE
    return times_bytes + len(router.unmatched) * _BYTES_PER_LISTED_INT + _scenario_bytes(router.scenario)


def _cache_of(capacity_bytes: int, most_entries: int, estimate: Callable[[Value], int]) -> Cache[Value]:
    """A before and an after always fit, however large, and tiny entries cannot pile up without end."""
    least, most = capacity_bytes // most_entries, capacity_bytes // 2
    return Cache(capacity_bytes, lambda each: min(max(estimate(each), least), most))
