"""Entry points: where a leg meets the through roads, at its waypoint or where minor roads lead to them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from routing.arrays import offsets_of
from routing.legs.minor_roads import NO_EDGE, MinorRoadPath, best_paths
from routing.roads.network import Network
from routing.roads.runs import Run, edge_run, junction_at
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing

AT_JUNCTION_DM = 30
"""A via point this near to a junction with restrictions is on it, or turning round would get past them."""


class EntryPoint(NamedTuple):
    """A place on a through road, and the way between it and the waypoint, in the order of travel."""

    stretch: int
    place: float
    junction: int | None
    edge: int | None = None
    """At a junction, the only edge that may be taken there. None leaves every way open."""
    node: int | None = None
    """Where that edge must lead among the legal arcs, if a restriction is under way."""
    distance_dm: int = 0
    time_cs: int = 0
    runs: tuple[Run, ...] = ()
    minor_edge: int | None = None
    """The edge of `runs` that touches the junction."""
    barred: frozenset[int] = frozenset()
    """The minor edges by which the leg's other end may not meet this entry on its junction."""


class LegEnd(NamedTuple):
    """One end of a leg."""

    waypoint: Waypoint
    entries: list[EntryPoint]
    minor_paths: dict[int, list[MinorRoadPath]]
    """The best paths over the minor roads, by junction. Empty if the waypoint lies on a through road."""
    start_cs: int = 0
    """The time for setting off."""
    passage: int | None = None
    """Which of the ways to pass a via point it belongs to."""
    is_via: bool = False
    """It starts at a via point."""


class _Onward(NamedTuple):
    """What a car that stands on a junction may do next."""

    ways: frozenset[tuple[int, int]]
    """Through edges, each with the node that it leads to."""
    barred: frozenset[int]
    """Minor edges."""


def start_at(timing: Timing, waypoint: Waypoint, *, is_via: bool = False) -> LegEnd:
    """Return the start of a leg. Setting off takes time only once a trip, so not at a via point."""
    start_cs = 0 if is_via else timing.start_cs(waypoint.segment)
    return LegEnd(waypoint, *_entry_points(timing, waypoint, is_arrival=False), start_cs, is_via=is_via)


def end_at(timing: Timing, waypoint: Waypoint) -> LegEnd:
    """Return the end of a leg."""
    return LegEnd(waypoint, *_entry_points(timing, waypoint, is_arrival=True))


def passages(timing: Timing, via: Waypoint) -> list[tuple[LegEnd, LegEnd]]:
    """Return the ways to pass a via point, each an arrival with the departures that may follow it.

    A car may turn round in mid-road, but a junction's restrictions hold also for one that stops there.
    """
    network, stop = timing.network, _on_near_junction(timing.network, via)
    arrivals = _arrivals(timing, stop) if stop else {}
    if not (stop and arrivals):
        return [(end_at(timing, via), start_at(timing, via, is_via=True))]
    passes = []
    for number, (onward, entries) in enumerate(arrivals.items()):
        exits = [_entry_by(network, edge, is_arrival=False, node=node) for edge, node in sorted(onward.ways)]
        exits = [entry._replace(barred=onward.barred) for entry in exits or [_bare_entry(stop)]]
        passes.append(
            (LegEnd(stop, entries, {}, passage=number), LegEnd(stop, exits, {}, passage=number, is_via=True))
        )
    return passes


def _on_near_junction(network: Network, via: Waypoint) -> Waypoint | None:
    if via.stretch >= network.through_count:
        return None
    if via.junction is not None:
        return via
    segments = slice(*network.first_segment[via.stretch : via.stretch + 2])
    along_dm, ends = offsets_of(network.segment_length_dm[segments]), edge_run(network, 2 * via.stretch)
    here_dm = np.interp(via.place - ends[0], np.arange(len(along_dm)), along_dm)
    gap_dm, end = min((here_dm, 0), (along_dm[-1] - here_dm, 1))
    if gap_dm > AT_JUNCTION_DM:
        return None
    return replace(via, place=ends[end], junction=network.stretch_ends.item(via.stretch, end))


