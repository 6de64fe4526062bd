"""The roads that recorded trips are taken to have driven: the quickest under a model."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import datetime
from typing import NamedTuple

import numpy as np

from routing.arrays import Floats, Ints
from routing.cancelling import stop_if_abandoned
from routing.legs.leg import quickest_runs
from routing.roads.network import CS_PER_S, DM_PER_M
from routing.roads.runs import steps_of_runs
from routing.roads.snapping import Waypoint
from routing.traffic.hours import hour_weights, level_at, slowdown_of
from routing.traffic.model import Costs, TrafficModel
from routing.traffic.streets import U_TURN_S, Streets
from routing.traffic.timings import timing_in_traffic


class Drive(NamedTuple):
    """A trip that was really made."""

    source: Waypoint
    destination: Waypoint
    depart: datetime
    duration_s: float
    is_leg: bool = False
    """It begins at a stop on the way, and so has no `start_s`."""


class Amounts(NamedTuple):
    """For each drive, how much of each of the `Costs` its route holds. One with no route has NaN."""

    empty: Floats
    """`[drive, cost]`, on empty roads."""
    exposed: Floats
    """The part of `empty` that grows with the slowdown."""
    fixed_s: Floats
    """U-turns and ferries."""
    hours: Floats
    """`[drive, hour]`: its `hour_weights`."""
    distance_m: Floats
    duration_s: Floats

    def take(self, chosen: Ints) -> "Amounts":
        return Amounts(*(column[chosen] for column in self))

    @classmethod
    def joined(cls, parts: Sequence["Amounts"]) -> "Amounts":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def time_s(self, costs: Floats, slowdowns: Floats) -> Floats:
        return self.fixed_s + self.empty @ costs + (self.hours @ slowdowns) * (self.exposed @ costs)

    def typical_s(self, model: TrafficModel) -> Floats:
        return self.time_s(np.array(model.costs), np.array((*model.weekday, *model.weekend)))


def measure(
    streets: Streets,
    model: TrafficModel,
    drives: Sequence[Drive],
    advance: Callable[[int], None] = lambda _: None,
) -> Amounts:
    """Route each drive under `model`, and add up what its route holds."""
    from scipy.sparse import csr_array

    network, turns = streets.network, streets.turns
    routes = _routes(streets, model, drives, advance)

    def counted(parts: list[tuple[Ints, Floats]], width: int) -> csr_array:
        drive = np.repeat(np.arange(len(parts)), [len(columns) for columns, _ in parts])
        columns, shares = map(np.concatenate, zip(*parts, strict=True))
        return csr_array((shares, (drive, columns)), shape=(len(parts), width))

    steps = counted([steps_of_runs(network, runs) for runs in routes], network.segment_time_cs.size)
    taken = counted([(t := turns.taken(runs)[1], np.ones(len(t))) for runs in routes], len(turns.edge_in))
    step_exposure = streets.edge_exposure[2 * network.segment_stretch].repeat(2)
    turn_exposure = streets.edge_exposure[turns.edge_in]
    empty, exposed = np.zeros((2, len(drives), len(Costs._fields)))
    has_start = np.array([not drive.is_leg for drive in drives])
    for index, unit in enumerate(map(Costs._make, np.eye(len(Costs._fields)))):
        running_s, turn_s = streets.running_s(unit).ravel(), streets.wait_s(unit) + streets.turning_s(unit)
        empty[:, index] = steps @ running_s + taken @ turn_s + unit.start_s * has_start
        exposed[:, index] = steps @ (running_s * step_exposure) + taken @ (turn_s * turn_exposure)
    afloat_s = network.segment_time_cs * network.way_is_ferry[network.segment_way, None] / CS_PER_S
    unknown = np.array([0 if len(runs) else np.nan for runs in routes])
    return Amounts(
        empty=empty,
        exposed=exposed,
        fixed_s=unknown + steps @ afloat_s.ravel() + taken @ (streets.is_u_turn * float(U_TURN_S)),
        hours=np.array([hour_weights(model, streets.country, drive.depart) for drive in drives]),
        distance_m=unknown + steps @ network.segment_length_dm.repeat(2) / DM_PER_M,
        duration_s=np.array([drive.duration_s for drive in drives], np.float64),
    )


def _routes(
    streets: Streets, model: TrafficModel, drives: Sequence[Drive], advance: Callable[[int], None]
) -> list[Floats]:
    by_level = defaultdict(list)
    for number, drive in enumerate(drives):
        by_level[level_at(model, streets.country, drive.depart)].append(number)
    routes = {}
    for level, numbers in by_level.items():
        timing = timing_in_traffic(streets.network, model.costs, slowdown_of(level))
        for number in numbers:
            stop_if_abandoned()
            routes[number] = quickest_runs(timing, drives[number].source, drives[number].destination)
            advance(1)
    return [routes[number] for number in range(len(drives))]
