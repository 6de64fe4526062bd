"""Google's encoded polyline format, by default with six decimals as OSRM and Valhalla use it.

An answer has thousands of short lines. Libraries take one line a call, which makes pypolyline a few times
slower than this and polyline tens of times.
"""

import re
from itertools import pairwise

import numpy as np

from routing.arrays import Floats, Ints
from routing.compiler import kernel
from routing.errors import InputError

_NUMBER = r"[_-~]{0,6}[?-^]"
"""Five bits a character, the lowest first. Each but the last has a sixth bit set."""


def encode_polylines(first: Ints, positions: Floats, decimals: int = 6) -> list[str]:
    """Encode the lines `positions[first[i]:first[i + 1]]`, given as longitude and latitude."""
    cuts, characters = _encode(first, np.rint(positions * 10**decimals).astype(np.int64))
    text = characters.tobytes().decode("ascii")
    return [text[start:stop] for start, stop in pairwise(cuts.tolist())]


def decode_polyline(text: str, decimals: int = 6) -> list[tuple[float, float]]:
    """Return the longitude and latitude of each point."""
    numbers = re.findall(_NUMBER, text)
    if not numbers or len(numbers) % 2 or sum(map(len, numbers)) != len(text):
        raise InputError(f"{text[:60]!r} is no encoded polyline.")
    bits = np.array([sum((ord(c) - 63 & 31) << 5 * i for i, c in enumerate(number)) for number in numbers])
    points = np.where(bits & 1, ~(bits >> 1), bits >> 1).reshape(-1, 2).cumsum(axis=0) / 10**decimals
    return [(lon, lat) for lat, lon in points.tolist()]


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
