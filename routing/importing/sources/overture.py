"""Overture's segments as the edges of a graph: cut at their connectors, and wherever a rule changes."""

import hashlib
import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from routing.errors import InputError
from routing.importing.raw import OSM_ATTRIBUTION, RawRestriction
from routing.importing.sources.lines import Features, Line, Position
from routing.importing.sources.overture_access import (
    MODES_BY_CLASS,
    Rule,
    condition_of,
    names_class,
    purposes_of,
)
from routing.importing.sources.overture_rules import RULE_LISTS, nested, tags_at

_AT_A_VERTEX_M = 0.5
_M_PER_DEGREE = 111_195


def add_segments(features: Features, label: str) -> None:
    """Turn the `segments` into lines and restrictions."""
    try:
        roads = [
            _Segment(properties, course, number)
            for number, (properties, course) in enumerate(features.segments)
            if properties.get("subtype") != "rail" and len(course) > 1
        ]
        places = {node: place for road in roads for node, place in road.connected_ends()}
        for road in roads:
            features.lines += road.cut(places)
        by_id = {road.id: road for road in roads}
        for road in roads:
            for rule in nested(road.properties, "prohibited_transitions"):
                features.restrictions += _restrictions(road, rule, by_id)
    except (AttributeError, LookupError, TypeError, ValueError, SyntaxError, RecursionError) as error:
        raise InputError(
            f"A segment of {label} does not follow Overture's schema ({error!r:.80})."
        ) from error
    if railways := len(features.segments) - len(roads):
        features.dropped["a railway"] += railways
    if not all(road.connectors for road in roads):
        for line in features.lines:
            line.nodes = None
    features.is_directed, features.attribution = False, f"{OSM_ATTRIBUTION}, Overture Maps Foundation"


def _number(*name: object) -> int:
    """Return an id that is the same in every extract, and negative so as to be none of OpenStreetMap's."""
    return -1 - int.from_bytes(hashlib.blake2b(ascii(name).encode(), digest_size=6).digest())


class _Segment:
    def __init__(self, properties: Rule, course: Sequence[Position], number: int) -> None:
        self.properties, self.course, self.id = properties, course, properties.get("id") or number
        is_projected = max(map(abs, course[0])) > 180
        squeeze, unit_m = (1, 1) if is_projected else (math.cos(math.radians(course[0][1])), _M_PER_DEGREE)
        steps = (math.hypot((b[0] - a[0]) * squeeze, b[1] - a[1]) for a, b in pairwise(course))
        self.along_m = [units * unit_m for units in accumulate(steps, initial=0.0)]
        listed = (c for c in nested(properties, "connectors") if not isinstance(c, str))
        self.connectors = {self._along_m(c["at"]): _number(c["connector_id"]) for c in listed}
        self.pieces: list[Line] = []

    def connected_ends(self) -> Iterator[tuple[int, Position]]:
        for end in (0, -1):
            if self.along_m[end] in self.connectors:
                yield self.connectors[self.along_m[end]], self.course[end]

    def cut(self, places: dict[int, Position]) -> list[Line]:
        """Cut it into pieces. `places` keeps each connector in one place for all segments."""
        rules = [rule for key in RULE_LISTS for rule in nested(self.properties, key)]
        rules += (nested(self.properties, "names") or {}).get("rules") or ()
        changes = {self._along_m(at) for rule in rules for at in rule.get("between") or ()}
        cuts = {0.0, self.along_m[-1], *self.connectors}
        for change in sorted(changes):
            if all(abs(change - cut) > _AT_A_VERTEX_M for cut in cuts):
                cuts.add(change)
        for start, end in pairwise(sorted(cuts)):
            nodes = [self.connectors.get(at) or _number(self.id, at) for at in (start, end)]
            first, last = map(places.setdefault, nodes, map(self._position, (start, end)))
            inner = self.course[bisect_left(self.along_m, start + 1e-9) : bisect_left(self.along_m, end)]
            tags = tags_at(self.properties, (start + end) / 2 / self.along_m[-1])
            tags["osmid"] = str(_number(self.id, start, end))
            self.pieces.append(Line(tags, [[first, *inner, last]], (nodes[0], nodes[1])))
        return self.pieces

    def ways_at(self, node: int, *ends: int) -> list[int]:
        """Return the pieces that have this node at their start (0) or their end (1)."""
        having = (piece for piece in self.pieces if piece.nodes and node in (piece.nodes[e] for e in ends))
        return [int(piece.tags["osmid"]) for piece in having]

    def ways_between(self, first: int, last: int) -> list[int]:
        nodes = [piece.nodes[0] for piece in self.pieces if piece.nodes]
        nodes += [piece.nodes[1] for piece in self.pieces[-1:] if piece.nodes]
        if first not in nodes or last not in nodes:
            return []
        start, end = nodes.index(first), nodes.index(last)
        ways = [int(piece.tags["osmid"]) for piece in self.pieces[min(start, end) : max(start, end)]]
        return ways if start < end else ways[::-1]

    def _along_m(self, fraction: float) -> float:
        wanted = min(max(float(fraction), 0), 1) * self.along_m[-1]
        nearest = min(self.along_m, key=lambda vertex: abs(vertex - wanted))
        return nearest if abs(nearest - wanted) <= _AT_A_VERTEX_M else wanted

    def _position(self, at_m: float) -> Position:
        after = bisect_left(self.along_m, at_m)
        if self.along_m[after] == at_m:
            return self.course[after]
        (x1, y1), (x2, y2) = self.course[after - 1], self.course[after]
        share = (at_m - self.along_m[after - 1]) / (self.along_m[after] - self.along_m[after - 1])
        return x1 + share * (x2 - x1), y1 + share * (y2 - y1)


def _restrictions(road: _Segment, rule: Rule, by_id: dict[object, _Segment]) -> Iterator[RawRestriction]:
    nodes = [_number(step["connector_id"]) for step in rule["sequence"]]
    onto = [by_id[step["segment_id"]] for step in rule["sequence"] if step["segment_id"] in by_id]
    when = rule.get("when") or {}
    bound = [name for name in MODES_BY_CLASS if names_class(when, name)]
    if len(onto) < len(nodes) or purposes_of(when) or not bound:  # it leaves the extract, or binds others
        return
    keys = ["restriction"] if names_class(when) else [f"restriction:{name}" for name in bound]
    arriving = {"forward": (1,), "backward": (0,)}.get(when.get("heading") or "", (0, 1))
    via = [way for step, pair in zip(onto, pairwise(nodes), strict=False) for way in step.ways_between(*pair)]
    to_ways = onto[-1].ways_at(nodes[-1], int(rule["final_heading"] == "backward"))
    for from_way in road.ways_at(nodes[0], *arriving):
        turn = "no_u_turn" if [from_way] == to_ways else "no_straight_on"
        end, value = (
            (":conditional", f"{turn} @ ({condition})") if (condition := condition_of(when)) else ("", turn)
        )
        tags = {key + end: value for key in keys}
        yield RawRestriction(
            tags={"type": "restriction", **tags},
            from_ways=[from_way],
            to_ways=to_ways,
            via_ways=via,
            via_points=[] if via else nodes[:1],
        )
