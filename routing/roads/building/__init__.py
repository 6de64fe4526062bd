"""The one builder: ways become segments, segments stretches, and stretches the arcs of a `Network`."""

from collections import Counter

import numpy as np

from routing.arrays import Ints
from routing.errors import InputError
from routing.roads.building.parts import find_large_parts
from routing.roads.building.restrictions import find_manoeuvres, turning_vertices
from routing.roads.building.segments import cut_into_segments
from routing.roads.building.stretches import chain_into_stretches
from routing.roads.building.turns import lay_arcs
from routing.roads.network import CLOSED, DM_PER_M, Network
from routing.roads.raw import RawRoads, RawWay
from routing.roads.report import Report, list_reasons
from routing.roads.tags import Road, names_of, road_of

_DM_PER_KM = 1000 * DM_PER_M


def build_network(raw: RawRoads, *, name: str) -> tuple[Network, Report]:
    """Apply the rules of the road to what a source has read. Raise `InputError` if no road is left."""
    ways, roads, dropped = _select_roads(raw)
    segments = cut_into_segments(raw, ways, roads)
    kept, segment_way = np.unique(segments.way, return_inverse=True)
    dropped += Counter({"no line of its own": len(ways) - len(kept)})
    if not len(kept):
        reasons = f" Left out: {list_reasons(dropped)}." if dropped else ""
        raise InputError(f"{name} has no roads that a car may use.{reasons}")

    way_id = np.array([way.id for way in ways], np.int64)
    manoeuvres, unusable = find_manoeuvres(raw.restrictions, segments, way_id)
    step_time_cs = segments.time_cs.ravel()
    step_access = (step_time_cs != CLOSED).astype(np.int8)
    stretches = chain_into_stretches(segments, step_access, turning_vertices(manoeuvres, segments))
    steps, first_segment = stretches.steps, stretches.first_segment
    length_dm = segments.length_dm[steps // 2]
    edge_access = step_access[stretches.first_steps]
    arcs = lay_arcs(stretches, edge_access > 0, manoeuvres)
    is_snappable, parts = find_large_parts(arcs, np.add.reduceat(length_dm, first_segment[:-1]))

    last_steps = steps[first_segment[1:] - 1]
    points = segments.vertices.take(
        segments.ends.ravel()[np.insert(steps, first_segment[1:], last_steps ^ 1)]
    )
    names, aliases = zip(*(names_of(ways[way].tags) for way in kept.tolist()), strict=True)
    roads = [roads[way] for way in kept.tolist()]
    network = Network(
        name=name,
        attribution=raw.attribution,
        way_id=way_id[kept],
        way_name=names,
        way_aliases=aliases,
        way_highway=tuple(road.highway for road in roads),
        way_is_roundabout=np.array([road.is_roundabout for road in roads]),
        way_speed_is_assumed=segments.way_speed_is_assumed[kept],
        point_lat=points.lat,
        point_lon=points.lon,
        point_id=points.id,
        segment_way=_narrow(segment_way[steps // 2]),
        segment_is_against_way=steps % 2 == 1,
        segment_length_dm=_narrow(length_dm),
        segment_time_cs=_narrow(step_time_cs[np.column_stack((steps, steps ^ 1))]),
        first_segment=_narrow(first_segment),
        stretch_ends=_narrow(stretches.ends),
        stretch_is_snappable=is_snappable,
        node_junction=_narrow(arcs.node_junction),
        arc_tail=_narrow(arcs.tail),
        arc_head=_narrow(arcs.head),
        arc_edge=_narrow(arcs.edge),
    )
    is_assumed = (segments.way_speed_is_assumed[segments.way] & (segments.time_cs != CLOSED)).any(axis=1)
    total_dm = int(length_dm.sum())
    return network, Report(
        ways_kept=len(kept),
        junctions=network.junction_count,
        length_km=total_dm / _DM_PER_KM,
        assumed_speed_share=int(segments.length_dm[is_assumed].sum()) / max(total_dm, 1),
        ways_dropped=dict(dropped.most_common()),
        ways_with_gaps=segments.ways_with_gaps,
        barriers=segments.barriers,
        parts=parts,
        unsnappable_km=int(network.stretch_length_dm[~is_snappable].sum()) / _DM_PER_KM,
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
