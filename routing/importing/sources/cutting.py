"""Cut a box out of an OpenStreetMap file, holding in memory only the ids of what is kept.

osmium's own tools index every node, or take 4 MB for each range of ids that they meet, which comes to
gigabytes for one town. So it writes the file as lines of text (see `opl.py`), and those are sifted.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import osmium

from routing.importing.scenery import is_multipolygon
from routing.importing.sources.opl import FORMAT, tags_of
from routing.importing.sources.osmium_writer import writer_to
from routing.importing.tags import CROSSING_ROUTES

Box = tuple[float, float, float, float]
"""West, south, east and north, in degrees."""

_POSITION = re.compile(rb"x(-?[\d.]+)y(-?[\d.]+)")
_MARGIN_DEG = 1e-4  # scenery is clipped once it is rounded


def cut_out(file: osmium.io.File, box: Box, folder: Path) -> osmium.io.File:
    """Return a file of all that has a node in the box, with ways, outlines and ferry routes complete."""
    texts = nodes, ways, relations = [folder / f"{kind}.opl" for kind in ("nodes", "ways", "relations")]
    for kind, text in zip((osmium.osm.NODE, osmium.osm.WAY, osmium.osm.RELATION), texts, strict=True):
        with (
            writer_to(osmium.io.File(str(text), FORMAT)) as writer,
            osmium.io.Reader(file, kind) as reader,
        ):
            osmium.apply(reader, writer)

    west, south = (side - _MARGIN_DEG for side in box[:2])
    east, north = (side + _MARGIN_DEG for side in box[2:])

    def is_inside(lon: bytes, lat: bytes) -> bool:
        return bool(lon) and west <= float(lon) <= east and south <= float(lat) <= north

    kept = {name for name, _, lon, lat in _fields(nodes) if is_inside(lon[1:], lat[1:])}
    for name, _, listed in _fields(ways):
        if not kept.isdisjoint(_nodes_of(listed)) or any(is_inside(*at) for at in _POSITION.findall(listed)):
            kept.add(name)
    outlines = set[bytes]()
    for name, tags, listed in _fields(relations):
        members = [member.partition(b"@")[0] for member in listed[1:].split(b",")]
        if not kept.isdisjoint(members):
            kept.add(name)
            read = tags_of(tags.decode())
            outlines.update(members if is_multipolygon(read) or read.get("route") in CROSSING_ROUTES else ())
    kept |= outlines
    for name, _, listed in _fields(ways):
        if name in kept:
            kept.update(_nodes_of(listed))

    with (folder / "cut.opl").open("wb") as output:
        for text in texts:
            with text.open("rb") as lines:
                for line in lines:
                    if line[: line.index(b" ")] in kept:
                        output.write(_placed_or_not(line) if text is ways else line)
            text.unlink()
    return osmium.io.File(output.name, "opl")


def _fields(text: Path) -> Iterator[list[bytes]]:
    with text.open("rb") as lines:
        yield from map(bytes.split, lines)


def _nodes_of(listed: bytes) -> list[bytes]:
    """A way's nodes are written `n1xy`, or `n1x9.5y47.1` if the file has their positions inside the way."""
    return _POSITION.sub(b"", listed[1:].replace(b"xy", b"")).split(b",")


def _placed_or_not(way: bytes) -> bytes:
    """Osmium does not read back the empty positions that it writes."""
    start, _, listed = way.rpartition(b" ")
    return start + b" " + listed.replace(b"xy", b"")
