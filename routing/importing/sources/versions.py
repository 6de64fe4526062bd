"""OpenStreetMap files that hold more than the present map: histories, and what an editor has saved."""

import codecs
import mmap
import re
import shutil
from array import array
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import osmium

from routing.importing.sources.osmium_writer import writer_to

_HEAD_BYTES = 4096
_ROOT = re.compile(rb"<osm(?=[\s>])[^>]*>")
_USUAL_VERSION = re.compile(rb"""\sversion\s*=\s*["']0\.6["']""")
_ID = re.compile(rb"""<(n|w|r)(?:ode|ay|elation)\s(?:[^<>]*?\s)??id=["'](-?\d{1,18})["']""")
_DELETED = re.compile(rb"""action=["']delete["']""")
_INVISIBLE = re.compile(rb"""visible=["']false["']""")
_Thing = tuple[str, int]


def with_usual_start(xml: Path, copy: Path) -> Path:
    """Return the file, or a copy of it in UTF-8 that says version 0.6, as osmium takes no other."""
    with xml.open("rb") as source:
        head = source.read(_HEAD_BYTES)
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        wide, xml = xml, copy.with_suffix(".utf8")
        with wide.open(encoding="utf-16") as text, xml.open("w", encoding="utf-8") as narrow:
            narrow.write(re.sub(r"^\s*<\?xml[^>]*>", "", text.read(_HEAD_BYTES)))
            shutil.copyfileobj(text, narrow)
    with xml.open("rb") as source:
        head = source.read(_HEAD_BYTES)
        if not (root := _ROOT.search(head)) or _USUAL_VERSION.search(root[0]):
            return xml
        with copy.open("wb") as output:
            output.write(head[: root.start()] + b'<osm version="0.6">' + head[root.end() :])
            shutil.copyfileobj(source, output)
    return copy


def present_map(path: Path, file_format: str, copy: Path) -> tuple[osmium.io.File, list[str]]:
    """Return the file, or a copy with the last version of each thing that is not deleted, and notes."""
    # osmium would hand a relative name such as `http:x` to curl.
    file = osmium.io.File(str(path.absolute()), file_format)
    if file_format == "pbf":
        with osmium.io.Reader(file, osmium.osm.NOTHING) as reader:
            has_repeats, deleted = reader.header().has_multiple_object_versions, set[_Thing]()
    else:
        has_repeats, deleted = _survey(path)
    if not (has_repeats or deleted):
        return file, []

    best: dict[_Thing, tuple[int, int, int]] = {}
    is_history = False
    for place, (thing, item) in enumerate(_things(file)):
        rank = item.version, len(item.tags), place  # Overpass repeats things without their tags
        other = best.setdefault(thing, rank)
        is_history |= 0 < other[0] != item.version > 0
        best[thing] = max(rank, other)
    left_out = 0
    present = osmium.io.File(str(copy), "pbf,add_metadata=false,locations_on_ways=true")
    with writer_to(present) as writer:
        for place, (thing, item) in enumerate(_things(file)):
            if place != best[thing][2]:
                continue
            if item.deleted or thing in deleted:
                left_out += 1
            else:
                writer.add(item)
    notes = ["This is a history file, so only the last version of each thing is used."] * is_history
    return present, notes + [f"Left out what the file marks as deleted ({left_out:,})."] * bool(left_out)


def _things(file: osmium.io.File) -> Iterator[tuple[_Thing, Any]]:
    with osmium.io.Reader(file, osmium.osm.NODE | osmium.osm.WAY | osmium.osm.RELATION) as reader:
        for item in osmium.OsmFileIterator(reader):
            yield (item.type_str(), item.id), item


def _survey(xml: Path) -> tuple[bool, set[_Thing]]:
    """Tell whether there are repeated or invisible things, and find those that JOSM is to delete."""
    ids: dict[bytes, array[int]] = defaultdict(lambda: array("q"))
    with xml.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content:
        for kind, number in map(re.Match.groups, _ID.finditer(content)):
            ids[kind].append(int(number))
        starts = [content.rfind(b"<", 0, at) for at in map(re.Match.start, _DELETED.finditer(content))]
        found = (_ID.match(content[start : start + _HEAD_BYTES]) for start in starts)
        deleted = {(match[1].decode(), int(match[2])) for match in found if match}
        has_invisible = bool(_INVISIBLE.search(content))
    return has_invisible or any(len(np.unique(own)) < len(own) for own in ids.values()), deleted
