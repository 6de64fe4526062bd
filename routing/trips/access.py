"""How the ends of a leg, which may lie in mid-road or up a drive, join the nodes that the search sees."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.roads.network import BACKWARD, FORWARD
from routing.roads.runs import Run, edge_run
from routing.roads.timing import Timing
from routing.trips.doors import Door, End
from routing.trips.drives import first_drives

Runs = tuple[Run, ...]


class Access(NamedTuple):
    """An access table, and the runs of road that each of its rows stands for."""

    end: End
    table: Ints
    runs: list[Runs]


class Direct(NamedTuple):
    """A route that takes no arc."""

    distance_dm: int
    time_cs: int
    runs: Runs


def ways_out(timing: Timing, start: End) -> Access:
    """Return the ways from a leg's start to the first junctions of the through roads."""
    arcs, rows, runs = timing.arcs, [], []
    for door in start.doors:
        distance, time = door.distance_dm, door.time_cs + start.start_cs
        if door.junction is not None and door.edge is None:
            rows.append((distance, time, door.junction))
            runs.append(door.runs or ((door.place, door.place),))
        for along, run, cost in _partial_edges(timing, door, is_arrival=False):
            for node in sorted(set(arcs.head[along].tolist())):
                if door.node is None or door.node == arcs.legal_node(node):
                    rows.append((distance + cost[0], time + cost[1], node))
                    runs.append((*door.runs, run))
    return Access(start, np.array(rows, np.int64).reshape(-1, 3), runs)


def ways_in(timing: Timing, end: End) -> Access:
    """Return the ways to a leg's end from the last junctions of the through roads."""
    arcs, rows, runs = timing.arcs, [], []
    for door in end.doors:
        distance, time = door.distance_dm, door.time_cs
        if door.junction is not None and door.edge is None:
            copies = arcs.copies_of(door.junction).tolist()
            rows += [(distance, time, node) for node in copies]
            runs += [door.runs or ((door.place, door.place),)] * len(copies)
        for along, run, cost in _partial_edges(timing, door, is_arrival=True):
            turns = zip(arcs.tail[along].tolist(), timing.arc_delay_cs[along].tolist(), strict=True)
            for node, delay in sorted(set(turns)):
                rows.append((distance + cost[0], time + cost[1] + delay, node))
                runs.append((run, *door.runs))
    return Access(end, np.array(rows, np.int64).reshape(-1, 3), runs)


def direct_routes(timing: Timing, start: End, end: End) -> list[Direct]:
    """Return the routes that pass no junction of the through roads. Many are reducible."""
    source, destination = start.waypoint, end.waypoint
    if source.place == destination.place or _is_same_junction(source.junction, destination.junction):
        is_same_passage = None in (start.passage, end.passage) or start.passage == end.passage
        return [Direct(0, 0, ((destination.place, destination.place),))] if is_same_passage else []
    routes = [
        *_along_one_stretch(timing, start, end),
        *(_over_minor_roads(timing, start, end) if end.drives else ()),
    ]
    return [route._replace(time_cs=route.time_cs + start.start_cs) for route in routes]


def _along_one_stretch(timing: Timing, start: End, end: End) -> Iterator[Direct]:
    for out, into in product(start.doors, end.doors):
        if _is_same_junction(out.junction, into.junction):
            if out.minor_edge in into.barred or into.minor_edge in out.barred:
                continue
            run = into.place, into.place
        elif out.stretch == into.stretch and {out.edge, into.edge} <= {
            None,
            2 * out.stretch + (out.place > into.place),
        }:
            run = out.place, into.place
        else:
            continue
        if cost := timing.cost(into.stretch, *run):
            distance, time = out.distance_dm + into.distance_dm, out.time_cs + into.time_cs
            yield Direct(distance + cost[0], time + cost[1], (*out.runs, run, *into.runs))


def _over_minor_roads(timing: Timing, start: End, end: End) -> Iterator[Direct]:
    source, destination = start.waypoint, end.waypoint
    run = source.place, destination.place
    if source.stretch == destination.stretch and (cost := timing.cost(source.stretch, *run)):
        yield Direct(*cost, (run,))
    for last in first_drives(timing, destination, is_arrival=True):
        for drive in start.drives.get(last.junction, ()):
            if (drive.edge, last.edge) not in timing.arcs.minor_bans:
                distance, time = drive.distance_dm + last.distance_dm, drive.time_cs + last.time_cs
                yield Direct(distance, time, (*drive.runs[::-1], last.run))


def _is_same_junction(one: int | None, other: int | None) -> bool:
    return one is not None and one == other


def _partial_edges(
    timing: Timing, door: Door, *, is_arrival: bool
) -> Iterator[tuple[Ints, Run, tuple[int, int]]]:
    """Join through the edge's arcs, which carry its turn restrictions, even if its other part is closed."""
    for edge in (2 * door.stretch + FORWARD, 2 * door.stretch + BACKWARD):
        if door.junction is None or door.edge == edge:
            begin, stop = edge_run(timing.network, edge)
            run = (begin, door.place) if is_arrival else (door.place, stop)
            if cost := timing.cost(door.stretch, *run):
                yield timing.arcs.along(edge), run, cost
