"""The planner: an itinerary in, its front out. Every trip of every command and endpoint is planned here."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import TIME
from routing.dt.labels import LATEST, Path
from routing.dt.units import MAX_SUM
from routing.dt.variant_tree import require_few_arcs
from routing.errors import BudgetError
from routing.legs.finder import FoundLeg, LegFinder
from routing.legs.leg import Leg, PartialSearch
from routing.legs.stages import Stages
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.roads.snapping import Waypoint, near_enough, nearest_places
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.rules import closed_segments
from routing.traffic.schedule import Schedule
from routing.trips.budgeted import BudgetedSearch
from routing.trips.chain import MAX_ROUTES, chain, quickest_chain, require_few_routes
from routing.trips.itinerary import Itinerary, Stop
from routing.trips.limit import seconds_of
from routing.trips.timed_legs import TimedLeg, TimedLegs
from routing.trips.timetable import TripClock
from routing.trips.trip import Trip

_DT_NODES_PER_LISTED_LEG = 20
"""Sending one leg of one route costs about as much as making this many dt nodes."""


class _Routes(NamedTuple):
    legs: list[Leg]
    choices: Ints
    stages: Stages
    is_whole: bool = True


class Planner:
    """Plans trips through one list of waypoints, at any departure.

    `finder_at` gives the finder for a departure's traffic.
    """

    def __init__(self, finder_at: Callable[[Schedule | None], LegFinder], waypoints: list[Waypoint]) -> None:
        self.legs = TimedLegs(finder_at, waypoints)

    def plan(self, itinerary: Itinerary) -> Trip:
        """Find every best route that keeps the windows, at the itinerary's departure.

        Raises:
            BudgetError: A search needs too many dt nodes, or there are too many routes.
        """
        legs, clock = self.legs.of(itinerary), TripClock(itinerary)
        trip = self._trip(itinerary, legs, self._routes(itinerary, legs, clock))
        if not trip.front and itinerary.has_windows and (late := self.quickest(itinerary, legs)).front:
            return replace(trip, late=late)
        return trip

    def quickest(self, itinerary: Itinerary, legs: list[TimedLeg]) -> Trip:
        """Return a trip with the route that drives least long, whatever windows it misses."""
        if itinerary.constraints.at_most:
            search = BudgetedSearch(legs, itinerary.constraints)
            return self._trip(itinerary, legs, _routes_of(search, search.quickest()))
        found = list(map(self.legs.found, legs))
        return self._trip(itinerary, legs, _chained(found, quickest_chain(found)))

    def shortest(self, itinerary: Itinerary, legs: list[TimedLeg]) -> Trip:
        """Return a trip with the shortest route that keeps the windows and the limit, if there is one."""
        clock = TripClock(itinerary)
        bounds = clock.bounds()
        bounds[-1] = clock.latest_cs(seconds_of(itinerary.limit, itinerary.schedule))
        if itinerary.constraints.at_most:
            search = BudgetedSearch(legs, itinerary.constraints, bounds[:-1])
            return self._trip(itinerary, legs, _routes_of(search, search.within(int(bounds[-1, LATEST]))))
        if len(legs) == 1:
            partial = PartialSearch(0, lambda _: int(bounds[-1, LATEST]))
            found = [legs[0].finder.find(legs[0].starts, legs[0].ends, partial)]
        else:
            found = list(map(self.legs.found, legs))
        return self._trip(itinerary, legs, _chained(found, chain(found, bounds)))

    def _routes(self, itinerary: Itinerary, legs: list[TimedLeg], clock: TripClock) -> _Routes:
        limit, schedule = itinerary.partial_limit or itinerary.limit, itinerary.schedule
        partial = None
        if itinerary.whole_front_dt_nodes is not None:
            partial = PartialSearch(
                itinerary.whole_front_dt_nodes,
                lambda quickest_cs: clock.latest_cs(seconds_of(limit, schedule, clock.allow_s(quickest_cs))),
            )
        if itinerary.constraints.at_most:
            began, search = (
                time.perf_counter(),
                BudgetedSearch(legs, itinerary.constraints, clock.bounds()[:-1]),
            )
            paths, is_whole = search.front(partial)
            require_few_routes(len(paths))
            stages = Stages(0, 0, False, round((time.perf_counter() - began) * 1000, 3), "skipped")
            return _routes_of(search, paths)._replace(stages=stages, is_whole=is_whole)
        if len(legs) == 1:
            leg, *_, stages = legs[0].finder.find(legs[0].starts, legs[0].ends, partial)
            require_few_arcs(len(leg.tree.arcs))
            require_few_routes(len(leg.pairs))
            return _Routes([leg], np.arange(len(leg.pairs))[:, None], stages, leg.is_whole)
        found, bounds = list(map(self.legs.found, legs)), clock.bounds()
        require_few_arcs(sum(len(each.leg.tree.arcs) for each in found))
        if not partial:
            return _chained(found, chain(found, bounds))
        if most_routes := min(partial.dt_nodes // (_DT_NODES_PER_LISTED_LEG * len(legs)), MAX_ROUTES):
            with suppress(BudgetError):
                return _chained(found, chain(found, bounds, most_routes))
        choices = _chosen_and_fastest(found, clock, bounds, partial)
        return _chained(found, choices)._replace(is_whole=not len(choices))

    def _trip(self, itinerary: Itinerary, legs: list[TimedLeg], routes: _Routes) -> Trip:
        schedules = tuple(leg.schedule for leg in legs)
        return Trip(itinerary, self.legs.waypoints, schedules, *routes)


def plan_under(
    finder: LegFinder,
    points: Sequence[LatLon],
    schedule: Schedule | None = None,
    stops_s: Sequence[float] = (),
) -> Trip:
    """Plan a trip with every leg under this one finder's timing. `schedule` only adds its margin."""
    services_s = (0, *(stops_s or [0] * (len(points) - 2)), 0)
    planner = Planner(lambda _: finder, waypoints_of(finder.network, points))
    return planner.plan(Itinerary(tuple(map(Stop, points, services_s)), schedule))


