"""Turn the junctions and edges into nodes and arcs, along which no forbidden move can be made."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from routing.arrays import Bools, Floats, Ints, concatenate_ranges, group_by
from routing.importing.building.restrictions import Manoeuvre
from routing.importing.building.segments import Segments
from routing.importing.building.stretches import Stretches
from routing.importing.raw import Tags
from routing.importing.tags import ONEWAY_CLASSES
from routing.roads.arcs import Arcs, Edges, forbid
from routing.roads.coordinates import bearing_deg
from routing.roads.network import CLOSED

HAIRPIN_DEG = 150
_RAMP, _MAIN = 1, 2
_ROLE_BY_CLASS = {
    **dict.fromkeys(("motorway_link", "trunk_link", "primary_link"), _RAMP),
    **dict.fromkeys(("motorway", "trunk", "primary"), _MAIN),
}

Ban = tuple[Edges, Tags]
"""A sequence that the arcs do not forbid, with the tags that say when it is. Without tags, it always is."""


def lay_arcs(
    segments: Segments, stretches: Stretches, manoeuvres: Sequence[Manoeuvre], way_highway: Sequence[str]
) -> tuple[Arcs, list[Ban]]:
    """Return a graph of the through roads whose paths are exactly the sequences that may ever be driven."""
    first_steps, through_edges = stretches.first_steps, 2 * stretches.through_count
    edge_is_open = segments.time_cs.take(first_steps) != CLOSED
    ends = stretches.ends[: stretches.through_count]
    edges = np.flatnonzero(edge_is_open[:through_edges])
    edges = edges[np.argsort(ends.take(edges), kind="stable")]
    arcs = Arcs(np.arange(ends.max() + 1), ends.take(edges), ends.take(edges ^ 1), edges)

    edge_way = segments.way[first_steps // 2]
    role = np.array([_ROLE_BY_CLASS.get(name, 0) for name in way_highway])[edge_way]
    forbidden, bans = set(_hairpins(segments, first_steps, arcs, role, edge_is_open)), []
    for sequence, tags in _sequences(segments, stretches, manoeuvres, edge_is_open):
        if tags or max(sequence) >= through_edges:
            bans.append((sequence, tags))
        else:
            forbidden.add(sequence)
    if forbidden or manoeuvres:  # without restrictions a U-turn gains nothing, and needs no ban
        forbidden.update(_mid_road_u_turns(ends.ravel(), edge_is_open))
        is_motorway = np.array([name in ONEWAY_CLASSES for name in way_highway])[edge_way]
        forbidden.update(_motorway_u_turns(arcs, is_motorway, edge_is_open))
    return forbid(arcs, forbidden), bans


def _sequences(
    segments: Segments, stretches: Stretches, manoeuvres: Sequence[Manoeuvre], edge_is_open: Bools
) -> Iterator[Ban]:
    step_edge, edge_tail = stretches.edge_of_each_step(), segments.ends.take(stretches.first_steps)
    led = step_edge[[step for each in manoeuvres if each.is_only for step in each.lead]]
    ways_on = defaultdict(list)
    for edge in np.flatnonzero(np.isin(edge_tail, edge_tail[led ^ 1]) & edge_is_open).tolist():
        ways_on[edge_tail[edge]].append(edge)
    for manoeuvre in manoeuvres:
        first, *via = step_edge[list(manoeuvre.lead)].tolist()
        lead, exits = (first, *(edge for edge, _ in groupby(via))), step_edge[list(manoeuvre.exits)].tolist()
        if not manoeuvre.is_only:
            yield from (((*lead, edge), manoeuvre.tags) for edge in exits)
            continue
        for count, allowed in enumerate([*([edge] for edge in lead[1:]), exits], start=1):
            others = (edge for edge in ways_on[edge_tail[lead[count - 1] ^ 1]] if edge not in allowed)
            yield from (((*lead[:count], edge), manoeuvre.tags) for edge in others)


def _hairpins(
    segments: Segments, first_steps: Ints, arcs: Arcs, role: Ints, is_open: Bools
) -> Iterator[Edges]:
    """Yield the turns back between a one-way ramp and a main road or ramp, where the car has another way on.

    Mappers seldom forbid them, as no driver would try.
    """
    first, _ = group_by(arcs.tail, len(arcs.node_junction))  # the arcs are in that order
    ways_on = np.diff(first)[arcs.head] - is_open[arcs.edge ^ 1]
    chosen = np.flatnonzero((role[arcs.edge ^ 1] > 0) & (ways_on > 1))
    starts, stops = first[arcs.head[chosen]], first[arcs.head[chosen] + 1]
    back, onward = (
        np.repeat(arcs.edge[chosen] ^ 1, stops - starts),
        arcs.edge[concatenate_ranges(starts, stops)],
    )

    def bearings(edges: Ints) -> Floats:
        ends = [segments.vertices.take(segments.ends.take(first_steps[edges] ^ end)) for end in (0, 1)]
        return bearing_deg(*(np.column_stack((each.lon, each.lat)) for each in ends))

    is_ramp = (role == _RAMP) & (is_open != is_open[np.arange(len(is_open)) ^ 1])
    is_sharp = abs((bearings(onward) - bearings(back)) % 360 - 180) >= HAIRPIN_DEG
    is_banned = is_sharp & (back != onward) & (role[onward] > 0) & (is_ramp[back] | is_ramp[onward])
    is_banned &= np.isin(back, back[~is_banned & (back != onward)])
    yield from zip((back[is_banned] ^ 1).tolist(), onward[is_banned].tolist(), strict=True)


def _motorway_u_turns(arcs: Arcs, is_motorway: Bools, is_open: Bools) -> Iterator[Edges]:
    """Yield the U-turns on a two-way motorway or ramp, but for those at a dead end."""
    back = arcs.edge ^ 1
    goes_on = np.bincount(arcs.tail, minlength=len(arcs.node_junction))[arcs.head] > 1
    for edge in back[is_motorway[back] & is_open[back] & goes_on].tolist():
        yield edge ^ 1, edge


def _mid_road_u_turns(edge_tail: Ints, edge_is_open: Bools) -> Iterator[Edges]:
    """Yield the U-turns at junctions where no other road joins and the road goes on."""
    first, edges_out = group_by(edge_tail, 0)
    pairs = first[:-1][np.diff(first) == 2]
    for back, onward in ((edges_out[pairs], edges_out[pairs + 1]), (edges_out[pairs + 1], edges_out[pairs])):
        for edge in back[edge_is_open[back] & edge_is_open[back ^ 1] & edge_is_open[onward]].tolist():
            yield edge ^ 1, edge
