"""A network under a scenario. The commands, the API and `Router` all plan their trips here."""

from collections.abc import Iterator
from dataclasses import replace

from routing.errors import Notice
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.roads.timing import Timing
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.traffic.country import country_of
from routing.traffic.hours import slowdown_of
from routing.traffic.rules import conditions_of
from routing.traffic.schedule import Schedule, Times
from routing.trips.dt_graphs import DTGraphs
from routing.trips.notices import moved_far
from routing.trips.planner import Planner
from routing.trips.request import TripRequest
from routing.trips.trip import Trip


class Scope:
    """Which roads, with which edits. Make one with `of` or `under`. Threads may share it."""

    def __init__(self, unedited: Planner, scenario: Scenario) -> None:
        self.network, self.scenario, self._unedited = unedited.network, scenario, unedited
        self._applied = applied = apply(scenario, self.network)
        self.unmatched = applied.unmatched
        """The positions, from 0, of the edits that select no road of this network."""
        is_changed = applied.segment_time_cs is not self.network.segment_time_cs
        self.planner = unedited.with_times(applied.segment_time_cs) if is_changed else unedited
        """For the times of the speed limits."""

    @classmethod
    def of(cls, network: Network, scenario: Scenario | None = None, cache: DTGraphs | None = None) -> "Scope":
        return cls(Planner(network, cache=cache), scenario or Scenario())

    def under(self, scenario: Scenario) -> "Scope":
        """Return the same roads under this scenario, in place of the present one. They share DT graphs."""
        return Scope(self._unedited, scenario)

    def schedule(self, times: Times) -> Schedule | None:
        return (
            times.schedule(country_of(self.network), conditions=conditions_of(self.network))
            if times.is_timed
            else None
        )

    def planner_at(self, schedule: Schedule | None) -> Planner:
        """Return the planner for a departure's traffic. Departures in the same situation share one."""
        if schedule is None:
            return self.planner
        costs, level, unedited = schedule.model.costs, schedule.level, self._unedited
        return unedited.kept(
            (self.scenario.id, schedule.situation),
            lambda: unedited.streets.timing(costs, slowdown_of(level), self._applied, schedule.holding),
        )

    def plan(self, request: TripRequest) -> Trip:
        """Find every best route of the trip. It raises what `Planner.plan` does."""
        trips: dict[Timing, Trip] = {}

        def trip_at(schedule: Schedule | None) -> Trip:
            if (planner := self.planner_at(schedule)).timing not in trips:
                trips[planner.timing] = planner.plan(
                    request.source, request.destination, request.via, request.each_stop_s
                )
            return replace(trips[planner.timing], schedule=schedule)

        schedule = self.schedule(request.times)
        if schedule and schedule.is_worked_back:
            schedule = schedule.worked_back(lambda guess: next(iter(trip_at(guess).allow_s), None))
        limit_s = schedule.limit_s if schedule else request.times.limit_s
        trip = trip_at(schedule)
        warnings = (
            *self.warnings(request.times),
            *moved_far(trip.waypoints),
            *datum_hints(self.network, request.assumed),
        )
        return replace(trip, limit_s=limit_s, warnings=warnings)

    def warnings(self, times: Times) -> Iterator[Notice]:
        """Yield what a user should know of any trip with these times."""
        for name in times.unused:
            yield Notice("unused", f"{name} is not used, as the trip has neither a departure nor an arrival.")
        if times.is_timed and not self.network.details:
            yield Notice(
                "old_network",
                f"{self.network.name} was stored without its signals and signs: "
                "import or download it again for better times.",
            )
        if times.is_timed and self._applied.slows_every_road:
            yield Notice(
                "slowed_twice",
                "The scenario slows every road, on top of the traffic at that hour. "
                "If it stands for the rush hour, leave it out.",
            )
