"""A route as steps, one wherever the driver must act. Their distances and times add up to the route's."""

from collections import Counter
from itertools import pairwise, takewhile

from routing.output.forks import angle_deg, compass_point, is_one_way, minor_exits, turns_back
from routing.output.pieces import Piece, length_m, pieces_of
from routing.output.signposts import destinations, exit_sign, is_called, is_same_road
from routing.output.steps import Step
from routing.output.turns import SHARP_DEG, is_ramp, name_angle, name_turn, needs_telling
from routing.roads.network import DM_PER_M, Network
from routing.roads.timing import Timing
from routing.trips.route import RoadRoute

ONE_JUNCTION_M, STAGGER_M = 20, 10
"""Turns that lie this close together are made as one. To be driven straight across, they are closer still."""
MEDIAN_M = 50
"""The most that lies between the carriageways of a divided road."""
ABOUT_TURN_DEG = 150
BRIEF_ROAD_M, SLIP_ROAD_M = 60, 200
"""A step is named past a nameless road this short: the middle of a crossing, or the rest of a ramp."""
LONG_ROAD_M, MOST_LATER_ROADS = 500, 3
_EXITS = ("exit_left", "exit_right")
_TURNS_APART = (*_EXITS, "depart", "roundabout", "enter_roundabout", "ferry", "leave_ferry", "u_turn")


def directions(route: RoadRoute) -> list[Step]:
    """Return the steps. A leg begins with `depart`, `u_turn` or `ferry`, and ends with `via` or `arrive`."""
    steps: list[Step] = []
    for runs, timing, visit in zip(route.legs, route.leg_timings, route.timetable, strict=True):
        pieces = pieces_of(timing, runs, start_cs=0 if steps else route.start_cs)
        driven = next((step.pieces[-1].run for step in reversed(steps) if step.pieces), None)
        leg = _steps_of_leg(timing, list(pieces))
        if leg and driven and leg[0].turn == "depart" and turns_back(driven, leg[0].pieces[0].run):
            leg[0].turn = "u_turn"
        steps += leg
        steps.append(Step("via", timing, float(runs[-1, 1]), stop_s=visit.service_s, wait_s=visit.wait_s))
    steps[-1].turn = "arrive"
    return steps


def _steps_of_leg(timing: Timing, pieces: list[Piece]) -> list[Step]:
    if not pieces:
        return []
    network = timing.network
    steps = _joined(network, _manoeuvres(timing, pieces))
    for before, step in zip([None, *steps], steps, strict=False):
        if step.way is not None and step.turn != "ferry":
            _read_signs(network, step, step.way, before)
    return steps


def _manoeuvres(timing: Timing, pieces: list[Piece]) -> list[Step]:
    network, first = timing.network, pieces[0]
    is_ferry, is_ring = network.way_is_ferry, network.way_is_roundabout
    steps = [
        Step("depart", timing, first.run[0], first.way, compass_point(network, first.run), pieces=[first])
    ]
    if is_ferry[first.way]:
        steps[0].turn, steps[0].heading = "ferry", None
    for before, piece in pairwise(pieces):
        step, fork = steps[-1], piece.fork
        if is_ferry[piece.way] != is_ferry[before.way]:
            steps.append(
                Step("ferry" if is_ferry[piece.way] else "leave_ferry", timing, piece.run[0], piece.way)
            )
        elif is_ferry[piece.way]:
            if network.way_name[before.way] != network.way_name[piece.way]:
                steps.append(Step("ferry", timing, piece.run[0], piece.way))
        elif is_ring[piece.way]:
            if not is_ring[before.way]:
                steps.append(Step("enter_roundabout", timing, piece.run[0]))
        elif step.way is None:
            step.turn, step.way, step.exit = "roundabout", piece.way, _exits_passed(network, step.pieces) + 1
        elif fork and (is_ring[before.way] or needs_telling(network, fork)):
            is_about = _turns_about(network, before, piece, fork.taken.angle_deg)
            steps.append(
                Step("u_turn" if is_about else name_turn(network, fork), timing, piece.run[0], piece.way)
            )
        steps[-1].pieces.append(piece)
    return steps


