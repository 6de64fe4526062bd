"""A network as the traffic model sees it, and the times that a model gives it."""

from collections.abc import Set
from functools import cached_property

import numpy as np

from routing.arrays import Floats, Ints
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network
from routing.roads.timing import Delays, Edited, Timing
from routing.roads.turning import TurnArcs, Turns, lay_turn_arcs
from routing.traffic.built_up import built_up
from routing.traffic.country import country_of
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.junctions import MAIN, MOTORWAY, approaches, way_ranks
from routing.traffic.model import Costs
from routing.traffic.rules import roads_while

U_TURN_S = 60
"""No other turn takes longer, which `lay_turn_arcs` relies on."""
STRAIGHT_DEG, HAIRPIN_DEG = 25, 160
RURAL_EXPOSURE = 0.12
"""The share of a city's rush hour that open country feels."""
CROSSING_SIGNAL_SHARE = 0.4
"""Signals between junctions are green for most of the time."""
CRAWL_KMH, TOWN_LIMIT_KMH = 20, 50
"""A town slows a road in full from the second limit up, and not at all where cars crawl anyway."""
MOST_FADING_S_PER_KM = 3600 * (TOWN_LIMIT_KMH - CRAWL_KMH) / TOWN_LIMIT_KMH**2
"""The greatest town delay that can fade out between those limits while the road still gets slower."""
FAST_KMH = 60
"""Cars keep a country road's limit up to this. Above it, bends and slower traffic hold them back."""
DM_PER_KM = 1000 * DM_PER_M
MOST_TIME_CS = 2**31 - 1


