"""Turns, and a graph in which each has an arc of its own, so that it can take time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, group_by, offsets_of
from routing.errors import BudgetError
from routing.roads.arcs import Arcs
from routing.roads.coordinates import bearing_deg
from routing.roads.network import DM_PER_M, Network, once_per_network, recent_per_network
from routing.roads.runs import edge_runs, edges_of_runs, junction_at, places_along, positions

SIGHT_M = 20
"""A road's direction is taken over this length, so that a kink at the kerb does not count."""
MAX_TURNS = 100_000_000


class Turns:
    """Every pair of a through edge into a junction and one out of it, legal or not."""

    def __init__(self, network: Network) -> None:
        self.network = network
        ends = network.stretch_ends[: network.through_count]
        tail, head = ends.ravel(), ends[:, ::-1].ravel()
        first, leaving = group_by(tail, network.junction_count)
        self._first = offsets_of(np.diff(first)[head])
        if self._first[-1] > MAX_TURNS:
            raise BudgetError(f"The junctions of {network.name} have over {MAX_TURNS:,} turns to time.")
        self._rank = np.empty(len(tail), np.int64)
        self._rank[leaving] = np.arange(len(tail)) - first[tail[leaving]]
        self.edge_in = np.repeat(np.arange(len(tail), dtype=np.int32), np.diff(self._first))
        self.edge_out = leaving[concatenate_ranges(first[head], first[head + 1])].astype(np.int32)

    def number(self, edge_in: Ints, edge_out: Ints) -> Ints:
        return self._first[edge_in] + self._rank[edge_out]

    def taken(self, runs: Floats) -> tuple[Ints, Ints]:
        """Return which runs of a leg begin with a turn between through roads, and those turns."""
        moving = np.flatnonzero(runs[:, 0] != runs[:, 1])
        edges = edges_of_runs(self.network, runs[moving])
        is_through = self.network.stretch_is_through[edges >> 1]
        after = np.flatnonzero(is_through[:-1] & is_through[1:]) + 1
        return moving[after], self.number(edges[after - 1], edges[after])

    @cached_property
    def angle_deg(self) -> Floats:
        """From straight ahead, with right positive."""
        bearing = edge_bearings_deg(self.network)
        angle_deg: Floats = (bearing[self.edge_out] - bearing[self.edge_in ^ 1]) % 360 - 180
        return angle_deg


@once_per_network
def turns_of(network: Network) -> Turns:
    """Return the turns of a network, which all its timings share."""
    return Turns(network)


def edge_bearings_deg(network: Network) -> Floats:
    """Return the direction in which each edge sets off, clockwise from north."""
    edges = np.arange(2 * network.through_count)
    length_dm = network.stretch_length_dm[edges >> 1]
    share = np.minimum(SIGHT_M * DM_PER_M / np.maximum(length_dm, 1), 1)
    ahead = places_along(network, edges >> 1, np.where(edges & 1, 1 - share, share))
    return bearing_deg(positions(network, edge_runs(network, edges)[:, 0]), positions(network, ahead))


@dataclass(frozen=True, eq=False)
class TurnArcs(Arcs):
    """A copy of a junction for each way into it. An arc is a turn, and then the edge that it leads onto."""

    turn: Ints
    """-1 for the arcs that leave a junction itself, which only a trip that starts there takes."""
    made_from: Arcs
    node_made_from: Ints

    @property
    def legal(self) -> Arcs:
        return self.made_from

    def legal_node(self, node: int) -> int:
        return int(self.node_made_from[node])

    @cached_property
    def node_edge(self) -> Ints:
        """The edge that leads to each node, or -1 for a junction itself."""
        edges = np.full(len(self.node_junction), -1, np.int32)
        edges[self.head] = self.edge
        return edges


@recent_per_network
def turn_arcs_of(network: Network, legal: Arcs) -> TurnArcs:
    """Return the same paths as `legal` has, but for U-turns that only lead back to where the car was.

    A route with such a U-turn is beaten by the one that skips the detour, as long as no turn takes longer
    than a U-turn. Leaving them out makes dead ends and chains cheap to contract.
    """
    turns, edge_count = turns_of(network), 2 * network.stretch_count
    junction_count = int(legal.node_junction.max(initial=-1)) + 1
    arrivals, arrival = np.unique(legal.head.astype(np.int64) * edge_count + legal.edge, return_inverse=True)
    node, edge_in = np.divmod(arrivals, edge_count)
    came_from = np.empty(len(arrivals), np.int64)
    came_from[arrival] = legal.tail
    came_from[arrival[came_from[arrival] != legal.tail]] = -1  # from several nodes

    first, leaving = group_by(legal.tail, len(legal.node_junction))
    before = np.repeat(np.arange(len(arrivals)), np.diff(first)[node])
    onward = leaving[concatenate_ranges(first[node], first[node + 1])]
    is_useful = (legal.edge[onward] != edge_in[before] ^ 1) | (legal.head[onward] != came_from[before])
    # A car that may not turn into or out of a drive does need to come back to its gate.
    is_useful |= np.isin(edge_in, _edges_away_from_bans(network, legal))[before]
    before, onward = before[is_useful], onward[is_useful]

    starts = np.flatnonzero(legal.tail < junction_count)
    arcs, turn = np.concatenate((starts, onward)), turns.number(edge_in[before], legal.edge[onward])
    return TurnArcs(
        node_junction=np.concatenate((np.arange(junction_count), legal.node_junction[node])).astype(np.int32),
        tail=np.concatenate((legal.tail[starts], junction_count + before)).astype(np.int32),
        head=(junction_count + arrival[arcs]).astype(np.int32),
        edge=legal.edge[arcs],
        turn=np.concatenate((np.full(len(starts), -1), turn), dtype=np.int32),
        made_from=legal,
        node_made_from=np.concatenate((np.arange(junction_count), node)).astype(np.int32),
        minor_bans=legal.minor_bans,
    )


def _edges_away_from_bans(network: Network, legal: Arcs) -> Ints:
    junctions = [
        network.stretch_ends.item(edge) for into, out in legal.minor_bans for edge in (into ^ 1, out)
    ]
    at_gates = [junction_at(network, network.gates[each])[1] for each in junctions if each in network.gates]
    return np.flatnonzero(
        np.isin(network.stretch_ends, junctions + [at for at in at_gates if at is not None])
    )
