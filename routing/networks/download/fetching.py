"""Fetch all the parts of an area. Each is kept until the download is whole, so that a new try resumes."""

import gzip
import hashlib
import math
import zlib
from contextlib import suppress
from datetime import UTC, date, datetime
from pathlib import Path

import orjson
import shapely

from routing.errors import ServiceError, StorageError
from routing.home import clear_leftovers, written_whole
from routing.importing.clipping import clip
from routing.importing.raw import RawRoads
from routing.importing.sources.overpass import gather_elements
from routing.networks.download.overpass import Answer, Elements, TileTooLargeError
from routing.networks.download.queries import MAX_ADDRESSES_KM2, Part, gets_addresses, parts_of
from routing.networks.download.services import OVERPASS
from routing.networks.download.turns import Clock, Tell, Turn, overpass_folder, turn_at_overpass

SCENERY_TRIES = 3
"""Few, as the roads are there and the user is waiting."""
STALE_AFTER_DAYS = 7
"""A server in good order is minutes behind the map."""
REAL_TIME = Clock()
_MISSING = {"scenery": "places, water and parks", "addresses": "house numbers"}


def fetch_roads(outline: shapely.MultiPolygon, tell: Tell, clock: Clock = REAL_TIME) -> RawRoads:
    """Return the roads and scenery of an area. If only scenery fails, a note says so."""
    parts = parts_of(outline)
    roads: Elements = []
    scenery: Elements = []
    days, notes = set(), []
    with turn_at_overpass(tell, clock) as turn:
        clear_leftovers(overpass_folder(), "*.part")
        for done, part in enumerate(parts):  # the list grows as tiles are halved
            tell(done=done, total=len(parts))
            try:
                answer = _answer_to(part, turn, tell)
            except ServiceError as error:
                if part.is_needed:
                    raise
                notes.append(f"The roads are whole, but {_MISSING[part.kind]} are missing. {error}")
                break
            if answer is None:
                parts[done + 1 : done + 1] = part.halves()
            else:
                (roads if part.is_needed else scenery).extend(answer.elements)
                days.add(answer.day)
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
    raw.notes += notes + _age_notes(min(days - {""}, default=""), clock)
    return raw


def _answer_to(part: Part, turn: Turn, tell: Tell) -> Answer | None:
    """Return the kept answer or a new one. None means that the part's halves are to be asked for instead."""
    with suppress(OSError, EOFError, ValueError, TypeError, zlib.error):
        kept = orjson.loads(gzip.decompress(_file_of(part).read_bytes()))
        answer = None if kept is None else Answer(**kept)
        tell(step="resuming")
        return answer
    try:
        answer = turn.fetch(part, most_tries=math.inf if part.is_needed else SCENERY_TRIES)
    except TileTooLargeError:
        if not part.halves():
            raise
        answer = None
    with suppress(StorageError, orjson.JSONEncodeError), written_whole(_file_of(part)) as stream:
        stream.write(gzip.compress(orjson.dumps(answer and answer._asdict()), compresslevel=1))
    return answer


def _age_notes(oldest_day: str, clock: Clock) -> list[str]:
    """Return what the report says of the data's age: nothing, if no server gave a date."""
    try:
        age_days = (datetime.fromtimestamp(clock.now_s(), UTC).date() - date.fromisoformat(oldest_day)).days
    except ValueError:
        return []
    note = f"The map data are as of {oldest_day}."
    if age_days > STALE_AFTER_DAYS:
        note += (
            f" The server was {age_days:,} days behind: for newer data, set {OVERPASS.setting} to another."
        )
    return [note]


def _file_of(part: Part) -> Path:
    digest = hashlib.sha256(part.tile.wkb + part.query.encode()).hexdigest()
    return overpass_folder() / f"{digest[:32]}.part"
