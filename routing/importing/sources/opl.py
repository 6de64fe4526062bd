"""Let osmium write a file as lines of text, and read those.

That takes a fraction of the time of asking osmium for each tag and node. The format is its OPL, as in
`w7 Thighway=primary,name=High%20%Street Nn1x9.5y47.1,n2x9.6y47.1`.
"""

import math
import re
from array import array
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache, partial
from pathlib import Path

import osmium

from routing.importing.points import MARK_KEYS
from routing.importing.raw import RawRoads
from routing.importing.scenery import SCENERY_KEYS, Course
from routing.importing.sources.gathering import Gatherer, Member
from routing.importing.sources.osmium_writer import writer_to

FORMAT = "opl,add_metadata=false,locations_on_ways=true"
_ESCAPE = re.compile("%([0-9a-f]+)%")
_Places = Mapping[int, tuple[float, float]]


def read_through_text(file: osmium.io.File, text: Path, *, has_positions_in_ways: bool = False) -> RawRoads:
    """Read a file, in whatever order it lists things. `text` is where the lines may be written."""
    locator = osmium.NodeLocationsForWays(osmium.index.create_map("flex_mem"))
    locator.ignore_errors()
    wanted = osmium.filter.KeyFilter(*MARK_KEYS, *SCENERY_KEYS)
    wanted.enable_for(osmium.osm.NODE)
    with writer_to(osmium.io.File(str(text), FORMAT)) as writer:
        with osmium.io.Reader(file, osmium.osm.NODE | osmium.osm.RELATION) as reader:
            osmium.apply(reader, locator, wanted, writer)
        with osmium.io.Reader(file, osmium.osm.WAY) as reader:
            osmium.apply(reader, *(() if has_positions_in_ways else (locator,)), writer)
    del locator

    gatherer, new_nodes = Gatherer(), cache(partial(_new_nodes, file))
    with text.open(encoding="utf-8", newline="\n") as lines:
        for line in lines:
            name, listed, *rest = line.rstrip("\r\n").split(" ")
            number, tags = int(name[1:]), tags_of(listed)
            if name[0] == "w":
                gatherer.add_way(number, tags, partial(_points, rest[0], new_nodes))
            elif name[0] == "n":
                lon, lat = (float(field[1:] or "nan") for field in rest)
                gatherer.add_node(number, tags, lat=lat, lon=lon)
            else:
                gatherer.add_relation(tags, [_member(member) for member in rest[0][1:].split(",") if member])
    _tag.cache_clear()
    return gatherer.finish()


def tags_of(field: str) -> dict[str, str]:
    return dict(map(_tag, field[1:].split(","))) if field != "T" else {}


@lru_cache(maxsize=2**14)  # which also lets the ways share their strings
def _tag(text: str) -> tuple[str, str]:
    key, _, value = text.partition("=")
    return _unescaped(key), _unescaped(value)


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "%" in text else text


def _member(text: str) -> Member:
    name, _, role = text.partition("@")
    return name[0], int(name[1:]), _unescaped(role)


def _points(text: str, new_nodes: Callable[[], _Places]) -> tuple[Sequence[int], Course]:
    fields = text[2:].replace(",n", " ").replace("xy", " nan nan").replace("x", " ").replace("y", " ").split()
    ids = array("q", map(int, fields[::3]))
    lon, lat = array("d", map(float, fields[1::3])), array("d", map(float, fields[2::3]))
    if "n-" in text:
        for index, node in enumerate(ids):
            if math.isnan(lon[index]) and node in new_nodes():
                lon[index], lat[index] = new_nodes()[node]
    return ids, (lon, lat)


def _new_nodes(file: osmium.io.File) -> _Places:
    """Place the nodes that an editor has added. Their ids are negative, which osmium's index cannot hold."""
    with osmium.io.Reader(file, osmium.osm.NODE) as reader:
        return {
            node.id: (node.lon, node.lat)
            for node in osmium.OsmFileIterator(reader)
            if isinstance(node, osmium.osm.Node) and node.id < 0 and node.location.valid()
        }