def waypoints_of(network: Network, points: Sequence[LatLon], driving: Driving = BY_CAR) -> list[Waypoint]:
    """Put points on the roads, by preference those open to the vehicle, or raise FarFromRoadError."""
    closed = closed_segments(network, driving)
    return [near_enough(network, each) for each in nearest_places(network, points, closed=closed)]


def _chosen_and_fastest(
    found: list[FoundLeg], clock: TripClock, bounds: Ints, partial: PartialSearch
) -> Ints:
    """Return the choices of the two routes of the front that a limit needs, without finding the others."""

    def within(most_cs: int) -> Ints:
        return chain(found, np.vstack((bounds[:-1], (most_cs, most_cs))))

    if not len(quickest := quickest_chain(found)):
        return quickest
    legs_cs = np.array([each.leg.pairs[route, TIME] for each, route in zip(found, quickest[0], strict=True)])
    quickest_cs = int(clock.cautious_cs(legs_cs)[-1])
    if not len(fastest := within(quickest_cs)):  # it misses a window, which another passage may keep
        fastest = chain(found, bounds)[-1:]
    chosen = within(min(partial.most_time(quickest_cs), MAX_SUM))
    return fastest if np.array_equal(chosen, fastest) else np.vstack((chosen, fastest))


def _chained(found: list[FoundLeg], choices: Ints) -> _Routes:
    return _Routes([each.leg for each in found], choices, Stages.total([each.stages for each in found]))


def _routes_of(search: BudgetedSearch, paths: list[Path]) -> _Routes:
    legs = search.legs(paths)
    choices = np.arange(len(paths)).repeat(len(legs)).reshape(-1, len(legs))
    return _Routes(legs, choices, Stages(0, 0, False, 0, "skipped"))
