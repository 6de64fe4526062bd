"""A planned trip: all its best routes, of which a limit picks one."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cache, cached_property, partial
from operator import itemgetter
from typing import TYPE_CHECKING, Literal

import numpy as np

from routing.arrays import Ints
from routing.dt.arcs import DISTANCE, TIME
from routing.dt.selection import select_leaf
from routing.errors import BudgetError, Notice
from routing.legs.leg import Leg
from routing.legs.stages import Stages
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.traffic.chance import Margin
from routing.traffic.clock import later
from routing.traffic.schedule import Schedule
from routing.trips.budgets import meter_of
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.limit import seconds_of
from routing.trips.notices import RuleMet, has_notices, met_on, rule_notice
from routing.trips.remedies import Remedies, Remedy
from routing.trips.route import RoadRoute, frame_of
from routing.trips.timetable import TripClock, Visit

if TYPE_CHECKING:
    import geopandas

NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE = 100, 0.01
MUCH_QUICKER_S, MUCH_QUICKER_SHARE = 60, 0.03
"""The larger of the absolute and the relative threshold applies, as in static/js/limit/selection.js."""


@dataclass(frozen=True, eq=False, repr=False)
class Trip:
    """The Pareto front of the routes through an itinerary's stops that keep its windows."""

    itinerary: Itinerary
    waypoints: list[Waypoint]
    schedules: tuple[Schedule | None, ...]
    """For each leg, the departure whose traffic and rules it is timed by."""
    legs: list[Leg]
    choices: Ints
    """`[route, leg]`: which of the leg's routes it takes."""
    stages: Stages
    is_whole: bool = True
    """False if the front was too large, and holds only the fastest route and the one that its limit picks."""
    late: "Trip | None" = None
    """If no route keeps the windows, a trip with the quickest route, whose timetable shows what is missed."""
    warnings: tuple[Notice, ...] = ()
    find_remedies: Callable[["Trip", float | None], Remedies] = lambda *_: Remedies()
    _remedies: dict[float | None, Remedies] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        return f"<Trip with {len(self.choices):,} routes>"

    @cached_property
    def leg_pairs(self) -> Ints:
        """`[route, leg]`: decimetres and centiseconds of driving."""
        if len(self.legs) == 1:
            return self.legs[0].pairs[self.choices]
        return np.stack(
            [leg.pairs[rows] for leg, rows in zip(self.legs, self.choices.T, strict=True)], axis=1
        )

    @cached_property
    def pairs(self) -> Ints:
        """Each route's decimetres and typical centiseconds, with its stops and waits."""
        if len(self.legs) == 1:
            return self.leg_pairs[:, 0]
        times_cs = self.clock.typical_cs(self.leg_pairs[..., TIME])[:, -1]
        return np.column_stack((self.leg_pairs[..., DISTANCE].sum(axis=1), times_cs))

    @cached_property
    def front(self) -> list[tuple[float, float]]:
        """Metres and seconds of each route, shortest and slowest first. Empty if there is no route."""
        return [(distance / DM_PER_M, time / CS_PER_S) for distance, time in self.pairs.tolist()]

    @cached_property
    def allow_s(self) -> list[float]:
        """For each route, the least limit that it meets: its time at the confidence, or else its time."""
        if not self.schedule:
            return [time_s for _, time_s in self.front]
        cautious_cs = self.clock.cautious_cs(self.leg_pairs[..., TIME])[:, -1]
        return list(map(self.clock.allow_s, cautious_cs.tolist()))

    @cached_property
    def clock(self) -> TripClock:
        return TripClock(self.itinerary)

    @property
    def timing(self) -> Timing:
        """The travel times at the departure, which are those of the first leg."""
        return self.legs[0].timing

    @property
    def schedule(self) -> Schedule | None:
        """None where times are those of the speed limits."""
        return self.itinerary.schedule

    @property
    def constraints(self) -> Constraints:
        return self.itinerary.constraints

    more = constraints  # its name in released versions

    @property
    def stops_s(self) -> tuple[float, ...]:
        """How long the vehicle stands at each via point, without any wait."""
        return tuple(stop.service_s for stop in self.itinerary.via)

    @cached_property
    def names(self) -> list[str]:
        """What each point is called: its own name, or else its road's, or else its position."""
        points = zip(self.itinerary.stops, self.waypoints, strict=True)
        return [stop.name or point.road_name or str(point.asked) for stop, point in points]

    @property
    def margin(self) -> Margin | None:
        return self.clock.margin()

    @cached_property
    def limit_s(self) -> float | None:
        """The limit that it was planned with, or that its departure and arrival give."""
        return seconds_of(
            self.itinerary.limit, self.schedule, self.allow_s[-1] if len(self.choices) else None
        )

    @property
    def depart(self) -> datetime | None:
        """The departure, on the network's clock. If only an arrival was given, this is when to leave."""
        return self.schedule.depart if self.schedule else None

    @property
    def arrive(self) -> datetime | None:
        """The time to be there by, under the trip's own limit."""
        return self.deadline(None)

    def deadline(self, limit_s: float | None) -> datetime | None:
        limit_s = self.limit_or_own(limit_s)
        return None if self.depart is None or limit_s is None else later(self.depart, limit_s)

    def limit_or_own(self, limit_s: float | None) -> float | None:
        return self.limit_s if limit_s is None else limit_s

    def status(self, limit_s: float | None = None) -> Literal["ok", "too_tight", "unreachable"]:
        """Tell whether a route keeps the windows and the limit, or all are too slow, or there is none."""
        if self.select(limit_s) is not None:
            return "ok"
        return "too_tight" if self.front or self.late else "unreachable"

    def chance(self, index: int, limit_s: float | None = None) -> float | None:
        """Return the chance that the route of `front[index]` meets the limit."""
        limit_s = self.limit_or_own(limit_s)
        if limit_s is None or not self.schedule:
            return None
        return self.clock.chance(self.leg_pairs[index, :, TIME].tolist(), limit_s)

    def range_s(self, index: int) -> tuple[float, float]:
        """Return the times between which eight drives in ten take on this route. It needs a departure."""
        assert self.schedule
        clocks = (
            TripClock(replace(self.itinerary, schedule=replace(self.schedule, confidence=each)))
            for each in (10, 90)
        )
        low_s, high_s = (
            each.allow_s(int(each.cautious_cs(self.leg_pairs[index, :, TIME])[-1])) for each in clocks
        )
        return low_s, high_s

    def timetable(self, index: int, limit_s: float | None = None) -> list[Visit]:
        """Return an entry for each via point and the destination, for the route of `front[index]`."""
        return self.clock.timetable(self.leg_pairs[index], self.names[1:], self.limit_or_own(limit_s))

    @property
    def missed(self) -> dict[int, Visit]:
        """If no route keeps the windows, the via points that the quickest misses, by their numbers from 1."""
        visits = self.late.timetable(0)[:-1] if self.late else []
        return {number: visit for number, visit in enumerate(visits, 1) if visit.late_s}

    def route(self, index: int, limit_s: float | None = None) -> RoadRoute:
        """Return the route of `front[index]`. Its `on_time_chance` is that of meeting `limit_s`."""
        runs = [leg.runs_of(choice) for leg, choice in zip(self.legs, self.choices[index], strict=True)]
        return RoadRoute(
            *self.front[index],
            self.timing,
            runs,
            allow_s=self.allow_s[index] if self.schedule else None,
            on_time_chance=self.chance(index, limit_s),
            start_cs=self.legs[0].way_out.end.start_cs,
            leg_timings=tuple(leg.timing for leg in self.legs),
            make_timetable=partial(self.timetable, index, limit_s),
        )

    def notices(self, index: int | None) -> list[Notice]:
        """Return the trip's warnings, and those of the route of `front[index]`."""
        return [*self.warnings, *(() if index is None else self.route_notices(index))]

    def route_notices(self, index: int) -> list[Notice]:
        """Return the warnings of one route. Its timed rules are checked at the time when it gets to them."""
        network, driving, notices = self.timing.network, self.constraints.driving, list[Notice | None]()
        if not has_notices(network, driving):
            return []
        legs_cs, left_s = self.leg_pairs[index, :, TIME], list[float]()
        for leg, choice in enumerate(self.choices[index].tolist()):
            own, rules = self._met_on(leg, choice)
            notices += own
            if rules and not left_s:
                left_s = [0, *(self.clock.typical_cs(legs_cs)[:-1] / CS_PER_S + self.stops_s)]
            for rule in rules:
                reached = self.depart and later(
                    self.depart, left_s[leg] + rule.share * legs_cs[leg] / CS_PER_S
                )
                notices.append(rule_notice(network, driving, rule, self.schedules[leg], reached))
        return list(dict.fromkeys(filter(None, notices)))

    @cached_property
    def _met_on(self) -> Callable[[int, int], tuple[list[Notice], list[RuleMet]]]:
        """Many routes of a front share one route of a leg."""
        legs, driving = self.legs, self.constraints.driving
        return cache(lambda leg, choice: met_on(legs[leg].timing, legs[leg].runs_of(choice), driving))

    def select(self, limit_s: float | None = None) -> int | None:
        """Return where in `front` the route of `shortest_within` is."""
        if not self.is_whole and limit_s not in (None, self.limit_s):
            raise BudgetError("The trip has too many best routes to find them all: plan it with that limit.")
        return select_leaf(self.allow_s, self.limit_or_own(limit_s))

    def uses(self, index: int) -> dict[str, float]:
        """Return what the route of `front[index]` uses of each budget: turns, and metres of the others."""
        vehicle = self.constraints.driving.vehicle
        return meter_of(self.timing.network).uses(self.route(index).legs, vehicle, self.schedules)

    def remedies(self, limit_s: float | None = None) -> list[Remedy]:
        """Where constraints or windows leave no route in time, return each single change that gives one."""
        return list(self.all_remedies(limit_s).single)

    def all_remedies(self, limit_s: float | None = None) -> Remedies:
        """Do as `remedies`, and where no single change will do, find changes that do it together."""
        limit_s = self.limit_or_own(limit_s)
        if limit_s not in self._remedies:
            is_stuck = (self.constraints or self.itinerary.has_windows) and self.select(limit_s) is None
            self._remedies[limit_s] = self.find_remedies(self, limit_s) if is_stuck else Remedies()
        return self._remedies[limit_s]

    def shortest_within(self, limit_s: float | None = None) -> RoadRoute | None:
        """Return the shortest route that takes at most `limit_s`, if there is one.

        With a departure, the limit holds at the confidence. None means the trip's own limit, if it has one.
        """
        index = self.select(limit_s)
        return None if index is None else self.route(index, limit_s)

    def suggest(self, limit_s: float | None = None) -> int | None:
        """Return where in `front` the route of `suggested` is."""
        if (chosen := self.select(limit_s)) is None or not self.is_whole:
            return None
        distance_m, time_s = self.front[chosen]
        most_m = distance_m + max(NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE * distance_m)
        index = bisect_right(self.front, most_m, key=itemgetter(0)) - 1
        is_worth_it = time_s - self.front[index][1] >= max(MUCH_QUICKER_S, MUCH_QUICKER_SHARE * time_s)
        return index if is_worth_it else None

    def suggested(self, limit_s: float | None = None) -> RoadRoute | None:
        """Return a route that is nearly as short as that of `shortest_within` and much quicker, if any is."""
        index = self.suggest(limit_s)
        return None if index is None else self.route(index, limit_s)

    def to_geodataframe(self) -> "geopandas.GeoDataFrame":
        """Return a row for each route of the front, with `distance_m`, `time_s` and the line in WGS 84."""
        if not self.is_whole:
            raise BudgetError(
                "The trip has only the routes for its limit: plan it with none to get them all."
            )
        return frame_of(self.timing.network, [self.route(index) for index in range(len(self.front))])
