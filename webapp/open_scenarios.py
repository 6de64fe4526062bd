"""The scenarios that one server process has read and applied. All of it is a cache of the store."""

from dataclasses import dataclass

from routing.cache import Cache
from routing.scenarios.applying import Applied, apply
from routing.scenarios.scenario import Scenario
from routing.scenarios.store import ScenarioStore
from routing.trips.planner import Planner

CACHE_BYTES = 96 * 2**20
"""For the scenarios, and as much again for their planners."""
_SCENARIO_BYTES_PER_JSON_BYTE = 6
_PLANNER_BYTES_PER_TIME_BYTE = 8
_BYTES_PER_LISTED_INT = 40


@dataclass(frozen=True)
class Edited:
    """A network under a scenario."""

    applied: Applied
    planner: Planner

    @property
    def estimate_bytes(self) -> int:
        planner_bytes = self.applied.segment_time_cs.nbytes * _PLANNER_BYTES_PER_TIME_BYTE
        return planner_bytes + len(self.applied.unmatched) * _BYTES_PER_LISTED_INT


class OpenScenarios:
    """Only ids are cached, never names: another process may save over a name at any time."""

    def __init__(self) -> None:
        self.store = ScenarioStore()
        self._scenarios: Cache[Scenario] = Cache(
            CACHE_BYTES, lambda scenario: _share(len(scenario.to_json()) * _SCENARIO_BYTES_PER_JSON_BYTE)
        )
        self._edited: Cache[Edited] = Cache(CACHE_BYTES, lambda edited: _share(edited.estimate_bytes))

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

    def edited(self, unedited: Planner, scenario: Scenario) -> Edited:
        network = unedited.network

        def build() -> Edited:
            applied = apply(scenario, network)
            is_changed = applied.segment_time_cs is not network.segment_time_cs
            return Edited(applied, unedited.with_times(applied.segment_time_cs) if is_changed else unedited)

        return self._edited.get((network.version, scenario.id), build)


def _share(estimate_bytes: int) -> int:
    """A before and an after always fit, however large, and tiny entries cannot pile up without end."""
    return min(max(estimate_bytes, CACHE_BYTES // 1000), CACHE_BYTES // 2)
