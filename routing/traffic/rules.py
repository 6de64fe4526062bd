"""The rules that hold at some times or for some vehicles: closures, one-ways, limits, turns and tolls."""

from collections.abc import Set
from copy import deepcopy
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from routing.arrays import Bools, Floats, Ints
from routing.importing import measures
from routing.importing.building.times import BOARDING_S
from routing.importing.building.zones import bar_through_traffic
from routing.importing.conditions import Clause, clauses_of, tags_while
from routing.importing.raw import Tags
from routing.importing.tags import Road, TurnRule, road_of, turn_rule_of
from routing.importing.vehicles import CAR, Vehicle
from routing.roads.arcs import Arcs, Edges
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network, once_per_network, recent_per_network
from routing.roads.timing import Edited, Timing
from routing.traffic.conditions import holds
from routing.traffic.country import country_of
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.kinds import steps_of_kind, tolls_of
from routing.traffic.rule_tags import rule_tags, way_lanes
from routing.traffic.schedule import Schedule

_KMH_PER_DM_PER_CS = 3.6 * CS_PER_S / DM_PER_M


class _Meaning(NamedTuple):
    """What plain tags say to a vehicle, as those of a way and as those of a turn restriction."""

    road: Road | str
    tolls: tuple[bool, ...]
    bans_turn: bool


def clauses_for(tags: Tags, vehicle: Vehicle) -> list[Clause]:
    """Return the clauses that change something for a vehicle."""
    meaning = partial(_meaning, tags, vehicle=vehicle)
    return [each for each in clauses_of(tags) if meaning({each.condition}) != meaning(set())]


def for_vehicle(schedule: Schedule, network: Network, driving: Driving = BY_CAR) -> Schedule:
    """Return a schedule that knows which of this network's rules hold for this vehicle."""
    return replace(schedule, conditions=_conditions(network, driving.is_car), vehicle=driving.vehicle)


def holding_at(network: Network, schedule: Schedule | None, vehicle: Vehicle) -> frozenset[str]:
    """Return the conditions that hold at a departure. Without one, only those such as `weight>7.5` do."""
    if schedule:
        return schedule.holding
    conditions = () if vehicle == CAR else _conditions(network, False)
    return frozenset(each for each in conditions if holds(each, country_of(network), None, vehicle))


def timing_at_limits(network: Network, edited: Edited, driving: Driving) -> Timing:
    """Return the times at the speed limits. No rule of the clock is applied."""
    _, edited, arcs = roads_while(network, holding_at(network, None, driving.vehicle), edited, driving)
    return Timing(network, edited.segment_time_cs, arcs)


@recent_per_network
def closed_segments(network: Network, driving: Driving) -> Bools | None:
    """Mark the segments that are closed both ways by the vehicle or by what it avoids, whatever the hour."""
    if driving == BY_CAR:
        return None
    timing = timing_at_limits(network, Edited(network.segment_time_cs), driving)
    is_closed: Bools = (timing.segment_time_cs == CLOSED).all(axis=1)
    return is_closed


def roads_while(
    network: Network, holding: Set[str], edited: Edited, driving: Driving = BY_CAR
) -> tuple[Ints, Edited, Arcs]:
    """Return the times at the speed limits, the edits and the legal arcs while these conditions hold."""
    own_cs, (limit_cs, least_cs, arcs) = network.segment_time_cs, _ruled(network, frozenset(holding), driving)
    if limit_cs is own_cs and driving.is_car:
        return own_cs, edited, arcs
    if edited.segment_time_cs is own_cs and edited.is_plain:
        return limit_cs, replace(edited, segment_time_cs=limit_cs), arcs

    is_closed_by_edit = (edited.segment_time_cs == CLOSED) & (own_cs != CLOSED)
    # No edit can select a direction that is usually closed, so it follows the other one.
    is_closed_by_edit |= (own_cs == CLOSED) & is_closed_by_edit[:, ::-1]
    usual_cs, now_cs = own_cs, limit_cs
    if edited.limit_cs is not None:
        usual_cs, now_cs = edited.limit_cs, _edited_limit_cs(own_cs, limit_cs, edited.limit_cs)
        np.maximum(now_cs, least_cs, out=now_cs, where=now_cs != CLOSED)
        edited = replace(edited, limit_cs=now_cs)
    is_kept = (edited.is_set | (now_cs == usual_cs)) & (own_cs != CLOSED)
    scaled_cs = np.minimum(np.rint(now_cs * edited.factor), np.iinfo(own_cs.dtype).max)
    time_cs = np.maximum(np.where(is_kept, edited.segment_time_cs, scaled_cs), least_cs).astype(own_cs.dtype)
    time_cs[is_closed_by_edit | (limit_cs == CLOSED)] = CLOSED
    return limit_cs, replace(edited, segment_time_cs=time_cs), arcs


