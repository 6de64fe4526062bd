"""The rules that hold only at some times or for some vehicles: closures, one-ways, limits and turns."""

from collections.abc import Set
from dataclasses import replace
from functools import partial

import numpy as np

from routing.arrays import Bools, Ints
from routing.importing import measures
from routing.importing.building.times import BOARDING_S
from routing.importing.building.zones import bar_through_traffic
from routing.importing.conditions import Clause, clauses_of, tags_while
from routing.importing.tags import Road, TurnRule, road_of, turn_rule_of
from routing.roads.arcs import Arcs, forbid
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network, once_per_network
from routing.roads.timing import Edited, Timing
from routing.traffic.conditions import holds
from routing.traffic.country import country_of
from routing.traffic.driving import BY_CAR, Driving
from routing.traffic.kinds import segments_of_kind
from routing.traffic.schedule import Schedule

_KMH_PER_DM_PER_CS = 3.6 * CS_PER_S / DM_PER_M


@once_per_network
def timed_clauses(network: Network, kind: str) -> dict[int, list[Clause]]:
    """Return, by tag set, the clauses that change something for this kind of vehicle."""
    details, driving, found = network.details, Driving.of(kind), {}
    for number in np.union1d(details.way_tags, details.ban_tags).tolist() if details else ():
        tags = dict(details.tag_sets[number])  # type: ignore[union-attr]
        meaning = partial(_meaning, tags, driving=driving)
        if clauses := [each for each in clauses_of(tags) if meaning({each.condition}) != meaning(set())]:
            found[number] = clauses
    return found


def for_vehicle(schedule: Schedule, network: Network, driving: Driving = BY_CAR) -> Schedule:
    """Return a schedule that knows which of this network's rules hold for this vehicle."""
    return replace(schedule, conditions=_conditions(network, driving.is_car), vehicle=driving.vehicle)


def timing_at_limits(network: Network, edited: Edited, driving: Driving) -> Timing:
    """Return the times at the speed limits. No rule of the clock is applied."""
    conditions, country = () if driving.is_car else _conditions(network, False), country_of(network)
    holding = {each for each in conditions if holds(each, country, None, driving.vehicle)}
    _, edited, arcs = roads_while(network, holding, edited, driving)
    return Timing(network, edited.segment_time_cs, arcs)


def roads_while(
    network: Network, holding: Set[str], edited: Edited, driving: Driving = BY_CAR
) -> tuple[Ints, Edited, Arcs]:
    """Return the times at the speed limits, the edits and the legal arcs while these conditions hold."""
    own_cs, arcs = network.segment_time_cs, network.arcs
    has_rules = network.details and (timed_clauses(network, "car") or not driving.is_car)
    if not has_rules and driving == BY_CAR:
        return own_cs, edited, arcs
    limit_cs = own_cs.copy()
    if has_rules:
        is_local = _apply_way_rules(network, holding, driving, limit_cs)
        arcs = _legal_arcs(network, holding, driving, is_local)
    least_cs = _apply_driving(network, holding, driving, limit_cs)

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


def _edited_limit_cs(own_cs: Ints, ruled_cs: Ints, edited_cs: Ints) -> Ints:
    """Return the times at the edited limits, where a rule may set another for this hour or vehicle.

    A lowered limit caps the rule's. A raised one leaves a rule that is stricter than the road's own limit.
    """
    is_strict = (edited_cs > own_cs) | (ruled_cs > own_cs)
    time_cs = np.where(is_strict, np.maximum(edited_cs, ruled_cs), np.minimum(edited_cs, ruled_cs))
    return np.where((edited_cs == own_cs) | (ruled_cs == CLOSED), ruled_cs, time_cs)


@once_per_network
def _conditions(network: Network, is_car: bool) -> tuple[str, ...]:
    """A clause that changes nothing by itself may still overrule another."""
    tag_sets = network.details.tag_sets if network.details else ()
    numbers = timed_clauses(network, "car") if is_car else range(len(tag_sets))
    return tuple({clause.condition for number in numbers for clause in clauses_of(dict(tag_sets[number]))})


