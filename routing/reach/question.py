"""A question to Reach, and its answer before any shape is drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real

import numpy as np

from routing.arrays import Floats
from routing.batch.places import Places
from routing.errors import InputError, Notice
from routing.reach.reading import Points
from routing.reach.times import MAX_REACH_PLACES, NO_PLACE, Nearest, RoadTimes
from routing.roads.coordinates import PositionReader
from routing.roads.misses import datum_hints
from routing.roads.network import CS_PER_S
from routing.roads.snapping import MAX_GAP_M, Waypoint, nearest_places
from routing.traffic.chance import Margin, most_driving_cs
from routing.traffic.rules import closed_segments
from routing.traffic.schedule import Schedule, Times
from routing.trips.constraints import Constraints
from routing.trips.notices import moved_far
from routing.trips.planner import waypoints_of
from routing.trips.scenario_router import ScenarioRouter

MAX_BANDS = 24
MAX_WITHIN_S = 24 * 3600


@dataclass(frozen=True, kw_only=True)
class ReachQuestion:
    """What lies within these times of the nearest of the places."""

    places: Places
    within_s: Sequence[float]
    """They are put in order."""
    towards: bool = False
    times: Times = field(default_factory=Times)
    constraints: Constraints = field(default_factory=Constraints)
    points: Points | None = None

    def __post_init__(self) -> None:
        given = list(self.within_s)
        for time_s in given:
            if not (isinstance(time_s, Real) and 0 < float(time_s) <= MAX_WITHIN_S):
                raise InputError(
                    f"A band's time must be more than 0 and at most {MAX_WITHIN_S:,} seconds, "
                    f"not {time_s!r:.40}."
                )
        object.__setattr__(self, "within_s", sorted({float(time_s) for time_s in given}))
        if not 0 < len(self.within_s) <= MAX_BANDS:
            raise InputError(f"Give the times of 1 to {MAX_BANDS} bands, not {len(self.within_s):,}.")
        if (count := len(self.places.positions)) > MAX_REACH_PLACES:
            raise InputError(f"Reach takes {MAX_REACH_PLACES:,} places at most, not {count:,}.")
        if self.constraints.at_most:
            raise InputError("Reach goes by time alone, and takes no budget.")
        if self.times.arrive is not None:
            raise InputError("Reach takes a departure, and no arrival: the bands say how long the way takes.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Reach:
    """The times on the roads, which answer a question. `before` has those of the roads to compare with."""

    question: ReachQuestion
    router: ScenarioRouter
    schedule: Schedule | None
    waypoints: list[Waypoint]
    times: RoadTimes
    before: RoadTimes | None
    warnings: tuple[Notice, ...]

    @cached_property
    def margin(self) -> Margin | None:
        """Only a confidence that was asked for adds one."""
        is_asked = self.question.times.confidence is not None
        return self.schedule.margin() if self.schedule and is_asked else None

    @cached_property
    def most_cs(self) -> list[int]:
        """For each band, the longest typical time within it."""
        return [most_driving_cs(time_s, self.margin) for time_s in self.question.within_s]

    @cached_property
    def counted(self) -> list[Waypoint]:
        """The points to count, each on its nearest road however far that is."""
        network, question = self.router.network, self.question
        positions = question.points.places.positions if question.points else []
        return nearest_places(
            network, positions, closed=closed_segments(network, question.constraints.driving)
        )

    def at_points(self, times: RoadTimes) -> Nearest:
        """Return the typical time of each point to count. One that is too far from every road has none."""
        time_cs, place = times.at_waypoints(self.counted)
        is_far = np.array([each.gap_m > MAX_GAP_M for each in self.counted], bool)
        return Nearest(np.where(is_far, np.inf, time_cs), np.where(is_far, NO_PLACE, place))

    def stated_s(self, time_cs: Floats) -> Floats:
        """Turn typical times into those that the bands go by."""
        time_s = time_cs / CS_PER_S
        if self.margin:
            is_known = np.isfinite(time_s)
            distinct_s, where = np.unique(time_s[is_known], return_inverse=True)
            time_s[is_known] = np.fromiter(map(self.margin.allow_s, distinct_s.tolist()), float)[where]
        return time_s


def plan_reach(
    router: ScenarioRouter,
    question: ReachQuestion,
    reader: PositionReader,
    after: ScenarioRouter | None = None,
) -> Reach:
    """Search the roads. With `after` the answer is that router's, and is compared with this one's.

    `reader` is what read the positions.
    """
    network, driving, shown = router.network, question.constraints.driving, after or router
    schedule = router.schedule(question.times, driving)
    waypoints = waypoints_of(network, question.places.positions, driving)

    def times_of(roads: ScenarioRouter) -> RoadTimes:
        return RoadTimes(roads.finder_at(schedule, driving).timing, waypoints, towards=question.towards)

    warnings = [
        *question.places.notices,
        *question.times.unused,
        *shown.warnings(is_timed=bool(schedule), constraints=question.constraints),
        *reader.named,
        *moved_far(waypoints),
        *datum_hints(network, reader.assumed),
    ]
    return Reach(
        question=question,
        router=shown,
        schedule=schedule,
        waypoints=waypoints,
        times=times_of(shown),
        before=times_of(router) if after else None,
        warnings=tuple(dict.fromkeys(warnings)),
    )
