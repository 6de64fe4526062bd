"""Keep apart the lines that share a position but pass one above the other."""

import cmath
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, count, pairwise

from routing.importing.raw import RawWay, Tags
from routing.roads.network import NO_ID

CLEARANCE_M = 2.5
"""Lines that differ by more in height cannot meet."""
_LEVEL_KEYS = ("layer", "level", "z_level", "zlevel", "zlev", "grade_sep")
_END_LEVEL_KEYS = (
    *(("f_zlev", "t_zlev"), ("f_elev", "t_elev"), ("f_zlevel", "t_zlevel"), ("f_level", "t_level")),
    *(("from_level", "to_level"), ("fromlevel", "tolevel"), ("from_elev", "to_elev"), ("fromzlev", "tozlev")),
)
_WHOLE_NUMBER = re.compile(r"[-+]?\d{1,4}", re.ASCII)
_FREEWAY, _RAMP = "S1100", "S1630"
_STRAIGHT_COSINE = -0.7

Place = tuple[float, float]


@dataclass(slots=True)
class Course:
    """A road's line, with its height at each point if the file tells it."""

    way: RawWay
    heights: Sequence[float] | None = None

    def place(self, index: int) -> Place:
        return round(self.way.lon[index], 7), round(self.way.lat[index], 7)

    def is_end(self, index: int) -> bool:
        return index in (0, len(self.way.lat) - 1)

    def height(self, index: int) -> float:
        """Return NaN if it is not known."""
        return math.nan if self.heights is None else self.heights[index]

    def end_level(self, index: int) -> str | None:
        """Return the level that the table states for this end."""
        keys = (pair[index > 0] for pair in _END_LEVEL_KEYS if self.is_end(index))
        return next((self.way.tags[key] for key in keys if key in self.way.tags), None)


def layer_of(tags: Tags) -> int:
    for key in _LEVEL_KEYS:
        if _WHOLE_NUMBER.fullmatch(tags.get(key, "")) and int(tags[key]):
            return int(tags[key])
    return (tags.get("bridge", "no") != "no") - (tags.get("tunnel", "no") not in ("no", "building_passage"))


_Visit = tuple[Course, int]


def part_levels(courses: Sequence[Course]) -> int:
    """Give the points of an overpass ids of their own, and return how many such places there are."""
    if not _may_have_levels(courses):
        return 0
    places = Counter(course.place(index) for course in courses for index in range(len(course.way.lat)))
    shared: dict[Place, list[_Visit]] = defaultdict(list)
    for course in courses:
        for index in range(len(course.way.lat)):
            if places[place := course.place(index)] > 1:
                shared[place].append((course, index))
    numbers, parted = count(-1, -1), 0
    for visits in shared.values():
        _, *others = _levels(visits)
        parted += bool(others)
        for level, number in zip(others, numbers, strict=False):
            for course, index in level:
                ids = list(course.way.point_ids or [NO_ID] * len(course.way.lat))
                ids[index] = number
                course.way.point_ids = ids
    return parted


def _may_have_levels(courses: Sequence[Course]) -> bool:
    return any(c.heights or layer_of(c.way.tags) or c.end_level(0) or "mtfcc" in c.way.tags for c in courses)


def _levels(visits: list[_Visit]) -> list[list[_Visit]]:
    """Sort the lines at one position into those that meet each other."""
    stated = [course.end_level(index) for course, index in visits]
    if None not in stated:
        return _grouped(visits, stated)
    if any(course.way.tags.get("mtfcc") == _FREEWAY for course, _ in visits):
        return _at_a_freeway(visits)
    heights = sorted(height for course, index in visits if math.isfinite(height := course.height(index)))
    steps = [high for low, high in pairwise(heights) if high - low > CLEARANCE_M]
    keys = [(sum(c.height(i) >= step for step in steps), layer_of(c.way.tags)) for c, i in visits]
    levels = sorted(_grouped(visits, keys), key=lambda level: abs(layer_of(level[0][0].way.tags)))
    # A line that ends here leads on to another level, as the ends of a bridge do.
    passing = [level for level in levels if _passes(level)]
    if len(passing) < 2:
        # Measured heights tell more: a road may end under a bridge. A height of 0 is often a blank.
        if steps and passing and len(heights) == len(visits) and all(heights):
            return _grouped(visits, [step for step, _ in keys])
        return [visits]
    for level in levels:
        if not _passes(level):
            height = level[0][0].height(level[0][1])
            min(passing, key=lambda other: abs(other[0][0].height(other[0][1]) - height)).extend(level)
    return passing


def _at_a_freeway(visits: list[_Visit]) -> list[list[_Visit]]:
    """TIGER has a vertex wherever lines cross. A freeway meets only the ramps that do not cross it."""
    freeways = [visit for visit in visits if visit[0].way.tags.get("mtfcc") == _FREEWAY]
    if not _passes(freeways):
        return [visits]
    own = next((set(_neighbours(v)) for v in freeways if not v[0].is_end(v[1])), None)
    ramps = [visit for visit in visits if visit[0].way.tags.get("mtfcc") == _RAMP]
    is_flyover = _passes(ramps) and _crosses(ramps, freeways)

    def is_on_it(visit: _Visit) -> bool:
        course, index = visit
        if own and not own.isdisjoint(_neighbours(visit)):  # a road with two names is there twice
            return True
        code = course.way.tags.get("mtfcc")
        return (code == _FREEWAY and course.is_end(index)) or (code == _RAMP and not is_flyover)

    return _grouped(visits, list(map(is_on_it, visits)))


def _crosses(road: list[_Visit], other: list[_Visit]) -> bool:
    """Tell whether a road goes on to both sides of another."""
    start, end, *_ = *(arm for visit in other for arm in _arms(visit)), 1j, -1j
    sides = {
        cmath.phase(arm / start) % math.tau < cmath.phase(end / start) % math.tau
        for visit in road
        for arm in _arms(visit)
    }
    return len(sides) == 2


def _grouped(visits: list[_Visit], keys: Sequence[object]) -> list[list[_Visit]]:
    groups = defaultdict(list)
    for visit, key in zip(visits, keys, strict=True):
        groups[key].append(visit)
    return list(groups.values())


def _neighbours(visit: _Visit) -> Iterator[Place]:
    course, index = visit
    return (course.place(other) for other in (index - 1, index + 1) if 0 <= other < len(course.way.lat))


def _arms(visit: _Visit) -> list[complex]:
    """Return the directions in which a line leaves this point, each of length one."""
    x, y = visit[0].place(visit[1])
    arms = (complex((lon - x) * math.cos(math.radians(y)), lat - y) for lon, lat in _neighbours(visit))
    return [arm / abs(arm) for arm in arms if arm]


def _passes(level: list[_Visit]) -> bool:
    """Tell whether a road runs on at this level: as one line, or as two that continue each other."""
    if not all(course.is_end(index) for course, index in level):
        return True
    arms = [arm for visit in level if visit[0].way.id == NO_ID for arm in _arms(visit)]
    return any((one / other).real < _STRAIGHT_COSINE for one, other in combinations(arms, 2))
