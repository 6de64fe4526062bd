"""Fetch all the parts of an area. Each is kept until the download is whole, so that a new try resumes."""

import gzip
import hashlib
import zlib
from contextlib import suppress
from pathlib import Path

import orjson
import shapely

from routing.errors import ServiceError, StorageError
from routing.home import clear_leftovers, written_whole
from routing.importing.clipping import clip
from routing.importing.raw import RawRoads
from routing.importing.sources.overpass import gather_elements
from routing.networks.download.overpass import Elements
from routing.networks.download.queries import MAX_ADDRESSES_KM2, Part, gets_addresses, parts_of
from routing.networks.download.turns import Clock, Tell, overpass_folder, turn_at_overpass

SCENERY_TRIES = 3
"""Few, as the roads are there and the user is waiting."""
REAL_TIME = Clock()
_MISSING = {"scenery": "places, water and parks", "addresses": "house numbers"}


def fetch_roads(outline: shapely.MultiPolygon, tell: Tell, clock: Clock = REAL_TIME) -> RawRoads:
    """Return the roads and scenery of an area. If only scenery fails, a note says so."""
    parts = parts_of(outline)
    roads: Elements = []
    scenery: Elements = []
    notes = []
    with turn_at_overpass(tell, clock) as turn:
        clear_leftovers(overpass_folder(), "*.part")
        for done, part in enumerate(parts):
            tell(done=done, total=len(parts))
            if (elements := _kept(part)) is not None:
                tell(step="resuming")
            elif part.is_needed:
                elements = _keep(part, turn.fetch(part))
            else:
                try:
                    elements = _keep(part, turn.fetch(part, most_tries=SCENERY_TRIES))
                except ServiceError as error:
                    notes.append(f"The roads are whole, but {_MISSING[part.kind]} are missing. {error}")
                    break
            (roads if part.is_needed else scenery).extend(elements)
        for part in () if notes else parts:
            with suppress(OSError):
                _file_of(part).unlink()
    raw = gather_elements(roads)
    raw.scenery = gather_elements(scenery).scenery
    clip(raw, outline)
    if not gets_addresses(outline):
        notes.append(
            f"Over {MAX_ADDRESSES_KM2:,} km², house numbers are not downloaded: an extract has them."
        )
    raw.notes += notes
    return raw


def _file_of(part: Part) -> Path:
    digest = hashlib.sha256(part.tile.wkb + part.query.encode()).hexdigest()
    return overpass_folder() / f"{digest[:32]}.part"


def _kept(part: Part) -> Elements | None:
    try:
        return list(orjson.loads(gzip.decompress(_file_of(part).read_bytes())))
    except (OSError, EOFError, ValueError, zlib.error):
        return None


def _keep(part: Part, elements: Elements) -> Elements:
    with suppress(StorageError, orjson.JSONEncodeError), written_whole(_file_of(part)) as stream:
        stream.write(gzip.compress(orjson.dumps(elements), compresslevel=1))
    return elements