def _arrivals(timing: Timing, stop: Waypoint) -> dict[_Onward, list[EntryPoint]]:
    """Group the ways into a junction by what may follow. Return none if it has no restrictions."""
    network, legal, junction = timing.network, timing.arcs.legal, stop.junction
    assert junction is not None
    arms = _arms(network, junction)

    def ways_on(node: int) -> frozenset[tuple[int, int]]:
        arcs = legal.leaving(node)
        return frozenset(zip(legal.edge[arcs].tolist(), legal.head[arcs].tolist(), strict=True))

    # The minor edges that lead here and have restrictions of their own.
    banning = frozenset(
        edge
        for edge, _ in timing.arcs.minor_bans
        if edge >> 1 >= network.through_count
        and (point := network.gates.get(network.stretch_ends.item(edge ^ 1))) is not None
        and junction_at(network, point)[1] == junction
    )
    free, arrivals = _Onward(ways_on(junction), frozenset()), defaultdict(list)
    for back in arms:
        for arc in legal.along(back ^ 1)[:1].tolist():  # the first leaves a junction itself, with no history
            turning_round = {way for way in free.ways if way[0] == back and len(arms) == 2}
            onward = _Onward(ways_on(legal.head[arc]) | turning_round, _banned_with(timing, back ^ 1))
            arrivals[onward].append(_entry_by(network, back ^ 1, is_arrival=True)._replace(barred=banning))
    for edge in sorted(banning):
        barred = _banned_with(timing, edge)
        onward = _Onward(frozenset(way for way in free.ways if way[0] not in barred), barred)
        arrivals[onward].append(_bare_entry(stop)._replace(barred=banning - {edge}))
    return {} if arrivals.keys() <= {free} else arrivals


def _bare_entry(stop: Waypoint) -> EntryPoint:
    """Return an entry point that no through road may use."""
    return EntryPoint(stop.stretch, stop.place, stop.junction, NO_EDGE)


def _entry_points(
    timing: Timing, waypoint: Waypoint, *, is_arrival: bool
) -> tuple[list[EntryPoint], dict[int, list[MinorRoadPath]]]:
    network = timing.network
    if waypoint.stretch < network.through_count:
        return [EntryPoint(waypoint.stretch, waypoint.place, waypoint.junction)], {}
    minor_paths, entries = best_paths(timing, waypoint, is_arrival=is_arrival), []
    for junction in minor_paths.keys() & network.gates.keys():
        for path in minor_paths[junction]:
            runs = tuple(path.runs if is_arrival else path.runs[::-1])
            entries += [
                entry._replace(distance_dm=path.distance_dm, time_cs=path.time_cs, runs=runs)
                for entry in _at_gate(timing, network.gates[junction], path.edge, is_arrival=is_arrival)
            ]
    return entries, minor_paths


def _at_gate(timing: Timing, point: int, minor_edge: int, *, is_arrival: bool) -> Iterator[EntryPoint]:
    network = timing.network
    stretch, junction = junction_at(network, point)
    edges = [] if junction is None else [arm ^ is_arrival for arm in _arms(network, junction)]
    barred = _banned_with(timing, minor_edge, is_before=is_arrival)
    if not (barred and edges):
        yield EntryPoint(stretch, point, junction, minor_edge=minor_edge)
        return
    for edge in edges:
        if edge not in barred:
            yield _entry_by(network, edge, is_arrival=is_arrival)._replace(
                minor_edge=minor_edge, barred=barred
            )


def _banned_with(timing: Timing, edge: int, *, is_before: bool = False) -> frozenset[int]:
    """Return the edges that may not follow this one, or come before it, where either is minor."""
    return frozenset(ban[not is_before] for ban in timing.arcs.minor_bans if ban[is_before] == edge)


def _entry_by(network: Network, edge: int, *, is_arrival: bool, node: int | None = None) -> EntryPoint:
    junction = network.stretch_ends.item(edge ^ is_arrival)
    return EntryPoint(edge >> 1, edge_run(network, edge)[is_arrival], junction, edge, node)


def _arms(network: Network, junction: int) -> list[int]:
    """Return the edges that leave a junction."""
    first, edges = network.edges_by_junction
    return list(edges[first[junction] : first[junction + 1]].tolist())