def _exits_passed(network: Network, on_ring: list[Piece]) -> int:
    """A service road is an exit too, as a driver sees it. One at the exit taken is not passed."""
    forks = [piece.fork for piece in on_ring[1:] if piece.fork]
    roads = sum(any(not network.way_is_roundabout[other.way] for other in fork.others) for fork in forks)
    start, stop = on_ring[-1].run
    runs = [*(piece.run for piece in on_ring[:-1]), (start, (start + 999 * stop) / 1000)]
    return roads + sum(minor_exits(network, run) for run in runs)


def _turns_about(network: Network, before: Piece, after: Piece, turned_deg: float) -> bool:
    """Whether the route goes back along the other carriageway of its road."""
    is_divided = is_one_way(network, before.run[::-1]) and is_one_way(network, after.run)
    return abs(turned_deg) > ABOUT_TURN_DEG and is_divided and is_same_road(network, before.way, after.way)


def _joined(network: Network, steps: list[Step]) -> list[Step]:
    """Make one step of the turns in one junction, and of the two across a median."""
    joined = steps[:1]
    for step in steps[1:]:
        last = joined[-1]
        if len(joined) > 1 and (turn := _as_one_turn(network, joined[-2].pieces[-1], last, step)):
            last.turn, last.way, last.pieces = turn, step.way, last.pieces + step.pieces
        else:
            joined.append(step)
    return joined


def _as_one_turn(network: Network, before: Piece, first: Step, second: Step) -> str | None:

    turns, after = (first.turn, second.turn), second.pieces[0]
    if first.distance_m > MEDIAN_M or any(turn in _TURNS_APART for turn in turns):
        return None
    turned_deg = angle_deg(network, before.run, after.run)
    if _turns_about(network, before, after, turned_deg):
        return "u_turn"
    if first.distance_m > ONE_JUNCTION_M or abs(turned_deg) > SHARP_DEG:
        return None
    turn = name_angle(turned_deg)
    is_jog = first.distance_m > STAGGER_M or any(each.startswith("keep") for each in turns)
    return None if turn == "straight" and is_jog else turn


def _read_signs(network: Network, step: Step, way: int, before: Step | None) -> None:
    """Name a step by the road that it leads onto, past any ramp, and by what is signposted on the way."""
    onward = step.pieces[[piece.way for piece in step.pieces].index(way) :]
    ramp = list(takewhile(lambda piece: is_ramp(network, piece.way), onward))
    if before:
        step.way = way = _road_reached(network, onward)
        step.towards = next(
            filter(None, (destinations(network, piece.run) for piece in ramp or onward[:1])), []
        )
        if step.turn in _EXITS:
            step.exit_number, leads_to = exit_sign(network, step.place)
            step.towards = step.towards or leads_to
        step.towards = [name for name in step.towards if not is_called(network, way, name)]
        followed = ([before.way, *before.later_ways][-1], before.pieces[-1].way)
        is_on_it = all(each is not None and is_called(network, each, step.road_name) for each in followed)
        step.stays_on_road = is_on_it and not ramp and step.turn != "u_turn"
    step.later_ways = _later_roads(network, way, onward)


def _road_reached(network: Network, pieces: list[Piece]) -> int:
    lead = list(
        takewhile(lambda piece: is_ramp(network, piece.way) or not network.way_name[piece.way], pieces)
    )
    nameless = [piece for piece in lead if not is_ramp(network, piece.way)]
    is_near = length_m(nameless) < (BRIEF_ROAD_M if nameless == lead else SLIP_ROAD_M)
    return pieces[len(lead) if is_near and len(lead) < len(pieces) else 0].way


def _later_roads(network: Network, told: int, pieces: list[Piece]) -> list[int]:
    """Return a way of each of the longest roads that the one told runs on into, in order."""
    lengths_dm: Counter[int] = Counter({told: 0})
    for piece in pieces:
        if network.way_name[piece.way] and not is_ramp(network, piece.way):
            road = next((way for way in lengths_dm if is_same_road(network, way, piece.way)), piece.way)
            lengths_dm[road] += piece.distance_dm
    del lengths_dm[told]
    longest = dict(lengths_dm.most_common(MOST_LATER_ROADS))
    return [way for way in lengths_dm if longest.get(way, 0) >= LONG_ROAD_M * DM_PER_M]
