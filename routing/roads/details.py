"""What a network knows beyond its lines and speeds. One of format 1 has none of it.

Tags are kept as the map has them, and read when a trip needs them. So a new rule needs no new format.
"""

import gzip
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import orjson
from numpy.typing import NDArray

from routing.arrays import Floats, Ints

TagSet = tuple[tuple[str, str], ...]
"""Keys and values, sorted."""
USUAL_BAN = ("binds", "usually")
"""The tag of a ban that binds a car without a departure, and is lifted for some vehicles or at some times."""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Details:
    """Arrays with the same prefix are parallel. Each `_tags` array holds positions in `tag_sets`."""

    tag_sets: tuple[TagSet, ...]
    """Each combination once. The first is empty."""
    way_tags: Ints

    mark_point: Ints
    """The tagged points, such as signals and height bars. A junction is listed for each of its stretches."""
    mark_tags: Ints

    through_count: int
    """The stretches after this many are minor. They have no arcs, and do not split the roads they join."""
    gate_junction: Ints
    gate_point: Ints
    """Where a junction of minor roads lies on another road."""

    first_ban_edge: Ints
    """Ban `b` forbids driving `ban_edges[first_ban_edge[b]:first_ban_edge[b + 1]]` in a row."""
    ban_edges: Ints
    ban_tags: Ints
    """Bans are the restrictions that the arcs do not hold: for some hours, some vehicles, or a minor road.
    One with no tags always holds."""

    first_water_point: Ints
    water_points: Floats
    """Shores and rivers, as longitude and latitude, in short lines. Snapping does not reach across them."""

    scenery: NDArray[np.uint8]
    """Places, water and land, as gzipped GeoJSON with the map's tags as properties. It may be empty."""

    def bans(self) -> list[tuple[tuple[int, ...], int]]:
        """Return the edges and the tags of each ban."""
        edges, spans = self.ban_edges.tolist(), pairwise(self.first_ban_edge.tolist())
        return [(tuple(edges[a:b]), tags) for (a, b), tags in zip(spans, self.ban_tags.tolist(), strict=True)]


def pack_scenery(features: list[dict[str, Any]]) -> NDArray[np.uint8]:
    collection = orjson.dumps({"type": "FeatureCollection", "features": features})
    return np.frombuffer(gzip.compress(collection, compresslevel=1, mtime=0) if features else b"", np.uint8)


def unpack_scenery(scenery: NDArray[np.uint8]) -> list[dict[str, Any]]:
    return list(orjson.loads(gzip.decompress(scenery.tobytes()))["features"]) if len(scenery) else []
