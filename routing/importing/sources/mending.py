"""Join the lines of a drawing that were meant to meet: ends a little apart, and side streets at a T."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from routing.importing.sources.levels import CLEARANCE_M, Course, Place, layer_of
from routing.roads.network import NO_ID

MENDED_GAP_M = 1.0
"""How far an end is moved. No road is so narrow that what lies this near could be another."""
_SHORTEST_PIECE_M = 0.5
_DOUBTFUL_GAP_M = 5.0
_M_PER_DEGREE = 111_195
_FREEWAY_CLASSES = {"motorway", "motorway_link", "trunk", "trunk_link"}


def mend(courses: Sequence[Course]) -> list[str]:
    """Move ends onto the lines that they nearly meet, and return notes.

    Lines from OpenStreetMap or TIGER keep their ends, as these join wherever they are meant to.
    """
    movable = [n for n, c in enumerate(courses) if c.way.id == NO_ID and "mtfcc" not in c.way.tags]
    if not movable:
        return []
    drawing = _Drawing(courses)
    ends = [(number, index) for number in movable for index in (0, len(courses[number].way.lat) - 1)]
    crossings = drawing.count_crossings(movable)
    joined, doubtful = drawing.join(ends)
    notes = {
        f"Joined line ends to a line within {MENDED_GAP_M:g} m that they did not meet ({joined:,}).": joined,
        f"Left loose the line ends that stop up to {_DOUBTFUL_GAP_M:g} m short of another line "
        f"({doubtful:,}).": doubtful,
        f"Took lines that cross with no shared point as overpasses ({crossings:,}).": crossings,
    }
    return [note for note, number in notes.items() if number]


class _Drawing:
    """The straight pieces of all lines, in metres."""

    def __init__(self, courses: Sequence[Course]) -> None:
        self.courses = courses
        sizes = np.array([len(course.way.lat) for course in courses])
        self.first = np.cumsum(sizes) - sizes
        self.line = np.repeat(np.arange(len(courses)), sizes)
        lon = np.concatenate([course.way.lon for course in courses])
        lat = np.concatenate([course.way.lat for course in courses])
        self.xy = np.column_stack((lon * np.cos(np.radians(np.median(lat))), lat)) * _M_PER_DEGREE
        self.along_m = np.cumsum(np.hypot(*np.diff(self.xy, axis=0, prepend=self.xy[:1]).T))
        self.starts = np.flatnonzero(self.line[:-1] == self.line[1:])
        self.pieces = np.asarray(shapely.linestrings(self.xy[self.starts[:, None] + (0, 1)]))
        self.tree = shapely.STRtree(self.pieces)
        self.lines_at: dict[Place, list[int]] = defaultdict(list)
        for number, course in enumerate(courses):
            for index in range(len(course.way.lat)):
                self.lines_at[course.place(index)].append(number)

    def count_crossings(self, movable: list[int]) -> int:
        """Count those that no bridge, tunnel or end explains."""
        one, other = self.tree.query(self.pieces, "crosses")
        one, other = one[one < other], other[one < other]
        spots = shapely.intersection(self.pieces[one], self.pieces[other])
        last = np.append(self.first[1:], len(self.line)) - 1
        layers = np.array([layer_of(course.way.tags) for course in self.courses])
        lines = self.line[self.starts[[one, other]]]
        ends = shapely.points(self.xy[np.concatenate((self.first[lines], last[lines]))])
        is_clear = (shapely.distance(spots, ends) > MENDED_GAP_M).all(axis=0)
        return int((is_clear & (layers[lines[0]] == layers[lines[1]]) & np.isin(lines, movable).any(0)).sum())

    def join(self, ends: list[tuple[int, int]]) -> tuple[int, int]:
        """Return how many places were joined, and how many loose ends lie a little too far for it."""
        points = shapely.points(self.xy[[self.first[number] + index for number, index in ends]])
        near: dict[int, list[int]] = defaultdict(list)
        which, pieces = self.tree.query(points, "dwithin", _DOUBTFUL_GAP_M)
        corners = self.xy[self.starts[pieces, None] + (0, 1)]
        is_apart = (corners != shapely.get_coordinates(points)[which, None]).any(axis=2).all(axis=1)
        for end, start in zip(which[is_apart].tolist(), self.starts[pieces[is_apart]].tolist(), strict=True):
            near[end].append(start)
        moves: dict[Place, Place] = {}
        added: dict[int, list[tuple[int, float, Place]]] = defaultdict(list)
        doubtful = 0
        for end, (number, index) in enumerate(ends):
            place = self.courses[number].place(index)
            found = [] if place in moves or end not in near else self._within_reach(number, index, near[end])
            for gap_m, other, start, share in found:
                (x1, y1), (x2, y2) = map(self.courses[other].place, (start, start + 1))
                target = round(x1 + share * (x2 - x1), 7), round(y1 + share * (y2 - y1), 7)
                is_on_a_piece = 0 < share < 1
                if gap_m <= MENDED_GAP_M and (is_on_a_piece or _final(target, moves) != place):
                    added[other] += [(start + 1, share, target)] * is_on_a_piece
                    moves[place] = _final(target, moves)
                    break
            doubtful += bool(found) and found[0][0] > MENDED_GAP_M and len(self.lines_at[place]) == 1
        self._apply(moves, added)
        return len(moves), doubtful

    def _within_reach(
        self, number: int, index: int, starts: list[int]
    ) -> list[tuple[float, int, int, float]]:
        """Return each gap, the smallest first, with the line, its piece, and the share along that piece."""
        at = self.first[number] + index
        point, met = complex(*self.xy[at]), self.lines_at[self.courses[number].place(index)]
        found = []
        for start in starts:
            other = int(self.line[start])
            if other in met and (len(met) > 1 or not self._is_far_along(at, start)):
                continue
            tail, head = complex(*self.xy[start]), complex(*self.xy[start + 1])
            share = min(max(((point - tail) / (head - tail)).real, 0), 1) if head != tail else 0
            gap_m, piece = abs(tail + share * (head - tail) - point), start - int(self.first[other])
            nearer = round(share)
            if abs((tail, head)[nearer] - point) <= min(MENDED_GAP_M, gap_m + _SHORTEST_PIECE_M):
                share = nearer
            if self._may_meet(number, index, other, piece, share):
                found.append((gap_m, other, piece, share))
        return sorted(found)

    def _is_far_along(self, point: int, start: int) -> bool:
        """Tell whether a line has come back to this piece of itself, as a loop does."""
        return bool(np.abs(self.along_m[start : start + 2] - self.along_m[point]).min() > 2 * _DOUBTFUL_GAP_M)

    def _may_meet(self, number: int, index: int, other: int, piece: int, share: float) -> bool:
        course, target, vertex = self.courses[number], self.courses[other], piece + round(share)
        height = target.height(piece) * (1 - share) + target.height(piece + 1) * share
        if abs(course.height(index) - height) > CLEARANCE_M or course.way.tags.get("noexit") == "yes":
            return False
        if other != number and self._is_linked(number, index, other):
            return False
        if share in (0, 1) and target.is_end(vertex):
            return len({course.end_level(index), target.end_level(vertex)} - {None}) < 2
        is_onto_freeway = target.way.tags.get("highway") == "motorway"
        return layer_of(course.way.tags) == layer_of(target.way.tags) and (
            not is_onto_freeway or course.way.tags.get("highway") in _FREEWAY_CLASSES
        )

    def _is_linked(self, number: int, index: int, other: int) -> bool:
        """Tell whether the lines meet close by already, as at a short link or a stub."""
        here = self.xy[self.first[number] + index]
        for line in self.lines_at[self.courses[number].place(index)]:
            course = self.courses[line]
            own = self.xy[self.first[line] : self.first[line] + len(course.way.lat)]
            close = np.flatnonzero(np.hypot(*(own - here).T) <= _DOUBTFUL_GAP_M)
            if any(other in self.lines_at[course.place(vertex)] for vertex in close.tolist()):
                return True
        return False

    def _apply(self, moves: dict[Place, Place], added: dict[int, list[tuple[int, float, Place]]]) -> None:
        for number in {*added, *(number for place in moves for number in self.lines_at[place])}:
            course = self.courses[number]
            places = [course.place(index) for index in range(len(course.way.lat))]
            heights = [course.height(index) for index in range(len(places))]
            for index, share, place in sorted(added.get(number, ()), reverse=True):
                places.insert(index, place)
                heights.insert(index, course.height(index - 1) * (1 - share) + course.height(index) * share)
            course.way.lon, course.way.lat = zip(*(_final(place, moves) for place in places), strict=True)
            course.heights = course.heights and heights


def _final(place: Place, moves: dict[Place, Place]) -> Place:
    while moves.get(place, place) != place:
        place = moves[place]
    return place