@recent_per_network
def _ruled(network: Network, holding: frozenset[str], driving: Driving) -> tuple[Ints, Ints | int, Arcs]:
    """Return the times at the speed limits, the least times of the vehicle, and the legal arcs."""
    own_cs, arcs = network.segment_time_cs, network.arcs
    has_rules = network.details and (_timed_for_cars(network) or not driving.is_car)
    if not has_rules and driving == BY_CAR:
        return own_cs, 0, arcs
    limit_cs = own_cs.copy()
    if has_rules:
        is_local = _apply_rules(network, holding, driving.vehicle, limit_cs)
        arcs = _legal_arcs(network, holding, driving.vehicle, is_local)
    least_cs = _apply_driving(network, holding, driving, limit_cs)
    return own_cs if np.array_equal(limit_cs, own_cs) else limit_cs, least_cs, arcs


def _edited_limit_cs(own_cs: Ints, ruled_cs: Ints, edited_cs: Ints) -> Ints:
    """Return the times at the edited limits, where a rule may set another for this hour or vehicle.

    A lowered limit caps the rule's. A raised one leaves a rule that is stricter than the road's own limit.
    """
    is_strict = (edited_cs > own_cs) | (ruled_cs > own_cs)
    time_cs = np.where(is_strict, np.maximum(edited_cs, ruled_cs), np.minimum(edited_cs, ruled_cs))
    return np.where((edited_cs == own_cs) | (ruled_cs == CLOSED), ruled_cs, time_cs)


@once_per_network
def _conditional(network: Network) -> list[int]:
    """Return the tag sets that have clauses."""
    rules = rule_tags(network)
    return [number for number in rules.used if clauses_of(rules.sets[number])]


@once_per_network
def _timed_for_cars(network: Network) -> list[int]:
    """Return the tag sets whose clauses change something for the usual car."""
    return [number for number in _conditional(network) if clauses_for(rule_tags(network).sets[number], CAR)]


@once_per_network
def _conditions(network: Network, is_car: bool) -> tuple[str, ...]:
    """A clause that changes nothing by itself may still overrule another."""
    sets, numbers = (
        rule_tags(network).sets,
        _timed_for_cars(network) if is_car else _conditional(network),
    )
    return tuple({clause.condition for number in numbers for clause in clauses_of(sets[number])})


def _meaning(tags: Tags, holding: Set[str], vehicle: Vehicle = CAR) -> _Meaning:
    plain = tags_while(tags, holding.__contains__)
    bans_turn = isinstance(turn_rule_of(plain, vehicle.keys), TurnRule)
    return _Meaning(road_of(plain, vehicle), tolls_of(plain, vehicle), bans_turn)


def _legal_arcs(network: Network, holding: Set[str], vehicle: Vehicle, is_local: Bools) -> Arcs:
    assert network.details
    sets, bans = rule_tags(network).sets, network.details.bans()
    ban_tags = {tags for _, tags in bans}
    binding = {tags for tags in ban_tags if not tags or _meaning(sets[tags], holding, vehicle).bans_turn}
    banned = frozenset(edges for edges, tags in bans if tags in binding)
    segments, directions = np.nonzero(is_local)
    local_edges = frozenset((2 * network.segment_stretch[segments] + directions).tolist())
    if banned == network.usual_bans and not local_edges:
        return network.arcs
    return _arcs_without(network, banned, local_edges)


@recent_per_network
def _arcs_without(network: Network, banned: frozenset[Edges], local_edges: frozenset[int]) -> Arcs:
    """Vehicles and hours with the same bans and zones share their arcs, and so their graph of turns."""
    arcs, is_local = network.arcs_with(banned), network.edge_is_local.copy()
    is_local[list(local_edges)] = True
    return bar_through_traffic(arcs, is_local) if local_edges else arcs


def _apply_driving(network: Network, holding: Set[str], driving: Driving, limit_cs: Ints) -> Ints:
    """Hold the times to the top speed and close what is avoided, in place. Return the least times."""
    is_driven = ~network.way_is_ferry[network.segment_way]
    least = is_driven * network.segment_length_dm * (_KMH_PER_DM_PER_CS / driving.vehicle.top_speed_kmh)
    least_cs: Ints = np.rint(least).astype(limit_cs.dtype)[:, None]
    np.maximum(limit_cs, least_cs, out=limit_cs, where=limit_cs != CLOSED)
    for kind in driving.avoid:
        limit_cs[steps_of_kind(network, kind, driving.vehicle, holding)] = CLOSED
    return least_cs


