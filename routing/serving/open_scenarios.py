"""The scenarios that one server process has read and applied. All of it is a cache of the store."""

from routing.cache import Cache
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.trips.scenario_router import ScenarioRouter

CACHE_BYTES = 96 * 2**20
"""For the scenarios, and as much again for their planners."""
_SCENARIO_BYTES_PER_JSON_BYTE = 6
_PLANNER_BYTES_PER_TIME_BYTE = 10
_BYTES_PER_LISTED_INT = 40


class OpenScenarios:
    """Only ids are cached, never names: another process may save over a name at any time."""

    def __init__(self) -> None:
        self.store = ScenarioStore()
        self._scenarios: Cache[Scenario] = Cache(CACHE_BYTES, lambda each: _share(_scenario_bytes(each)))
        self._scopes: Cache[ScenarioRouter] = Cache(CACHE_BYTES, lambda each: _share(_scope_bytes(each)))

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
        return self._scopes.get((unedited.network.version, scenario.id), lambda: unedited.under(scenario))


def _scenario_bytes(scenario: Scenario) -> int:
    return len(scenario.to_json()) * _SCENARIO_BYTES_PER_JSON_BYTE


def _scope_bytes(router: ScenarioRouter) -> int:
    """Its scenario may outlive the other cache's entry, so that counts too."""
    planner_bytes = router.network.segment_time_cs.nbytes * _PLANNER_BYTES_PER_TIME_BYTE
    return planner_bytes + len(router.unmatched) * _BYTES_PER_LISTED_INT + _scenario_bytes(router.scenario)


def _share(estimate_bytes: int) -> int:
    """A before and an after always fit, however large, and tiny entries cannot pile up without end."""
    return min(max(estimate_bytes, CACHE_BYTES // 1000), CACHE_BYTES // 2)
