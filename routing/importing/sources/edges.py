"""From the edges of a graph to ways. The two directions of a road become one way."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace

from routing.importing.raw import RawWay, Tags
from routing.importing.sources.attributes import way_id_of
from routing.importing.tags import road_of
from routing.roads.network import NO_ID

_YES, _NO = {"yes", "true", "1"}, {"no", "false", "0"}
_SAME_LENGTH_M = 0.05


def number_nodes(nodes: Iterable[Hashable]) -> dict[Hashable, int]:
    """Keep whole numbers as the ids of their nodes. Any other node, 0 included, gets a negative id."""
    ids = {node: way_id_of(str(node)) for node in nodes}
    spare, used = min([0, *ids.values()]), {NO_ID}
    for node, number in ids.items():
        if number in used:
            ids[node] = spare = spare - 1
        used.add(number)
    return ids


def has_twins(edges: Sequence[RawWay]) -> bool:
    """Tell whether some line is there once in each direction."""
    courses = {_course(edge, 1) for edge in edges}
    return any(_course(edge, -1) in courses for edge in edges if _course(edge, 1) != _course(edge, -1))


def join_twins(edges: Sequence[RawWay]) -> tuple[list[RawWay], list[str]]:
    """Return ways that are open just where there is an edge, and notes for the report."""
    ways: list[RawWay] = []
    waiting: dict[Hashable, list[RawWay]] = defaultdict(list)
    made_one_way = 0
    for edge in sorted(edges, key=_is_against_way):  # so that `:forward` tags keep their meaning
        kind = road_of({**edge.tags, "oneway": "no"}), edge.id, *sorted(edge.tags.get("name", "").split(";"))
        candidates = waiting[_course(edge, -1), kind]
        if candidates and _are_as_long(candidates[-1], edge):
            twin = candidates.pop()
            is_one_way = _is_one_way_by_law(twin.tags) and _is_against_way(edge)
            made_one_way += is_one_way
            twin.tags = {**twin.tags, "oneway": "yes" if is_one_way else "no"}
            twin.backward_time_s = edge.forward_time_s
        elif _is_against_way(edge):
            ways.append(_turned_round(edge))
        else:
            ways.append(replace(edge, tags={**edge.tags, "oneway": "yes"}, backward_time_s=None))
            waiting[_course(edge, 1), kind].append(ways[-1])
    note = f"Made {made_one_way:,} two-way edges one-way, as they are motorways or circular junctions."
    return ways, [note] if made_one_way else []


def _course(edge: RawWay, step: int) -> Hashable:
    """Nodes give the ends. The points between are rounded, as a projection may differ in the last digit."""
    ids = edge.point_ids or ()
    inner = (round(degrees, 7) for axis in (edge.lat, edge.lon) for degrees in axis[1:-1][::step])
    return *(ids[0], ids[-1])[::step], *inner


def _are_as_long(one: RawWay, other: RawWay) -> bool:
    return math.isclose(one.length_m or 0, other.length_m or 0, abs_tol=_SAME_LENGTH_M)


def _is_against_way(edge: RawWay) -> bool:
    return edge.tags.get("reversed", "").lower() in _YES


def _is_one_way_by_law(tags: Tags) -> bool:
    """These get both directions from osmnx when `oneway` is merely absent."""
    is_as_drawn = tags.get("reversed", "").lower() in _NO
    return is_as_drawn and (tags.get("highway") == "motorway" or tags.get("junction") == "circular")


def _turned_round(edge: RawWay) -> RawWay:
    return replace(
        edge,
        tags={**edge.tags, "oneway": "-1"},
        lat=edge.lat[::-1],
        lon=edge.lon[::-1],
        point_ids=(edge.point_ids or ())[::-1],
        forward_time_s=None,
        backward_time_s=edge.forward_time_s,
    )