def _meaning(
    tags: dict[str, str], holding: Set[str], driving: Driving = BY_CAR
) -> tuple[Road | str, TurnRule | None]:
    """What the tags say as those of a way, and as those of a restriction."""
    plain = tags_while(tags, holding.__contains__)
    rule = turn_rule_of(plain, driving.vehicle.keys)
    return road_of(plain if driving.is_car else driving.as_car(plain)), rule if isinstance(
        rule, TurnRule
    ) else None


def _legal_arcs(network: Network, holding: Set[str], driving: Driving, is_local: Bools) -> Arcs:
    assert network.details
    tag_sets, bans = network.details.tag_sets, network.details.bans()
    binds = {tags: bool(_meaning(dict(tag_sets[tags]), holding, driving)[1]) for _, tags in bans}
    banned = {edges for edges, tags in bans if binds[tags]}
    minor = {edges for edges in banned if max(edges) >= 2 * network.through_count}
    arcs = forbid(network.arcs, banned - minor) if banned - minor else network.arcs
    arcs = bar_through_traffic(arcs, np.logical_or.reduceat(is_local, network.first_segment[:-1]).ravel())
    return replace(arcs, minor_bans=minor | set(arcs.minor_bans)) if minor else arcs


def _apply_driving(network: Network, holding: Set[str], driving: Driving, limit_cs: Ints) -> Ints:
    """Hold the times to the top speed and close what cannot be passed, in place. Return the least times."""
    is_driven = ~network.way_is_ferry[network.segment_way]
    least = is_driven * network.segment_length_dm * (_KMH_PER_DM_PER_CS / driving.vehicle.top_speed_kmh)
    least_cs: Ints = np.rint(least).astype(limit_cs.dtype)[:, None]
    np.maximum(limit_cs, least_cs, out=limit_cs, where=limit_cs != CLOSED)
    for kind in driving.avoid:
        limit_cs[segments_of_kind(network, kind, driving.vehicle)] = CLOSED
    if not driving.is_car:
        points = network.points_with(
            lambda tags: driving.is_stopped_by(tags_while(tags, holding.__contains__))
        )
        stretch = np.searchsorted(network.first_point, points, "right") - 1
        limit_cs[np.minimum(points - stretch, network.first_segment[stretch + 1] - 1)] = CLOSED
    return least_cs


def _apply_way_rules(network: Network, holding: Set[str], driving: Driving, limit_cs: Ints) -> Bools:
    """Change the times in place. Return where segments are closed to through traffic only by these rules."""
    assert network.details
    tag_sets = network.details.tag_sets
    speed_kmh, is_local = np.full((len(tag_sets), 2), np.nan), np.zeros((len(tag_sets), 2), np.bool_)
    for number in (
        timed_clauses(network, "car") if driving.is_car else np.unique(network.details.way_tags).tolist()
    ):
        tags = dict(tag_sets[number])
        usual, now = _meaning(tags, set())[0], _meaning(tags, holding, driving)[0]
        for side in (0, 1) if now != usual else ():
            was_open = isinstance(usual, Road) and usual.is_open[side]
            if isinstance(now, str) or not now.is_open[side]:
                speed_kmh[number, side] = 0
                continue
            if not (isinstance(usual, Road) and was_open and usual.speed_kmh[side] == now.speed_kmh[side]):
                speed_kmh[number, side] = now.speed_kmh[side]
            is_local[number, side] = now.is_local[side] or now.is_minor

    lanes = 2 * network.details.way_tags[network.segment_way, None] + (
        network.segment_is_against_way[:, None] ^ (0, 1)
    )
    kmh = speed_kmh.take(lanes)
    segment, direction = np.nonzero(kmh > 0)
    limit_cs[segment, direction] = np.rint(
        network.segment_length_dm[segment] * _KMH_PER_DM_PER_CS / kmh[kmh > 0]
    )
    _time_ferries(network, limit_cs, (kmh > 0) & (network.segment_time_cs == CLOSED))
    limit_cs[kmh == 0] = CLOSED
    is_local_now: Bools = is_local.take(lanes) & network.stretch_is_through[network.segment_stretch, None]
    return is_local_now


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
