"""The roads cut into map tiles, with less detail further out.

They are JSON, which the page draws as it comes. Mapbox vector tiles would need a decoder in the page, and
mapbox-vector-tile takes over ten times as long to write one.
"""

from functools import cached_property
from typing import Any

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.roads.network import Network

EXTENT = 4096
"""A tile's width and height, in its own units."""
MARGIN = 64
"""How far outside a tile a road may lie and still colour its edge."""
GRAIN = 4
"""Points closer together than this are drawn as one."""
MOST_STRETCHES = 16_000
"""Small roads are left out at a zoom until its fullest tile has no more than this."""

RANKS = {"motorway": 0, "trunk": 0, "primary": 1, "secondary": 2, "tertiary": 3}
SMALLEST_RANK = 4
MINOR_RANK, FERRY_RANK = 5, 6
"""Only tiles have these two."""
MINOR_FROM_ZOOM = 14


def mercator(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Return x and y from 0 to 1 across the world, from the north-west."""
    return lon / 360 + 0.5, 0.5 - np.arcsinh(np.tan(np.radians(np.clip(lat, -85.06, 85.06)))) / (2 * np.pi)


class RoadTiles:
    """Cuts the tiles of one network."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._smallest_rank_at: dict[int, int] = {}

    @cached_property
    def rank(self) -> Ints:
        """The class of each stretch, from 0 for motorways to SMALLEST_RANK."""
        network = self._network
        way_rank = np.array(
            [RANKS.get(name.removesuffix("_link"), SMALLEST_RANK) for name in network.way_highway]
        )
        return np.minimum.reduceat(way_rank[network.segment_way], network.first_segment[:-1])

    @cached_property
    def drawn_rank(self) -> Ints:
        """As `rank`, with minor roads and ferries set apart."""
        network = self._network
        is_ferry = network.way_is_ferry[network.segment_way[network.first_segment[:-1]]]
        return np.select([is_ferry, network.stretch_is_through], [FERRY_RANK, self.rank], MINOR_RANK)

    @cached_property
    def _box(self) -> tuple[Floats, Floats, Floats, Floats]:
        west, south, east, north = self._network.stretch_box.T
        return *mercator(west, north), *mercator(east, south)

    def tile(self, zoom: int, x: int, y: int) -> dict[str, Any]:
        """Return the stretches of one tile, the smallest roads first, with points as x, y, x, y..."""
        network, size, margin = self._network, 2**zoom, MARGIN / EXTENT
        left, top, right, bottom = self._box
        is_across = (right >= (x - margin) / size) & (left <= (x + 1 + margin) / size)
        is_down = (bottom >= (y - margin) / size) & (top <= (y + 1 + margin) / size)
        rank = self.drawn_rank
        is_shown = (rank <= self._smallest_rank(zoom)) | (rank == FERRY_RANK)
        stretches = np.flatnonzero(is_across & is_down & is_shown)
        stretches = stretches[np.argsort(-rank[stretches], kind="stable")]

        starts, stops = network.first_point[stretches], network.first_point[stretches + 1]
        points, first = concatenate_ranges(starts, stops), offsets_of(stops - starts)
        world = np.column_stack(mercator(network.point_lon[points], network.point_lat[points]))
        local = np.rint((world * size - (x, y)) * EXTENT).astype(np.int64)
        is_kept = np.ones(len(points), np.bool_)
        is_kept[1:] = (np.diff(local // GRAIN, axis=0) != 0).any(axis=1)
        is_kept[first[:-1]] = is_kept[first[1:] - 1] = True

        flat, cuts = (
            local[is_kept].ravel().tolist(),
            (2 * offsets_of(is_kept.astype(np.int64))[first]).tolist(),
        )
        rows = zip(rank[stretches].tolist(), stretches.tolist(), cuts, cuts[1:], strict=False)
        roads = [{"rank": rank, "stretch": stretch, "points": flat[a:b]} for rank, stretch, a, b in rows]
        return {"extent": EXTENT, "roads": roads}

    def _smallest_rank(self, zoom: int) -> int:
        """One rank for all tiles of a zoom, so that the map is not a patchwork."""
        if zoom not in self._smallest_rank_at:
            left, top = (np.floor(side * 2**zoom).astype(np.int64) for side in self._box[:2])
            tile, rank = left * 2**zoom + top, MINOR_RANK if zoom >= MINOR_FROM_ZOOM else SMALLEST_RANK
            while rank > self.drawn_rank.min():
                if np.unique(tile[self.drawn_rank <= rank], return_counts=True)[1].max() <= MOST_STRETCHES:
                    break
                rank -= 1
            self._smallest_rank_at[zoom] = rank
        return self._smallest_rank_at[zoom]
