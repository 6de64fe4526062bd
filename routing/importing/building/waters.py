"""The shores and rivers among the scenery, as plain lines for snapping to look across."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from routing.arrays import Floats, Ints, offsets_of
from routing.importing.tags import is_water

LINE_POINTS = 64
"""Long lines are cut up, so that each has a small box."""


def water_lines(scenery: list[dict[str, Any]]) -> tuple[Ints, Floats]:
    """Return `first` and `points`: line `i` is `points[first[i]:first[i + 1]]`."""
    lines = [
        line[start : start + LINE_POINTS + 1]
        for feature in scenery
        if is_water(feature["properties"])
        for line in _lines_in(feature["geometry"]["coordinates"])
        for start in range(0, len(line) - 1, LINE_POINTS)
    ]
    points = np.array([*chain.from_iterable(lines)], np.float64).reshape(-1, 2)
    return offsets_of(np.array([len(line) for line in lines], np.int64)), points


def _lines_in(coordinates: Any) -> Iterator[Any]:
    if len(coordinates) and not np.isscalar(coordinates[0]) and len(coordinates[0]):
        if np.isscalar(coordinates[0][0]):
            yield coordinates
        else:
            yield from chain.from_iterable(map(_lines_in, coordinates))
