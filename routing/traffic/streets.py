"""A network as the traffic model sees it, and the times that a model gives it on empty roads."""

from functools import cached_property

import numpy as np

from routing.arrays import Floats, Ints
from routing.roads.network import CS_PER_S, DM_PER_M, Network, once_per_network
from routing.roads.turning import turns_of
from routing.traffic.built_up import built_up
from routing.traffic.country import country_of
from routing.traffic.junctions import MAIN, MOTORWAY, approaches, way_ranks
from routing.traffic.model import Costs

U_TURN_S = 60
"""No other turn takes longer, which `turn_arcs_of` relies on."""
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


class Streets:
    """All that the model needs of a network, worked out once. Threads may share it."""

    def __init__(self, network: Network) -> None:
        self.network, self.country, self.turns = network, country_of(network), turns_of(network)
        ends = network.stretch_ends[: network.through_count]
        is_fork = np.bincount(ends.ravel(), minlength=network.stretch_ends.max() + 1) > 2
        self._segment_rank = way_ranks(network).astype(np.int8)[network.segment_way]
        self.stretch_built_up = built_up(network, self._segment_rank[network.first_segment[:-1]])
        self._approaches = approaches(network, self.stretch_built_up, is_fork)
        self.is_driven = ~network.way_is_ferry[network.segment_way]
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
        return running_s * self.is_driven[:, None]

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


@once_per_network
def streets_of(network: Network) -> Streets:
    """Return the network as the traffic model sees it."""
    return Streets(network)


def _town_share(km: Floats, limit_s: Floats) -> Floats:
    """Return how much of a town's delay a road feels at its speed limit, from 0 to 1."""
    limit_kmh = 3600 * km / np.maximum(limit_s, 0.01)
    share: Floats = np.clip((limit_kmh - CRAWL_KMH) / (TOWN_LIMIT_KMH - CRAWL_KMH), 0, 1)
    return share
