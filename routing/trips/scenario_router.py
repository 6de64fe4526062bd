"""A network under a scenario. The commands, the API, tables and `Router` all hand their itineraries to it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from routing.errors import Notice
from routing.legs.finder import LegCache, LegFinder
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.roads.turning import turn_arcs_of
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.hours import slowdown_of
from routing.traffic.kinds import missing_tags
from routing.traffic.rules import closed_segments, timing_at_limits
from routing.traffic.schedule import Schedule, Times
from routing.traffic.timings import timing_in_traffic
from routing.trips.budgets import KIND_BY_BUDGET, TURNS
from routing.trips.constraints import Constraints
from routing.trips.departures import latest_departure
from routing.trips.itinerary import Itinerary, schedule_and_limit
from routing.trips.notices import has_passed, moved_far
from routing.trips.planner import Planner, waypoints_of
from routing.trips.relaxing import RemedySearch
from routing.trips.trip import Trip


class ScenarioRouter:
    """Plans trips on a network with a scenario's edits. Make one with `of`. Threads may share it."""

    def __init__(self, unedited: LegFinder, scenario: Scenario) -> None:
        self.network, self.scenario, self._unedited = unedited.network, scenario, unedited
        self.applied = applied = apply(scenario, self.network)
        """What the scenario sets on each road."""
        self.unmatched = applied.unmatched
        """The positions, from 0, of the edits that select no road of this network."""
        is_changed = applied.segment_time_cs is not self.network.segment_time_cs
        self.finder = (
            unedited.with_timing(Timing(self.network, applied.segment_time_cs)) if is_changed else unedited
        )
        """The finder for a car at the speed limits."""

    @classmethod
    def of(
        cls, network: Network, scenario: Scenario | None = None, cache: LegCache | None = None
    ) -> "ScenarioRouter":
        return cls(LegFinder(network, cache=cache), scenario or Scenario())

    def under(self, scenario: Scenario) -> "ScenarioRouter":
        """Return the same roads under this scenario, in place of the present one. They share their cache."""
        return ScenarioRouter(self._unedited, scenario)

    def schedule(self, times: Times, driving: Driving = BY_CAR) -> Schedule | None:
        """Put the times on the network's clock. None stands for the speed limits."""
        return schedule_and_limit(self.network, times, Constraints(driving=driving))[0]

    def finder_at(self, schedule: Schedule | None, driving: Driving = BY_CAR) -> LegFinder:
        """Return the finder for a departure's traffic. Departures in the same situation share one."""
        network, applied, key = self.network, self.applied, (self.scenario.id, driving)
        closed = closed_segments(network, driving)
        if schedule:
            costs, slowdown = schedule.model.costs, slowdown_of(schedule.level)
            return self._unedited.cached(
                (key, schedule.situation),
                lambda: timing_in_traffic(network, costs, slowdown, applied, schedule.holding, driving),
                closed,
            )
        if driving == BY_CAR:
            return self.finder
        return self._unedited.cached(key, lambda: timing_at_limits(network, applied, driving), closed)

    def plan(self, itinerary: Itinerary) -> Trip:
        """Find every best route of the trip.

        Raises:
            InputError: A point is far from every road.
            BudgetError: A search needs too many dt nodes, or there are too many routes.
        """
        waypoints = waypoints_of(
            self.network, [stop.position for stop in itinerary.stops], itinerary.constraints.driving
        )
        trip = self.plan_through(waypoints, itinerary)
        warnings = (
            *itinerary.notices,
            *(has_passed(trip.depart) if trip.depart and trip.front and itinerary.follows_arrival else ()),
            *self.warnings(is_timed=bool(trip.schedule), constraints=itinerary.constraints),
            *moved_far(waypoints),
            *datum_hints(self.network, itinerary.assumed),
        )
        return replace(trip, warnings=warnings, late=trip.late and replace(trip.late, warnings=warnings))

    def plan_through(self, waypoints: list[Waypoint], itinerary: Itinerary) -> Trip:
        """Do as `plan`, for stops that are already on the roads, and without the warnings."""
        planner_of = partial(self._planner, waypoints)
        planner = planner_of(itinerary)
        if itinerary.schedule and itinerary.schedule.is_worked_back and (arrive := itinerary.deadline):
            last_minute = itinerary.leaving_at(arrive.replace(second=0, microsecond=0))
            itinerary = itinerary.leaving_at(
                latest_departure(planner, last_minute, arrive, on_shortest=True)[0]
            )
        search = RemedySearch(self.network, partial(self.plan_through, waypoints), planner_of)
        return replace(planner.plan(itinerary), find_remedies=search)

    def warnings(self, *, is_timed: bool, constraints: Constraints) -> Iterator[Notice]:
        """Yield what a user should know of any trip with a departure, or with these constraints."""
        if is_timed and not self.network.details:
            yield Notice(
                "old_network",
                f"{self.network.name} was stored without its signals and signs: "
                "import or download it again for better times.",
            )
        if is_timed and self.applied.slows_every_road:
            yield Notice(
                "slowed_twice",
                "The scenario slows every road, on top of the traffic at that hour. "
                "If it stands for the rush hour, leave it out.",
            )
        if constraints:
            budgeted = {kind for name, kind in KIND_BY_BUDGET.items() if name in constraints.at_most}
            yield from missing_tags(self.network, constraints.driving, budgeted)

    def _planner(self, waypoints: list[Waypoint], itinerary: Itinerary) -> Planner:
        return Planner(partial(self._finder_for, itinerary.constraints), waypoints)

    def _finder_for(self, constraints: Constraints, schedule: Schedule | None) -> LegFinder:
        """Counting turns needs an arc for each, which only the timing of a departure has anyway."""
        finder = self.finder_at(schedule, constraints.driving)
        if schedule or TURNS not in constraints.at_most:
            return finder
        timing = finder.timing
        return finder.cached(
            (timing.key, TURNS),
            lambda: Timing(self.network, timing.segment_time_cs, turn_arcs_of(self.network, timing.arcs)),
        )
