"""Where a leg meets the through roads: at its waypoint, or at the gates of the minor roads round it."""

from collections.abc import Iterator
from typing import NamedTuple

from routing.roads.network import Network
from routing.roads.runs import Run, edge_run, junction_at
from routing.roads.snapping import Waypoint
from routing.roads.timing import Timing
from routing.trips.drives import Drive, best_drives


class Door(NamedTuple):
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


class End(NamedTuple):
    """One end of a leg."""

    waypoint: Waypoint
    doors: list[Door]
    drives: dict[int, list[Drive]]
    """By junction, if the waypoint lies on a minor road."""
    start_cs: int = 0
    """The time for setting off."""


def start_at(timing: Timing, waypoint: Waypoint, *, is_via: bool = False) -> End:
    start_cs = 0 if is_via else timing.start_cs(waypoint.segment)
    return End(waypoint, *_doors(timing, waypoint, is_arrival=False), start_cs)


def end_at(timing: Timing, waypoint: Waypoint) -> End:
    return End(waypoint, *_doors(timing, waypoint, is_arrival=True))


def passages(timing: Timing, via: Waypoint) -> list[tuple[End, End]]:
    """Return the ways to pass a via point, each an arrival with the departures that may follow it.

    A car may turn round in mid-road, but a junction's restrictions hold also for one that stops there.
    """
    network, legal, junction = timing.network, timing.arcs.legal, via.junction
    free = [(end_at(timing, via), start_at(timing, via, is_via=True))]
    if junction is None or junction >= network.junction_count:
        return free
    arms = _arms(network, junction)

    def ways_on(node: int) -> frozenset[tuple[int, int]]:
        arcs = legal.leaving(node)
        return frozenset(zip(legal.edge[arcs].tolist(), legal.head[arcs].tolist(), strict=True))

    arrivals: dict[frozenset[tuple[int, int]], list[Door]] = {}
    for back in arms:
        for arc in legal.along(back ^ 1)[:1].tolist():  # the first leaves a junction itself, with no history
            turning_round = {way for way in ways_on(junction) if way[0] == back and len(arms) == 2}
            allowed = ways_on(legal.head[arc]) | turning_round
            arrivals.setdefault(allowed, []).append(_door_by(network, back ^ 1, is_arrival=True))
    if arrivals.keys() <= {ways_on(junction)}:
        return free
    return [
        (
            End(via, doors, {}),
            End(via, [_door_by(network, e, is_arrival=False, node=n) for e, n in sorted(onward)], {}),
        )
        for onward, doors in arrivals.items()
    ]


def _doors(
    timing: Timing, waypoint: Waypoint, *, is_arrival: bool
) -> tuple[list[Door], dict[int, list[Drive]]]:
    network = timing.network
    if waypoint.stretch < network.through_count:
        return [Door(waypoint.stretch, waypoint.place, waypoint.junction)], {}
    drives, doors = best_drives(timing, waypoint, is_arrival=is_arrival), []
    for junction in drives.keys() & network.gates.keys():
        for drive in drives[junction]:
            runs = tuple(drive.runs if is_arrival else drive.runs[::-1])
            doors += [
                door._replace(distance_dm=drive.distance_dm, time_cs=drive.time_cs, runs=runs)
                for door in _at_gate(timing, network.gates[junction], drive.edge, is_arrival=is_arrival)
            ]
    return doors, drives


def _at_gate(timing: Timing, point: int, minor_edge: int, *, is_arrival: bool) -> Iterator[Door]:
    network = timing.network
    stretch, junction = junction_at(network, point)
    edges = [] if junction is None else [arm ^ is_arrival for arm in _arms(network, junction)]
    allowed = [e for e in edges if (minor_edge, e)[:: -1 if is_arrival else 1] not in timing.arcs.minor_bans]
    if len(allowed) == len(edges):
        yield Door(stretch, point, junction)
    else:
        yield from (_door_by(network, edge, is_arrival=is_arrival) for edge in allowed)


def _door_by(network: Network, edge: int, *, is_arrival: bool, node: int | None = None) -> Door:
    junction = network.stretch_ends.item(edge ^ is_arrival)
    return Door(edge >> 1, edge_run(network, edge)[is_arrival], junction, edge, node)


def _arms(network: Network, junction: int) -> list[int]:
    first, edges = network.edges_by_junction
    return list(edges[first[junction] : first[junction + 1]].tolist())
