"""Google's encoded polyline format, with six decimals as OSRM and Valhalla use it.

An answer has thousands of short lines. Libraries take one line a call, which makes pypolyline a few times
slower than this and polyline tens of times.
"""

from itertools import pairwise

import numpy as np

from routing.arrays import Floats, Ints
from routing.compiler import kernel


def encode_polylines(first: Ints, positions: Floats) -> list[str]:
    """Encode the lines `positions[first[i]:first[i + 1]]`, given as longitude and latitude."""
    cuts, characters = _encode(first, np.rint(positions * 1e6).astype(np.int64))
    text = characters.tobytes().decode("ascii")
    return [text[start:stop] for start, stop in pairwise(cuts.tolist())]


@kernel
def _encode(first: Ints, microdegrees: Ints) -> tuple[Ints, Ints]:
    characters = np.empty(12 * len(microdegrees), np.uint8)
    cuts, size = np.zeros(len(first), np.int64), 0
    for line in range(len(first) - 1):
        for point in range(first[line], first[line + 1]):
            for axis in (1, 0):
                step = microdegrees[point, axis] - (
                    microdegrees[point - 1, axis] if point > first[line] else 0
                )
                bits = ~(step << 1) if step < 0 else step << 1
                while bits >= 32:
                    characters[size] = 63 + (32 | bits & 31)
                    size, bits = size + 1, bits >> 5
                characters[size] = 63 + bits
                size += 1
        cuts[line + 1] = size
    return cuts, characters[:size]
