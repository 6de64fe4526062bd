"""The one builder: ways become segments, segments stretches, and stretches the arcs of a `Network`."""

from collections import Counter
from dataclasses import replace

import numpy as np

from routing.arrays import Bools, Floats, Ints, narrow
from routing.errors import InputError
from routing.importing.building.details import gather_details
from routing.importing.building.gates import edges_past_local_gates, set_gates_apart
from routing.importing.building.parts import find_large_parts
from routing.importing.building.restrictions import find_manoeuvres, turning_vertices
from routing.importing.building.segments import Segments, cut_into_segments
from routing.importing.building.stretches import chain_into_stretches
from routing.importing.building.tiers import sort_into_tiers
from routing.importing.building.times import usual_times_cs
from routing.importing.building.turns import lay_arcs
from routing.importing.building.zones import bar_through_traffic
from routing.importing.raw import RawRoads, RawWay
from routing.importing.report import Report, list_reasons
from routing.importing.tags import Road, names_of, road_of
from routing.roads.network import BACKWARD, CLOSED, DM_PER_M, FERRY, Network


def build_network(raw: RawRoads, *, name: str) -> tuple[Network, Report]:
    """Apply the rules of the road to what a source has read. Raise `InputError` if no road is left."""
    ways, roads, dropped = _select_roads(raw)
    segments = set_gates_apart(cut_into_segments(raw, ways, roads), raw.points)
    dropped += Counter({"repeated or without a line": len(ways) - len(np.unique(segments.way))})
    if not len(segments.way):
        reasons = f" Left out: {list_reasons(dropped)}." if dropped else ""
        raise InputError(
            f"{name} has no roads that a car may use.{reasons}", reason="no_car_roads", name=name
        )
    is_ferry = np.array([road.highway == FERRY for road in roads])
    is_minor, is_cut_off = sort_into_tiers(segments, is_ferry[segments.way])
    dropped += Counter({"minor and cut off": len(np.setdiff1d(segments.way, segments.way[~is_cut_off]))})
    segments = replace(segments, is_minor=is_minor).take(~is_cut_off)
    kept, segment_way = np.unique(segments.way, return_inverse=True)

    way_id = np.array([way.id for way in ways], np.int64)
    manoeuvres, unusable = find_manoeuvres(raw.restrictions, segments, way_id)
    # A road whose rules vary is a stretch of its own, so that closing it closes no more.
    way_kind = np.where([road.access_varies for road in roads], 2 + np.arange(len(ways)), is_ferry)
    forced = np.append(turning_vertices(manoeuvres, segments), np.flatnonzero(segments.vertices.lon == 180))
    kind = 2 * way_kind[segments.way] + segments.opens_at_times.any(axis=1)
    stretches = chain_into_stretches(segments, kind, forced)
    steps, first_segment, through = stretches.steps, stretches.first_segment, stretches.through_count
    length_dm = segments.length_dm[steps // 2]
    arcs, bans = lay_arcs(segments, stretches, manoeuvres, [road.highway for road in roads])
    in_large_part, parts = find_large_parts(arcs, np.add.reduceat(length_dm, first_segment[:-1]))
    edge_is_local = segments.is_local.take(stretches.first_steps)
    edge_is_local |= edges_past_local_gates(segments, stretches, raw.points)
    arcs = bar_through_traffic(arcs, edge_is_local)

    time_cs = usual_times_cs(segments, stretches, ways, roads).take(np.column_stack((steps, steps ^ 1)))
    is_afloat = is_ferry[segments.way[steps // 2]]
    is_drivable = ~is_afloat & (time_cs != CLOSED).any(axis=1) & ~segments.is_minor[steps // 2]
    points = segments.vertices.take(segments.ends.take(stretches.point_steps))
    names, aliases = zip(*(names_of(ways[way].tags) for way in kept.tolist()), strict=True)
    kept_roads = [roads[way] for way in kept.tolist()]
    network = Network(
        name=name,
        attribution=raw.attribution,
        way_id=way_id[kept],
        way_name=names,
        way_aliases=aliases,
        way_highway=tuple(road.highway for road in kept_roads),
        way_is_roundabout=np.array([road.is_roundabout for road in kept_roads]),
        way_speed_is_assumed=segments.way_speed_is_assumed[kept],
        point_lat=points.lat,
        point_lon=_on_own_side_of_180(points.lon, first_segment),
        point_id=points.id,
        segment_way=narrow(segment_way[steps // 2]),
        segment_is_against_way=steps % 2 == BACKWARD,
        segment_length_dm=narrow(length_dm),
        segment_time_cs=narrow(time_cs),
        first_segment=narrow(first_segment),
        stretch_ends=narrow(stretches.ends),
        stretch_is_snappable=_or_all(in_large_part & is_drivable[first_segment[:-1]], through),
        edge_is_local=edge_is_local,
        node_junction=narrow(arcs.node_junction),
        arc_tail=narrow(arcs.tail),
        arc_head=narrow(arcs.head),
        arc_edge=narrow(arcs.edge),
        details=gather_details(raw, [ways[way] for way in kept.tolist()], segments, stretches, bans),
    )
    return network, Report(
        ways_kept=len(kept),
        junctions=network.junction_count,
        length_km=_total_km(length_dm),
        minor_km=_total_km(segments.length_dm[segments.is_minor]),
        ferry_km=_total_km(length_dm[is_afloat]),
        timed_ways=sum(road.access_varies for road in kept_roads),
        assumed_speed_share=_assumed_speed_share(segments),
        ways_dropped=dict(dropped.most_common()),
        ways_with_gaps=segments.ways_with_gaps,
        barriers=segments.barriers,
        local_km=_total_km(segments.length_dm[segments.is_local.any(axis=1) & ~segments.is_minor]),
        parts=parts,
        unsnappable_km=_total_km(network.stretch_length_dm[:through][~in_large_part[:through]]),
        restrictions_used=len(raw.restrictions) - unusable.total(),
        restrictions_unusable=dict(unusable.most_common()),
        notes=list(raw.notes),
    )


def _select_roads(raw: RawRoads) -> tuple[list[RawWay], list[Road], Counter[str]]:
    ways, roads, dropped = [], [], raw.dropped.copy()
    for way in raw.ways:
        road = road_of(way.tags)
        if isinstance(road, str):
            dropped[road] += 1
        else:
            ways.append(way)
            roads.append(road)
    return ways, roads, dropped


def _or_all(is_snappable: Bools, through_count: int) -> Bools:
    """A trip has to start somewhere, even on a network of nothing but a ferry."""
    return is_snappable if is_snappable.any() else np.arange(len(is_snappable)) < through_count


def _on_own_side_of_180(lon: Floats, first_segment: Ints) -> Floats:
    """Stretches end at longitude 180. Those west of Greenwich call it -180."""
    first_point = first_segment + np.arange(len(first_segment))
    is_west = np.repeat(np.minimum.reduceat(lon, first_point[:-1]) < 0, np.diff(first_point))
    return np.where((lon == 180) & is_west, -180, lon)


def _assumed_speed_share(segments: Segments) -> float:
    is_assumed = (segments.way_speed_is_assumed[segments.way] & (segments.time_cs != CLOSED)).any(axis=1)
    return int(segments.length_dm[is_assumed].sum()) / max(int(segments.length_dm.sum()), 1)


def _total_km(lengths_dm: Ints) -> float:
    return int(lengths_dm.sum()) / (1000 * DM_PER_M)
