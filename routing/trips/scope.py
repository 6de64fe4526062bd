"""A network under a scenario. The commands, the API and `Router` all plan their trips here."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from routing.errors import BudgetError, Notice
from routing.roads.misses import datum_hints
from routing.roads.network import Network
from routing.roads.timing import Timing
from routing.roads.turning import lay_turn_arcs
from routing.scenarios.applying import apply
from routing.scenarios.scenario import Scenario
from routing.traffic.country import country_of
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.hours import slowdown_of
from routing.traffic.kinds import missing_tags
from routing.traffic.rules import for_vehicle, timing_at_limits
from routing.traffic.schedule import Schedule, Times
from routing.trips.budgeted import BudgetedTrip, label_watcher
from routing.trips.budgets import KIND_BY_BUDGET, TURNS, in_user_units, meter_of
from routing.trips.dt_graphs import DTGraphs
from routing.trips.hurry import Hurry, TimeLimit
from routing.trips.more_limits import MoreLimits
from routing.trips.notices import moved_far
from routing.trips.planner import Planner
from routing.trips.remedies import Remedy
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
        """For a car at the speed limits."""

    @classmethod
    def of(cls, network: Network, scenario: Scenario | None = None, cache: DTGraphs | None = None) -> "Scope":
        return cls(Planner(network, cache=cache), scenario or Scenario())

    def under(self, scenario: Scenario) -> "Scope":
        """Return the same roads under this scenario, in place of the present one. They share DT graphs."""
        return Scope(self._unedited, scenario)

    def schedule(self, times: Times, driving: Driving = BY_CAR) -> Schedule | None:
        if not times.is_timed:
            return None
        return for_vehicle(times.schedule(country_of(self.network)), self.network, driving)

    def planner_at(self, schedule: Schedule | None, driving: Driving = BY_CAR) -> Planner:
        """Return the planner for a departure's traffic. Departures in the same situation share one."""
        unedited, applied, key = self._unedited, self._applied, (self.scenario.id, driving)
        if schedule:
            costs, slowdown = schedule.model.costs, slowdown_of(schedule.level)
            return unedited.kept(
                (key, schedule.situation),
                lambda: unedited.streets.timing(costs, slowdown, applied, schedule.holding, driving),
            )
        if driving == BY_CAR:
            return self.planner
        return unedited.kept(key, lambda: timing_at_limits(self.network, applied, driving))

    def plan(self, request: TripRequest) -> Trip:
        """Find every best route of the trip. It raises what `Planner.plan` does."""
        found: dict[Timing, tuple[Trip, BudgetedTrip | None]] = {}

        def plan_at(schedule: Schedule | None) -> tuple[Trip, BudgetedTrip | None]:
            planner = self.planner_at(schedule, request.more.driving)
            if planner.timing not in found:
                found[planner.timing] = self._search(planner, request, schedule)
            trip, search = found[planner.timing]
            return replace(trip, schedule=schedule), search

        schedule = self.schedule(request.times, request.more.driving)
        if schedule and schedule.is_worked_back:
            schedule = schedule.worked_back(lambda guess: next(iter(plan_at(guess)[0].allow_s), None))
        trip, search = plan_at(schedule)
        limit_s = schedule.limit_s if schedule else request.times.limit_s
        if (request.extra_percent, request.within_s) != (None, None) and trip.front:
            limit_s = TimeLimit.of(request, schedule).given(trip.allow_s[-1])
        return replace(
            trip,
            limit_s=limit_s,
            warnings=(
                *request.named,
                *self.warnings(request.times, request.more),
                *moved_far(trip.waypoints),
                *datum_hints(self.network, request.assumed),
            ),
            more=request.more,
            find_remedies=partial(self._remedies, request, search),
        )

    def _search(
        self, planner: Planner, request: TripRequest, schedule: Schedule | None
    ) -> tuple[Trip, BudgetedTrip | None]:
        source, via, destination, stops_s = (
            request.source,
            request.via,
            request.destination,
            request.each_stop_s,
        )
        hurry = (
            Hurry(request.patience, TimeLimit.of(request, schedule).most_time) if request.patience else None
        )
        if not (at_most := request.more.at_most):
            return planner.plan(source, destination, via, stops_s, hurry), None
        meter, timing = meter_of(self.network, request.more.driving.kind), planner.timing
        if TURNS in at_most and not schedule:
            planner = planner.kept(
                (timing.key, TURNS),
                lambda: Timing(self.network, timing.segment_time_cs, lay_turn_arcs(meter.turns, timing.arcs)),
            )
        return planner.plan_within((source, *via, destination), stops_s, meter, at_most, hurry)

    def _remedies(
        self, request: TripRequest, search: BudgetedTrip | None, trip: Trip, limit_s: float | None
    ) -> Iterator[Remedy]:
        if trip.schedule and trip.schedule.is_worked_back:  # the departure gives way
            limit_s = None
        most_time = TimeLimit(limit_s, None, trip.margin, sum(trip.stops_s)).most_time(0)
        for name in request.more.at_most:
            with suppress(BudgetError):
                if search and (least := search.least_of(name, most_time, label_watcher())) is not None:
                    yield Remedy(name, in_user_units(name, least))
        if trip.front:
            yield Remedy("limit_s", trip.allow_s[-1])
        for remedy, freer in request.more.freer():
            with suppress(BudgetError):
                allow_s = self.plan(replace(request, more=freer).for_its_limit(is_hurried=True)).allow_s
                if allow_s and (limit_s is None or allow_s[-1] <= limit_s):
                    yield remedy

    def warnings(self, times: Times, more: MoreLimits | None = None) -> Iterator[Notice]:
        """Yield what a user should know of any trip with these times and limits."""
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
        if more:
            budgeted = {kind for name, kind in KIND_BY_BUDGET.items() if name in more.at_most}
            yield from missing_tags(self.network, more.driving, budgeted)
