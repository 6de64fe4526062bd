"""The trips that start at one place."""

from contextlib import suppress
from functools import partial

from routing.arrays import Ints
from routing.batch.outcomes import chosen_in
from routing.dt.dt_graph import DTGraph
from routing.errors import BudgetError
from routing.roads.snapping import Waypoint
from routing.traffic.schedule import Schedule
from routing.trips.access import ways_out
from routing.trips.doors import End, start_at
from routing.trips.dt_graphs import PAYS_AFTER_TRIPS
from routing.trips.hurry import Hurry, TimeLimit
from routing.trips.leg import Leg, build_leg, leg_pairs, search_leg
from routing.trips.planner import Planner


class Source:
    """It builds its DT graph for enough trips, if that is not too large. Else each trip is searched for."""

    def __init__(self, planner: Planner, place: Waypoint, trip_count: int) -> None:
        self._timing, self._budget = planner.timing, planner.budget
        self.way_out = ways_out(self._timing, start_at(self._timing, place))
        self.dt_graph: DTGraph | None = None
        if trip_count > PAYS_AFTER_TRIPS:
            with suppress(BudgetError):
                self.dt_graph = planner.dt_graph_of(place)[1]

    def leg(self, end: End, limit_s: float | None, schedule: Schedule | None) -> Leg:
        """Return a leg that has at least the fastest route, and the one that the limit picks."""
        if self.dt_graph is not None:
            narrow = partial(_chosen_and_fastest, limit_s, schedule)
            return build_leg(self._timing, self.dt_graph, self.way_out, end, narrow)
        limit = TimeLimit(limit_s, None, schedule.margin() if schedule else None, 0)
        return search_leg(self._timing, self._budget, self.way_out, end, Hurry(0, limit.most_time))

    def pairs(self, end: End, limit_s: float | None, schedule: Schedule | None) -> Ints:
        """Return such a leg's distances and times, which a DT graph gives without unfolding the routes."""
        if self.dt_graph is not None:
            return leg_pairs(self._timing, self.dt_graph, self.way_out, end)
        return self.leg(end, limit_s, schedule).pairs


def _chosen_and_fastest(limit_s: float | None, schedule: Schedule | None, front: Ints) -> Ints:
    chosen = chosen_in(front, limit_s, schedule)
    return front[-1:] if chosen is None or chosen == len(front) - 1 else front.take([chosen, -1], axis=0)
