"""A network under a scenario. The commands, the API and `Router` all plan their trips here."""

from routing.roads.network import Network
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.trips.dt_graphs import DTGraphs
from routing.trips.planner import Planner
from routing.trips.request import TripRequest
from routing.trips.trip import Trip


class Scope:
    """Which roads, with which edits. Make one with `of` or `under`. Threads may share it."""

    def __init__(self, unedited: Planner, scenario: Scenario) -> None:
        self.network, self.scenario, self._unedited = unedited.network, scenario, unedited
        applied = apply(scenario, self.network)
        self.unmatched = applied.unmatched
        """The positions, from 0, of the edits that select no road of this network."""
        is_changed = applied.segment_time_cs is not self.network.segment_time_cs
        self.planner = unedited.with_times(applied.segment_time_cs) if is_changed else unedited

    @classmethod
    def of(cls, network: Network, scenario: Scenario | None = None, cache: DTGraphs | None = None) -> "Scope":
        return cls(Planner(network, cache=cache), scenario or Scenario())

    def under(self, scenario: Scenario) -> "Scope":
        """Return the same roads under this scenario, in place of the present one. They share DT graphs."""
        return Scope(self._unedited, scenario)

    def plan(self, request: TripRequest) -> Trip:
        """Find every best route of the trip. It raises what `Planner.plan` does."""
        return self.planner.plan(request.source, request.destination, request.via)
