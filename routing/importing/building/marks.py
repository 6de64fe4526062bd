"""Keep the tags that trips read later, and find the tagged points along the roads."""

from collections.abc import Iterable, Sequence

import numpy as np

from routing.arrays import Ints
from routing.importing.building.vertices import Vertices, find_points
from routing.importing.raw import RawPoint, Tags
from routing.importing.tags import is_mark, kept_tags
from routing.roads.details import TagSet


class TagSets:
    """Numbers each combination of tags once."""

    def __init__(self) -> None:
        self._numbers: dict[TagSet, int] = {(): 0}

    def number(self, tagged: Iterable[Tags]) -> Ints:
        numbers = self._numbers
        return np.array([numbers.setdefault(kept_tags(tags), len(numbers)) for tags in tagged], np.int32)

    def in_order(self) -> tuple[TagSet, ...]:
        return tuple(self._numbers)


def find_marks(on_roads: Vertices, points: Sequence[RawPoint], tag_sets: TagSets) -> tuple[Ints, Ints]:
    """Return the positions in `on_roads` that matter to a driver, and the number of each one's tags."""
    marks = [point for point in points if is_mark(point.tags)]
    mark = find_points(on_roads, marks)
    marked = np.flatnonzero(mark >= 0).astype(np.int32)
    return marked, tag_sets.number(marks[index].tags for index in mark[marked].tolist())