def _apply_rules(network: Network, holding: Set[str], vehicle: Vehicle, limit_cs: Ints) -> Bools:
    """Change the times in place. Return where segments are closed to through traffic only by these rules."""
    rules, lanes = rule_tags(network), way_lanes(network)
    speed_kmh, is_local = deepcopy(_changes_at_any_time(network, vehicle))
    for number in _timed_for_cars(network) if vehicle == CAR else _conditional(network):
        speed_kmh[number], is_local[number] = _changes(rules.sets[number], holding, vehicle)

    kmh, is_local_now = speed_kmh.take(lanes), is_local.take(lanes)
    # A gate and its way must both be open. The speed is the way's.
    for segment, gate_lanes in zip(rules.gate_segment.tolist(), rules.gate_lanes.tolist(), strict=True):
        for direction, lane in enumerate(gate_lanes):
            is_local_now[segment, direction] |= is_local.flat[lane]
            if limit_cs[segment, direction] != CLOSED:
                kmh[segment, direction] = 0 if speed_kmh.flat[lane] == 0 else kmh[segment, direction]
                continue
            gate, way = (
                _open_kmh(rules.sets, each, holding, vehicle) for each in (lane, lanes[segment, direction])
            )
            kmh[segment, direction] = way if gate and kmh[segment, direction] != 0 else 0

    segments, directions = np.nonzero(kmh > 0)
    limit_cs[segments, directions] = np.rint(
        network.segment_length_dm[segments] * _KMH_PER_DM_PER_CS / kmh[kmh > 0]
    )
    _time_ferries(network, limit_cs, (kmh > 0) & (network.segment_time_cs == CLOSED))
    limit_cs[kmh == 0] = CLOSED
    is_local_now &= network.stretch_is_through[network.segment_stretch, None]
    return is_local_now


@recent_per_network
def _changes_at_any_time(network: Network, vehicle: Vehicle) -> tuple[Floats, Bools]:
    """Return `_changes` for each tag set, while no condition holds."""
    rules = rule_tags(network)
    speed_kmh, is_local = np.full((len(rules.sets), 2), np.nan), np.zeros((len(rules.sets), 2), np.bool_)
    for number in () if vehicle == CAR else rules.used:
        speed_kmh[number], is_local[number] = _changes(rules.sets[number], set(), vehicle)
    return speed_kmh, is_local


def _changes(tags: Tags, holding: Set[str], vehicle: Vehicle) -> tuple[list[float], list[bool]]:
    """Return for each side the speed, and whether it has become local. 0 is closed, and NaN as for a car."""
    usual, now = _road_while(tags, set(), CAR), _road_while(tags, holding, vehicle)
    if now == usual:
        return [np.nan] * 2, [False] * 2
    speeds = [(_side_kmh(usual, side), _side_kmh(now, side)) for side in (0, 1)]
    return (
        [np.nan if now_kmh == usual_kmh else now_kmh for usual_kmh, now_kmh in speeds],
        [_is_local(now, side) and not _is_local(usual, side) for side in (0, 1)],
    )


def _road_while(tags: Tags, holding: Set[str], vehicle: Vehicle) -> Road | str:
    return road_of(tags_while(tags, holding.__contains__), vehicle)


def _open_kmh(sets: list[Tags], lane: int, holding: Set[str], vehicle: Vehicle) -> float:
    return _side_kmh(_road_while(sets[lane // 2], holding, vehicle), lane % 2)


def _side_kmh(road: Road | str, side: int) -> float:
    return road.speed_kmh[side] if isinstance(road, Road) and road.is_open[side] else 0


def _is_local(road: Road | str, side: int) -> bool:
    return isinstance(road, Road) and road.is_open[side] and (road.is_local[side] or road.is_minor)


def _time_ferries(network: Network, limit_cs: Ints, is_opened: Bools) -> None:
    """Give the ferries that only a condition opens their duration and boarding, in place."""
    segment_way = network.segment_way
    for way in np.unique(segment_way[is_opened.any(axis=1) & network.way_is_ferry[segment_way]]).tolist():
        segments = np.flatnonzero(segment_way == way)
        share = (length_dm := network.segment_length_dm[segments, None]) / max(length_dm.sum(), 1)
        duration_s = measures.seconds(network.tags_of(way).get("duration", ""))
        sailing_cs = share * duration_s * CS_PER_S if duration_s else limit_cs[segments]
        whole_cs = np.rint(sailing_cs + share * BOARDING_S * CS_PER_S)
        limit_cs[segments] = np.where(is_opened[segments], whole_cs, limit_cs[segments])
