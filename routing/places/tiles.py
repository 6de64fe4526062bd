"""The roads, the ground and the labels cut into map tiles, with less detail further out.

They are JSON, which the page draws as it comes. Mapbox vector tiles would need a decoder in the page, and
mapbox-vector-tile takes over ten times as long to write one.
"""

import threading
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges, offsets_of
from routing.places.landscape import landscape_of
from routing.places.shapes import Shapes, mercator
from routing.places.signs import Signs
from routing.roads.network import Network

TILE_FORMAT = 2
"""Browsers keep tiles for good, so a change to what they hold needs a new number."""
EXTENT = 4096
"""A tile's width and height, in its own units."""
MARGIN = 160
"""How far outside a tile a road may lie and still colour its edge."""
LABEL_MARGIN = 1200
"""How far a label that is centred in a tile may run out of it."""
GRAIN = 4
"""Points closer together than this are drawn as one."""
MOST_STRETCHES = 16_000
"""Small roads are left out at a zoom until its fullest tile has no more than this."""

RANKS = {"motorway": 0, "trunk": 0, "primary": 1, "secondary": 2, "tertiary": 3}
SMALLEST_RANK = 4
MINOR_RANK, FERRY_RANK = 5, 6
"""Only tiles have these two."""
MINOR_FROM_ZOOM = 14


class RoadTiles:
    """Cuts the tiles of one network."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._smallest_rank_at: dict[int, int] = {}
        self._making = threading.Lock()  # a screenful of tiles is asked for at once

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

    @cached_property
    def _landscape(self) -> tuple[Shapes, Shapes]:
        return landscape_of(self._network)

    @cached_property
    def _signs(self) -> Signs:
        return Signs(self._network, self.drawn_rank)

    @property
    def ground(self) -> Shapes:
        with self._making:
            return self._landscape[0]

    def labels_at(self, map_zoom: float) -> list[Shapes]:
        with self._making:
            return [self._landscape[1], *self._signs.at(map_zoom)]

    def tile(self, zoom: int, x: int, y: int) -> dict[str, Any]:
        """Return one tile, with points as x, y, x, y... At 512 pixels wide, it is for `zoom + 1`."""
        shapes = _cut(self.ground, MARGIN, zoom, x, y)
        shapes += [
            shape for each in self.labels_at(zoom + 1) for shape in _cut(each, LABEL_MARGIN, zoom, x, y)
        ]
        return {"extent": EXTENT, "roads": self._roads(zoom, x, y), "shapes": shapes}

    def _roads(self, zoom: int, x: int, y: int) -> list[dict[str, Any]]:
        network, size, margin = self._network, 2**zoom, MARGIN / EXTENT
        left, top, right, bottom = self._box
        is_across = (right >= (x - margin) / size) & (left <= (x + 1 + margin) / size)
        is_down = (bottom >= (y - margin) / size) & (top <= (y + 1 + margin) / size)
        rank = self.drawn_rank
        is_shown = (rank <= self._smallest_rank(zoom)) | (rank == FERRY_RANK)
        stretches = np.flatnonzero(is_across & is_down & is_shown)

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
        rows = zip(rank[stretches].tolist(), cuts, cuts[1:], strict=False)
        return [{"rank": rank, "points": flat[a:b]} for rank, a, b in rows]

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


def _cut(shapes: Shapes, margin: int, zoom: int, x: int, y: int) -> list[dict[str, Any]]:
    size, reach = 2**zoom, margin / EXTENT
    box = (x - reach) / size, (y - reach) / size, (x + 1 + reach) / size, (y + 1 + reach) / size
    if not len(inside := shapes.within(box, zoom + 1)):
        return []
    cut = shapes.cut(inside, box, GRAIN / EXTENT / size)
    flat = np.rint((cut.points * size - (x, y)) * EXTENT).astype(np.int64).ravel().tolist()
    lines = [flat[a:b] for a, b in pairwise((2 * cut.first).tolist())]
    return [{**shapes.words[shape], "parts": parts} for shape, parts in cut.gathered(lines).items()]
