"""The rules that hold only at some times: closures, one-ways, limits and turn restrictions."""

from collections.abc import Set
from dataclasses import replace

import numpy as np

from routing.arrays import Bools, Ints
from routing.importing import measures
from routing.importing.building.times import BOARDING_S
from routing.importing.building.zones import bar_through_traffic
from routing.importing.conditions import Clause, clauses_of, tags_while
from routing.importing.tags import Road, TurnRule, road_of, turn_rule_of
from routing.roads.arcs import Arcs, forbid
from routing.roads.network import CLOSED, CS_PER_S, DM_PER_M, Network, once_per_network
from routing.roads.timing import Edited

_KMH_PER_DM_PER_CS = 3.6 * CS_PER_S / DM_PER_M


@once_per_network
def timed_clauses(network: Network) -> dict[int, list[Clause]]:
    """Return, by tag set, the clauses that change something for a car."""
    details, found = network.details, {}
    for number in np.union1d(details.way_tags, details.ban_tags).tolist() if details else ():
        tags = dict(details.tag_sets[number])  # type: ignore[union-attr]
        if clauses := [c for c in clauses_of(tags) if _meaning(tags, {c.condition}) != _meaning(tags, set())]:
            found[number] = clauses
    return found


@once_per_network
def conditions_of(network: Network) -> tuple[str, ...]:
    """A clause that changes nothing by itself may still overrule another."""
    timed = [dict(network.details.tag_sets[number]) for number in timed_clauses(network) if network.details]
    return tuple({clause.condition for tags in timed for clause in clauses_of(tags)})


def roads_while(network: Network, holding: Set[str], edited: Edited) -> tuple[Ints, Edited, Arcs]:
    """Return the times at the speed limits, the edits and the legal arcs while these conditions hold."""
    own_cs = network.segment_time_cs
    if not (network.details and timed_clauses(network)):
        return own_cs, edited, network.arcs
    limit_cs, is_local = _limits_while(network, holding)
    is_closed_by_edit = (edited.segment_time_cs == CLOSED) & (own_cs != CLOSED)
    # No edit can select a direction that is usually closed, so it follows the other one.
    time_cs = np.where(
        own_cs == CLOSED, np.where(is_closed_by_edit[:, ::-1], CLOSED, limit_cs), edited.segment_time_cs
    )
    time_cs[limit_cs == CLOSED] = CLOSED

    tag_sets, bans = network.details.tag_sets, network.details.bans()
    binds = {tags: isinstance(_meaning(dict(tag_sets[tags]), holding)[1], TurnRule) for _, tags in bans}
    banned = {edges for edges, tags in bans if binds[tags]}
    minor = {edges for edges in banned if max(edges) >= 2 * network.through_count}
    arcs = forbid(network.arcs, banned - minor) if banned - minor else network.arcs
    first = network.first_segment
    arcs = bar_through_traffic(arcs, np.logical_or.reduceat(is_local, first[:-1]).ravel())
    if minor:
        arcs = replace(arcs, minor_bans=minor | set(arcs.minor_bans))
    return limit_cs, replace(edited, segment_time_cs=time_cs), arcs


def _meaning(tags: dict[str, str], holding: Set[str]) -> tuple[Road | str, TurnRule | None]:
    """What the tags say as those of a way, and as those of a restriction."""
    plain = tags_while(tags, holding.__contains__)
    rule = turn_rule_of(plain)
    return road_of(plain), rule if isinstance(rule, TurnRule) else None


def _limits_while(network: Network, holding: Set[str]) -> tuple[Ints, Bools]:
    """Return the times of the segments, and where they are closed to through traffic only for now."""
    assert network.details
    tag_sets = network.details.tag_sets
    speed_kmh, is_local = np.full((len(tag_sets), 2), np.nan), np.zeros((len(tag_sets), 2), np.bool_)
    for number in timed_clauses(network):
        usual, now = (_meaning(dict(tag_sets[number]), each)[0] for each in (set[str](), holding))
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
    kmh, limit_cs = speed_kmh.take(lanes), network.segment_time_cs.copy()
    segment, direction = np.nonzero(kmh > 0)
    limit_cs[segment, direction] = np.rint(
        network.segment_length_dm[segment] * _KMH_PER_DM_PER_CS / kmh[kmh > 0]
    )
    _time_ferries(network, limit_cs, (kmh > 0) & (network.segment_time_cs == CLOSED))
    limit_cs[kmh == 0] = CLOSED
    return limit_cs, is_local.take(lanes) & network.stretch_is_through[network.segment_stretch, None]


def _time_ferries(network: Network, limit_cs: Ints, is_opened: Bools) -> None:
    """Give the ferries that only a condition opens their duration and boarding, in place."""
    assert network.details
    segment_way = network.segment_way
    for way in np.unique(segment_way[is_opened.any(axis=1) & network.way_is_ferry[segment_way]]).tolist():
        tags = dict(network.details.tag_sets[network.details.way_tags[way]])
        segments = np.flatnonzero(segment_way == way)
        share = (length_dm := network.segment_length_dm[segments, None]) / max(length_dm.sum(), 1)
        duration_s = measures.seconds(tags.get("duration", ""))
        sailing_cs = share * duration_s * CS_PER_S if duration_s else limit_cs[segments]
        whole_cs = np.rint(sailing_cs + share * BOARDING_S * CS_PER_S)
        limit_cs[segments] = np.where(is_opened[segments], whole_cs, limit_cs[segments])
