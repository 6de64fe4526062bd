"""Sorted indexes of a network, by which edits find their roads. Each is built on first use."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from routing.arrays import Floats, Ints, concatenate_ranges
from routing.roads.network import Network, once_per_network
from routing.scenarios.values import DECIMALS


@dataclass(frozen=True)
class Index:
    """Finds the positions at which an array holds given keys."""

    sorted_keys: Ints
    positions: Ints

    @classmethod
    def of(cls, keys: Ints) -> "Index":
        order = np.argsort(keys, kind="stable")
        return cls(keys[order], order)

    def find(self, keys: Ints) -> tuple[Ints, Ints]:
        """Return, for every hit, which of `keys` it answers (in rising order) and its position."""
        starts, stops = (np.searchsorted(self.sorted_keys, keys, side) for side in ("left", "right"))
        asker = np.repeat(np.arange(len(keys)), stops - starts)
        return asker, self.positions[concatenate_ranges(starts, stops)]


def folded(text: str) -> str:
    """Return text without the differences of case, width and spacing that a reader overlooks."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def position_keys(lon: Floats, lat: Floats) -> Ints:
    """Return one number for each position, the same for positions that agree to seven decimals."""
    across, up = (np.rint(axis * 10**DECIMALS).astype(np.int64) for axis in (lon, lat))
    keys: Ints = across * 2**31 + up
    return keys


@once_per_network
def segments_by_way(network: Network) -> Index:
    return Index.of(network.segment_way)


@once_per_network
def ways_by_id(network: Network) -> Index:
    return Index.of(network.way_id)


@once_per_network
def ways_by_name(network: Network) -> dict[str, list[int]]:
    return _ways_by_text(
        (name, *aliases) for name, aliases in zip(network.way_name, network.way_aliases, strict=True)
    )


@once_per_network
def ways_by_class(network: Network) -> dict[str, list[int]]:
    return _ways_by_text(zip(network.way_highway))


@once_per_network
def points_by_id(network: Network) -> Index:
    return Index.of(network.point_id)


@once_per_network
def points_by_position(network: Network) -> Index:
    return Index.of(position_keys(network.point_lon, network.point_lat))


@once_per_network
def point_stretch(network: Network) -> Ints:
    return np.repeat(np.arange(network.stretch_count, dtype=np.int32), np.diff(network.first_point))


def _ways_by_text(way_texts: Iterable[tuple[str, ...]]) -> dict[str, list[int]]:
    ways_by_texts: dict[tuple[str, ...], list[int]] = {}
    for way, texts in enumerate(way_texts):
        ways_by_texts.setdefault(texts, []).append(way)
    ways_by_text: dict[str, list[int]] = {}
    for texts, ways in ways_by_texts.items():
        for text in {folded(text) for text in texts if text}:
            ways_by_text.setdefault(text, []).extend(ways)
    return ways_by_text