class Streets:
    """All that the model needs of a network, worked out once. Threads may share it."""

    def __init__(self, network: Network) -> None:
        self.network, self.country, self.turns = network, country_of(network), Turns(network)
        ends = network.stretch_ends[: network.through_count]
        is_fork = np.bincount(ends.ravel(), minlength=network.stretch_ends.max() + 1) > 2
        self._segment_rank = way_ranks(network).astype(np.int8)[network.segment_way]
        self.stretch_built_up = built_up(network, self._segment_rank[network.first_segment[:-1]])
        self._approaches = approaches(network, self.stretch_built_up, is_fork)
        self._is_driven = ~network.way_is_ferry[network.segment_way]
        openness = (1 - self.stretch_built_up).astype(np.float32)[network.segment_stretch]
        self._country_road_share = openness * (self._segment_rank != MOTORWAY)

        edge_in, edge_out, angle_deg = self.turns.edge_in, self.turns.edge_out, self.turns.angle_deg
        is_choice = is_fork[ends.take(edge_in ^ 1)]
        self._is_across = (angle_deg > 0) == self.country.drives_on_left
        self.is_u_turn = (edge_out == edge_in ^ 1) | is_choice & (abs(angle_deg) >= HAIRPIN_DEG)
        self._right_angles = is_choice * np.maximum(abs(angle_deg) - STRAIGHT_DEG, 0) / (90 - STRAIGHT_DEG)

    @cached_property
    def edge_exposure(self) -> Floats:
        """How much of a city's slowdown each edge feels."""
        return np.repeat(RURAL_EXPOSURE + (1 - RURAL_EXPOSURE) * self.stretch_built_up, 2)

    @cached_property
    def turn_arcs(self) -> TurnArcs:
        return lay_turn_arcs(self.turns, self.network.arcs)

    def running_s(self, costs: Costs, limit_cs: Ints | None = None, edited_cs: Ints | None = None) -> Floats:
        """`[segment, direction]`: the time on empty roads.

        `limit_cs` is the time at the map's speed limits, and `edited_cs` that at the edited ones.
        """
        network, rank = self.network, self._segment_rank
        factor = np.where(rank == MOTORWAY, costs.motorway_factor, costs.road_factor)[:, None]
        town_s_per_km = np.select(
            (rank == MOTORWAY, rank == MAIN),
            (costs.town_motorway_s_per_km, costs.town_main_s_per_km),
            costs.town_street_s_per_km,
        )
        km = network.segment_length_dm[:, None] / DM_PER_KM
        town_s = (self.stretch_built_up[network.segment_stretch] * town_s_per_km)[:, None] * km
        limit_s = (network.segment_time_cs if limit_cs is None else limit_cs) / CS_PER_S
        town_share = _town_share(km, limit_s)
        running_s: Floats = limit_s * factor + town_share * town_s
        if edited_cs is not None:
            # A lower limit takes away some of the town's delay, but never more than the time that it adds.
            edited_s, fading_s = edited_cs / CS_PER_S, np.minimum(town_s, MOST_FADING_S_PER_KM * factor * km)
            running_s += (edited_s - limit_s) * factor + (_town_share(km, edited_s) - town_share) * fading_s
        saved_s = np.maximum(km * (3600 / FAST_KMH) - (limit_s if edited_cs is None else edited_s), 0)
        running_s += costs.fast_road_share * self._country_road_share[:, None] * saved_s
        points = self._approaches.mid_road_signals
        stretch = np.searchsorted(network.first_point, points, "right") - 1
        segment = np.minimum(points - stretch, network.first_segment[stretch + 1] - 1)
        np.add.at(running_s, segment, CROSSING_SIGNAL_SHARE * costs.signal_s)
        return running_s * self._is_driven[:, None]

    def wait_s(self, costs: Costs) -> Floats:
        """The wait before each turn, on empty roads. It depends on the way in alone."""
        kinds, town = self._approaches, np.repeat(self.stretch_built_up, 2)
        unmarked_s = kinds.equal * costs.equal_s + kinds.priority * costs.priority_s
        wait_s = kinds.signal * costs.signal_s + kinds.give_way * costs.give_way_s + town * unmarked_s
        return wait_s[self.turns.edge_in]

    def turning_s(self, costs: Costs) -> Floats:
        """The time of each turn itself, on empty roads. U-turns are not in it."""
        per_right_angle_s = np.where(self._is_across, costs.across_turn_s, costs.near_turn_s)
        turning_s: Floats = self._right_angles * per_right_angle_s * ~self.is_u_turn
        return turning_s

    def timing(
        self,
        costs: Costs,
        slowdown: float,
        edited: Edited | None = None,
        holding: Set[str] = frozenset(),
        driving: Driving = BY_CAR,
    ) -> Timing:
        """Return the network's times when a city's centre is slower than at night by the share `slowdown`.

        `holding` is the conditions of timed rules that hold then.
        A measured speed or time is the whole truth: nothing is added on that road, nor at its end.
        A factor multiplies the running time and the wait at the end.
        """
        network, first = self.network, self.network.first_segment
        limit_cs, edited, legal = roads_while(
            network, holding, edited or Edited(network.segment_time_cs), driving
        )
        jam = 1 + slowdown * self.edge_exposure
        is_kept = edited.is_set | ~self._is_driven[:, None] | (edited.segment_time_cs == CLOSED)
        factor = np.broadcast_to(edited.factor, is_kept.shape)
        running_s = self.running_s(costs, limit_cs, edited.limit_cs) * jam[2 * network.segment_stretch, None]
        running_cs = np.minimum(np.rint(running_s * factor * CS_PER_S), MOST_TIME_CS)

        last_steps = np.column_stack((2 * first[1:] - 2, 2 * first[:-1] + 1)).ravel()
        is_set = np.broadcast_to(edited.is_set, is_kept.shape)
        jam[is_set.take(last_steps)] = 0
        edge_in = self.turns.edge_in
        turning_s = np.minimum(self.turning_s(costs) * jam[edge_in], U_TURN_S) + self.is_u_turn * U_TURN_S
        wait_s = self.wait_s(costs) * (jam * factor.take(last_steps))[edge_in]
        delays = Delays(
            turns=self.turns,
            turn_cs=(np.rint(wait_s * CS_PER_S) + np.rint(turning_s * CS_PER_S)).astype(np.int32),
            start_cs=np.where(is_set.any(axis=1), 0, round(costs.start_s * CS_PER_S)).astype(np.int16),
        )
        arcs = self.turn_arcs if legal is network.arcs else lay_turn_arcs(self.turns, legal)
        segment_time_cs = np.where(is_kept, edited.segment_time_cs, running_cs.astype(np.int32))
        return Timing(network, segment_time_cs, arcs, delays)


def _town_share(km: Floats, limit_s: Floats) -> Floats:
    """Return how much of a town's delay a road feels at its speed limit, from 0 to 1."""
    limit_kmh = 3600 * km / np.maximum(limit_s, 0.01)
    share: Floats = np.clip((limit_kmh - CRAWL_KMH) / (TOWN_LIMIT_KMH - CRAWL_KMH), 0, 1)
    return share
