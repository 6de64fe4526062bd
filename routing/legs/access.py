"""How the ends of a leg, which may lie in mid-road or on a minor road, join the search's nodes."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from routing.arrays import Ints
from routing.legs.entry_points import EntryPoint, LegEnd
from routing.legs.minor_roads import first_paths
from routing.roads.network import BACKWARD, FORWARD
from routing.roads.runs import Run, edge_run
from routing.roads.timing import Timing

Runs = tuple[Run, ...]


class Access(NamedTuple):
    """An access table, and the runs of road that each of its rows stands for."""

    end: LegEnd
    table: Ints
    runs: list[Runs]


class ListedRoute(NamedTuple):
    """A route given by its runs, apart from any variant DT tree: one that takes no arc, for example."""

    distance_dm: int
    time_cs: int
    runs: Runs


def ways_out(timing: Timing, start: LegEnd) -> Access:
    """Return the ways from a leg's start to the first junctions of the through roads."""
    arcs, rows, runs = timing.arcs, [], []
    for entry in start.entries:
        distance, time = entry.distance_dm, entry.time_cs + start.start_cs
        if entry.junction is not None and entry.edge is None:
            rows.append((distance, time, entry.junction))
            runs.append(entry.runs or ((entry.place, entry.place),))
        for along, run, cost in _partial_edges(timing, entry, is_arrival=False):
            for node in sorted(set(arcs.head[along].tolist())):
                if entry.node is None or entry.node == arcs.legal_node(node):
                    rows.append((distance + cost[0], time + cost[1], node))
                    runs.append((*entry.runs, run))
    return Access(start, np.array(rows, np.int64).reshape(-1, 3), runs)


def ways_in(timing: Timing, end: LegEnd) -> Access:
    """Return the ways to a leg's end from the last junctions of the through roads."""
    arcs, rows, runs = timing.arcs, [], []
    for entry in end.entries:
        distance, time = entry.distance_dm, entry.time_cs
        if entry.junction is not None and entry.edge is None:
            copies = arcs.copies_of(entry.junction).tolist()
            rows += [(distance, time, node) for node in copies]
            runs += [entry.runs or ((entry.place, entry.place),)] * len(copies)
        for along, run, cost in _partial_edges(timing, entry, is_arrival=True):
            turns = zip(arcs.tail[along].tolist(), timing.arc_delay_cs[along].tolist(), strict=True)
            for node, delay in sorted(set(turns)):
                rows.append((distance + cost[0], time + cost[1] + delay, node))
                runs.append((run, *entry.runs))
    return Access(end, np.array(rows, np.int64).reshape(-1, 3), runs)


def direct_routes(timing: Timing, start: LegEnd, end: LegEnd) -> list[ListedRoute]:
    """Return the routes that pass no junction of the through roads. Many are reducible."""
    source, destination = start.waypoint, end.waypoint
    if source.place == destination.place or _is_same_junction(source.junction, destination.junction):
        is_same_passage = None in (start.passage, end.passage) or start.passage == end.passage
        return [ListedRoute(0, 0, ((destination.place, destination.place),))] if is_same_passage else []
    routes = [
        *_along_one_stretch(timing, start, end),
        *(_over_minor_roads(timing, start, end) if end.minor_paths else ()),
    ]
    return [route._replace(time_cs=route.time_cs + start.start_cs) for route in routes]


def _along_one_stretch(timing: Timing, start: LegEnd, end: LegEnd) -> Iterator[ListedRoute]:
    for out, into in product(start.entries, end.entries):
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
            yield ListedRoute(distance + cost[0], time + cost[1], (*out.runs, run, *into.runs))


def _over_minor_roads(timing: Timing, start: LegEnd, end: LegEnd) -> Iterator[ListedRoute]:
    source, destination = start.waypoint, end.waypoint
    run = source.place, destination.place
    if source.stretch == destination.stretch and (cost := timing.cost(source.stretch, *run)):
        yield ListedRoute(*cost, (run,))
    for last in first_paths(timing, destination, is_arrival=True):
        for path in start.minor_paths.get(last.junction, ()):
            if (path.edge, last.edge) not in timing.arcs.minor_bans:
                distance, time = path.distance_dm + last.distance_dm, path.time_cs + last.time_cs
                yield ListedRoute(distance, time, (*path.runs[::-1], last.run))


def _is_same_junction(one: int | None, other: int | None) -> bool:
    return one is not None and one == other


def _partial_edges(
    timing: Timing, entry: EntryPoint, *, is_arrival: bool
) -> Iterator[tuple[Ints, Run, tuple[int, int]]]:
    """Join through the edge's arcs, which carry its turn restrictions, even if its other part is closed."""
    for edge in (2 * entry.stretch + FORWARD, 2 * entry.stretch + BACKWARD):
        if entry.junction is None or entry.edge == edge:
            begin, stop = edge_run(timing.network, edge)
            run = (begin, entry.place) if is_arrival else (entry.place, stop)
            if cost := timing.cost(entry.stretch, *run):
                yield timing.arcs.along(edge), run, cost
