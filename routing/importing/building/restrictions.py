"""Find the steps that each turn restriction speaks of."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import numpy as np

from routing.arrays import Ints
from routing.importing.building.segments import Segments
from routing.importing.raw import RawRestriction, Tags
from routing.importing.tags import TurnRule, turn_rules_ever, unread_rules
from routing.importing.vehicles import CARS, KINDS, LORRIES
from routing.roads.details import USUAL_BAN
from routing.roads.network import CLOSED

_KINDS = [*(vehicle.keys for vehicle in KINDS.values()), ("hgv_articulated", *LORRIES)]


@dataclass(frozen=True)
class Manoeuvre:
    """A move from one step, over any number of others, into one of `exits`."""

    lead: tuple[int, ...]
    """The last step on the `from` way, then the steps of the `via` ways."""
    exits: tuple[int, ...]
    is_only: bool
    """Whether a car that takes the first step must make this move. If not, it must not."""
    tags: Tags
    """Empty if it binds every vehicle at all times."""


class _UnusableError(Exception):
    """Carries the reason for the report."""


def find_manoeuvres(
    restrictions: Sequence[RawRestriction], segments: Segments, way_id: Ints
) -> tuple[list[Manoeuvre], Counter[str]]:
    """Return the manoeuvres of the usable restrictions, and count the others by reason."""
    manoeuvres: list[Manoeuvre] = []
    unusable: Counter[str] = Counter()
    members = _Members(restrictions, segments, way_id)
    for restriction in restrictions:
        meanings = turn_rules_ever(restriction.tags, _KINDS)
        rules = [each for each in meanings if isinstance(each, TurnRule)]
        if not rules:
            unusable[str(meanings[0])] += 1
            # One that cannot be read binds nobody, but a route that makes the turn is warned.
            if any(unread_rules(restriction.tags, vehicle) for vehicle in KINDS.values()):
                with suppress(_UnusableError):
                    manoeuvres += members.manoeuvres(restriction, TurnRule(False, False), restriction.tags)
            continue
        tags = dict(restriction.tags)
        if all(isinstance(each, TurnRule) for each in meanings):
            tags = {}
        elif isinstance(meanings[0], TurnRule):
            tags.update([USUAL_BAN])
        try:
            manoeuvres += members.manoeuvres(restriction, rules[0], tags)
        except _UnusableError as error:
            unusable[str(error)] += 1
            continue
        if not any(isinstance(each, TurnRule) for each in turn_rules_ever(restriction.tags, [CARS])):
            unusable[str(meanings[0])] += 1
    return manoeuvres, unusable


def turning_vertices(manoeuvres: Sequence[Manoeuvre], segments: Segments) -> Ints:
    """Return where the manoeuvres leave their `from` way and join their `to` way. These must be junctions."""
    arrivals = [step for manoeuvre in manoeuvres for step in (manoeuvre.lead[0], manoeuvre.lead[-1])]
    return segments.ends.take(np.array(arrivals, np.int64) ^ 1)


class _Members:
    """The steps of the ways that restrictions name."""

    def __init__(self, restrictions: Sequence[RawRestriction], segments: Segments, way_id: Ints) -> None:
        self._tail = segments.ends.ravel()
        self._is_open = segments.time_cs.ravel() != CLOSED
        self._is_minor = segments.is_minor.repeat(2)
        self._vertex_id = segments.vertices.id
        named = [way for each in restrictions for way in (*each.from_ways, *each.via_ways, *each.to_ways)]
        segment_way_id = way_id[segments.way]
        self._steps: dict[int, list[int]] = defaultdict(list)
        for segment in np.flatnonzero(np.isin(segment_way_id, named)).tolist():
            self._steps[int(segment_way_id[segment])] += 2 * segment, 2 * segment + 1

    def manoeuvres(self, restriction: RawRestriction, rule: TurnRule, tags: Tags) -> list[Manoeuvre]:
        via_count = len(restriction.via_points) + bool(restriction.via_ways)
        if not (restriction.from_ways and restriction.to_ways and via_count == 1):
            raise _UnusableError("lacks a from, a via or a to")
        found = []
        reason = "one of its roads is missing"
        for from_way in restriction.from_ways:
            exits: dict[tuple[int, ...], list[int]] = defaultdict(list)
            for to_way in restriction.to_ways:
                try:
                    for *lead, last in self._paths(restriction, rule, from_way, to_way):
                        exits[tuple(lead)].append(last)
                except _UnusableError as error:  # no_entry and no_exit hold for their other members
                    reason = str(error)
            found += [Manoeuvre(lead, tuple(steps), rule.is_only, tags) for lead, steps in exits.items()]
        if not found:
            raise _UnusableError(reason)
        return found

    def _paths(
        self, restriction: RawRestriction, rule: TurnRule, from_way: int, to_way: int
    ) -> list[list[int]]:
        """Return the drivable sequences of steps from the one way to the other."""
        if not all(way in self._steps for way in (from_way, to_way, *restriction.via_ways)):
            raise _UnusableError("one of its roads is missing")
        paths = [
            [back ^ 1, *via, onward]
            for start, via, end in self._crossings(restriction, from_way)
            for back, onward in product(self._leaving(from_way, start), self._leaving(to_way, end))
        ]
        stays_on_way = from_way == to_way and not restriction.via_ways
        if stays_on_way:
            paths = [path for path in paths if (path[0] ^ 1 == path[1]) == rule.is_u_turn]
        if not paths:
            raise _UnusableError("its members do not meet")
        paths = [path for path in paths if self._is_open[path].all()]
        if not paths:
            raise _UnusableError("runs against a one-way road")
        if any(len(path) > 2 and self._is_minor[path].any() for path in paths):
            raise _UnusableError("runs over a minor road")
        if len(paths) > 1 and not stays_on_way:
            raise _UnusableError("could mean several turns")
        return paths

    def _crossings(self, restriction: RawRestriction, from_way: int) -> list[tuple[int, list[int], int]]:
        """Return the first vertex, the steps and the last vertex of each passage over the via members."""
        if restriction.via_points:
            on_way = set(self._tail[self._steps[from_way]].tolist())
            return [(v, [], v) for v in sorted(on_way) if self._vertex_id[v] == restriction.via_points[0]]
        leaving = defaultdict(list)
        for way in dict.fromkeys(restriction.via_ways):
            for step in self._steps[way]:
                leaving[int(self._tail[step])].append(step)
        crossings = []
        for start in [vertex for vertex, steps in leaving.items() if len(steps) == 1]:
            via = leaving[start].copy()
            while len(onward := leaving[end := int(self._tail[via[-1] ^ 1])]) == 2:
                via.append(onward[0] if onward[1] == via[-1] ^ 1 else onward[1])
            if 2 * len(via) == sum(map(len, leaving.values())):  # the via ways form one unbroken line
                crossings.append((start, via, end))
        return crossings

    def _leaving(self, way: int, vertex: int) -> list[int]:
        return [step for step in self._steps[way] if self._tail[step] == vertex]
