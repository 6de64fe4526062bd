"""The one builder: ways become segments, segments stretches, and stretches the arcs of a `Network`."""

from collections import Counter

import numpy as np

from routing.arrays import Ints
from routing.errors import InputError
from routing.importing.building.marks import TagSets, find_marks
from routing.importing.building.parts import find_large_parts
from routing.importing.building.restrictions import find_manoeuvres, turning_vertices
from routing.importing.building.segments import Segments, cut_into_segments
from routing.importing.building.stretches import chain_into_stretches
from routing.importing.building.turns import lay_arcs
from routing.importing.building.zones import bar_through_traffic
from routing.importing.raw import RawRoads, RawWay
from routing.importing.report import Report, list_reasons
from routing.importing.tags import Road, names_of, road_of
from routing.roads.details import Details, pack_scenery
from routing.roads.network import BACKWARD, CLOSED, DM_PER_M, Network


def build_network(raw: RawRoads, *, name: str) -> tuple[Network, Report]:
    """Apply the rules of the road to what a source has read. Raise `InputError` if no road is left."""
    ways, roads, dropped = _select_roads(raw)
    segments = cut_into_segments(raw, ways, roads)
    kept, segment_way = np.unique(segments.way, return_inverse=True)
    dropped += Counter({"repeated or without a line": len(ways) - len(kept)})
    if not len(kept):
        reasons = f" Left out: {list_reasons(dropped)}." if dropped else ""
        raise InputError(f"{name} has no roads that a car may use.{reasons}")

    way_id = np.array([way.id for way in ways], np.int64)
    manoeuvres, unusable = find_manoeuvres(raw.restrictions, segments, way_id)
    stretches = chain_into_stretches(segments, turning_vertices(manoeuvres, segments))
    steps, first_segment = stretches.steps, stretches.first_segment
    length_dm = segments.length_dm[steps // 2]
    arcs = lay_arcs(stretches, segments.time_cs.take(stretches.first_steps) != CLOSED, manoeuvres)
    is_snappable, parts = find_large_parts(arcs, np.add.reduceat(length_dm, first_segment[:-1]))
    edge_is_local = segments.is_local.take(stretches.first_steps)
    arcs = bar_through_traffic(arcs, edge_is_local)

    points = segments.vertices.take(segments.ends.take(stretches.point_steps))
    names, aliases = zip(*(names_of(ways[way].tags) for way in kept.tolist()), strict=True)
    kept_roads = [roads[way] for way in kept.tolist()]
    tag_sets, nothing = TagSets(), np.empty(0, np.int32)
    way_tags = tag_sets.number(ways[way].tags for way in kept.tolist())
    mark_point, mark_tags = find_marks(points, raw.points, tag_sets)
    details = Details(
        tag_sets=tag_sets.in_order(),
        way_tags=way_tags,
        mark_point=mark_point,
        mark_tags=mark_tags,
        minor_stretches=nothing,
        gate_junction=nothing,
        gate_point=nothing,
        first_ban_edge=np.zeros(1, np.int32),
        ban_edges=nothing,
        ban_tags=nothing,
        scenery=pack_scenery(raw.scenery),
    )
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
        point_lon=points.lon,
        point_id=points.id,
        segment_way=_narrow(segment_way[steps // 2]),
        segment_is_against_way=steps % 2 == BACKWARD,
        segment_length_dm=_narrow(length_dm),
        segment_time_cs=_narrow(segments.time_cs.take(np.column_stack((steps, steps ^ 1)))),
        first_segment=_narrow(first_segment),
        stretch_ends=_narrow(stretches.ends),
        stretch_is_snappable=is_snappable,
        edge_is_local=edge_is_local,
        node_junction=_narrow(arcs.node_junction),
        arc_tail=_narrow(arcs.tail),
        arc_head=_narrow(arcs.head),
        arc_edge=_narrow(arcs.edge),
        details=details,
    )
    return network, Report(
        ways_kept=len(kept),
        junctions=network.junction_count,
        length_km=_total_km(length_dm),
        assumed_speed_share=_assumed_speed_share(segments),
        ways_dropped=dict(dropped.most_common()),
        ways_with_gaps=segments.ways_with_gaps,
        barriers=segments.barriers,
        local_km=_total_km(segments.length_dm[segments.is_local.any(axis=1)]),
        parts=parts,
        unsnappable_km=_total_km(network.stretch_length_dm[~is_snappable]),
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


def _narrow(values: Ints) -> Ints:
    """Halve the memory of an array, if its values allow."""
    return np.ascontiguousarray(values, np.int32 if values.max() <= np.iinfo(np.int32).max else np.int64)


def _assumed_speed_share(segments: Segments) -> float:
    is_assumed = (segments.way_speed_is_assumed[segments.way] & (segments.time_cs != CLOSED)).any(axis=1)
    return int(segments.length_dm[is_assumed].sum()) / max(int(segments.length_dm.sum()), 1)


def _total_km(lengths_dm: Ints) -> float:
    return int(lengths_dm.sum()) / (1000 * DM_PER_M)
