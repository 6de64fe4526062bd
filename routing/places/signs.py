"""The lines along which the map writes the roads' names, numbers and one-way arrows."""

import re
from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from routing.arrays import Bools, Ints, concatenate_ranges
from routing.places.shapes import Geometries, Shapes, Words, names_in, to_world, zoom_where
from routing.roads.network import BACKWARD, CLOSED, FORWARD, Network

SIGNED_FROM_ZOOM = (8, 9, 10, 11, 13, 16, 11)
"""By rank. The page names a route's own roads from here on, and others later."""
ARROWS_FROM_ZOOM = 16
SHORTEST_PX = {"street": 36, "number": 16, "arrow": 24}

_NUMBER = re.compile(r"[A-Z]{0,3}[ -]?\d{1,4}(?:[.-]\d)?[A-Za-z]?")
_LONGEST_NUMBER = 10
_HAN = re.compile("[\u4e00-\u9fff]")
_NONE = -1


class Signs:
    """Each rank's lines are joined up when a zoom first needs them, so that an overview comes quickly."""

    def __init__(self, network: Network, stretch_rank: Ints) -> None:
        self._network, self._rank = network, stretch_rank[network.segment_stretch]
        self._by_rank: dict[int, Shapes] = {}

    def at(self, zoom: float) -> Iterator[Shapes]:
        for rank, from_zoom in enumerate(SIGNED_FROM_ZOOM):
            if from_zoom <= zoom:
                if rank not in self._by_rank:
                    self._by_rank[rank] = self._names_and_numbers(rank)
                yield self._by_rank[rank]
        if zoom >= ARROWS_FROM_ZOOM:
            yield self._arrows

    def _names_and_numbers(self, rank: int) -> Shapes:
        network = self._network
        segments = np.flatnonzero(self._rank == rank)
        ways, segment_way = np.unique(network.segment_way[segments], return_inverse=True)
        signs: dict[tuple[tuple[str, str], ...], int] = {}
        way_signs = np.full((len(ways), 2), _NONE)
        for row, way in enumerate(ways.tolist()):
            for column, words in enumerate(self._words_of(way)):
                if "name" in words:
                    way_signs[row, column] = signs.setdefault(tuple(words.items()), len(signs))

        joined = [self._joined(segments, column) for column in way_signs[segment_way].T]
        lines, sign = (np.concatenate(each) for each in zip(*joined, strict=True))
        all_words: list[Words] = [{**dict(words), "rank": rank} for words in signs]
        return _shapes(lines, [all_words[each] for each in sign.tolist()], SIGNED_FROM_ZOOM[rank])

    def _words_of(self, way: int) -> tuple[dict[str, str], dict[str, str]]:
        """Return a way's name and its number. Ramps and roundabouts would only repeat them."""
        network = self._network
        name, aliases = network.way_name[way], network.way_aliases[way]
        if not name or network.way_is_roundabout[way] or network.way_highway[way].endswith("_link"):
            return {}, {}
        tags = network.tags_of(way) if network.details else _tags_guessed(name, aliases)
        number = tags.get("ref", "").partition(";")[0].strip()
        is_numbered = name == tags.get("ref") or (name[0].isalpha() and _NUMBER.fullmatch(name))
        number = number or (name if is_numbered else "")
        is_short = 0 < len(number) <= _LONGEST_NUMBER
        return (
            {} if is_numbered and is_short else {"kind": "street", **names_in(tags | {"name": name})},
            {"kind": "number", "name": number} if is_short else {},
        )

    def _joined(self, segments: Ints, sign: Ints) -> tuple[Geometries, Ints]:
        """Return the longest lines that have one sign throughout, with that sign."""
        segments, sign = segments[sign != _NONE], sign[sign != _NONE]
        pieces, starts = self._pieces(segments, np.diff(sign) != 0)
        if not len(pieces):
            return pieces, sign
        order = np.argsort(sign[starts], kind="stable")
        used, group = np.unique(sign[starts][order], return_inverse=True)
        merged = shapely.line_merge(shapely.multilinestrings(pieces[order], indices=group))
        lines, line_group = shapely.get_parts(merged, return_index=True)
        return lines, used[line_group]

    @cached_property
    def _arrows(self) -> Shapes:
        network = self._network
        is_open = network.segment_time_cs != CLOSED
        is_one_way = (is_open[:, FORWARD] != is_open[:, BACKWARD]) & ~network.way_is_ferry[
            network.segment_way
        ]
        segments = np.flatnonzero(is_one_way)
        is_backward = is_open[segments, BACKWARD]
        lines, starts = self._pieces(segments, np.diff(is_backward))
        lines = np.where(is_backward[starts], shapely.reverse(lines), lines)
        return _shapes(lines, [{"kind": "arrow"}] * len(lines), ARROWS_FROM_ZOOM)

    def _pieces(self, segments: Ints, changes: Bools) -> tuple[Geometries, Ints]:
        """Return lines of consecutive segments, cut at junctions and changes, and where each starts."""
        network = self._network
        if not len(segments):
            return np.empty(0, np.object_), segments
        start_point = segments + network.segment_stretch[segments]
        starts = np.flatnonzero(np.append(True, (np.diff(start_point) != 1) | changes))
        sizes = np.diff(starts, append=len(segments)) + 1
        points = concatenate_ranges(start_point[starts], start_point[starts] + sizes)
        world = to_world(np.column_stack((network.point_lon[points], network.point_lat[points])))
        return np.asarray(
            shapely.linestrings(world, indices=np.repeat(np.arange(len(starts)), sizes))
        ), starts


def _tags_guessed(name: str, aliases: tuple[str, ...]) -> dict[str, str]:
    """A network of format 1 does not say which alias is which."""
    numbers = [alias for alias in aliases if _NUMBER.fullmatch(alias)]
    words = [alias for alias in aliases if alias not in numbers]
    return {
        "ref": next(iter(numbers), ""),
        "name:en": next((each for each in words if each.isascii()), "") if _HAN.search(name) else "",
        "name:zh": "" if _HAN.search(name) else next(filter(_HAN.search, words), ""),
    }


def _shapes(lines: Geometries, words: list[Words], from_zoom: int) -> Shapes:
    shortest_px = np.array([SHORTEST_PX[str(each["kind"])] for each in words])
    return Shapes(lines, np.maximum(zoom_where(shapely.length(lines) / shortest_px, 1), from_zoom), words)
