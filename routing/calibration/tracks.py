"""Recorded trips from GPX tracks, which are cut wherever the car stood for long."""

import math
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise
from typing import NamedTuple
from zoneinfo import ZoneInfo

from routing.calibration.records import Record, SetAside
from routing.cancelling import stop_if_abandoned
from routing.errors import InputError
from routing.roads.coordinates import EARTH_RADIUS_M, LatLon, PositionReader
from routing.roads.datums import Datum
from routing.roads.degrees import Degrees
from routing.tables.decoding import decode
from routing.traffic.clock import moment

MAX_GPX_BYTES = 32 * 2**20
STAND_S, STAND_M = 300, 50
"""A car that stays this long this near one place has parked. A gap as long in the recording counts too."""


class Fix(NamedTuple):
    """Where the car was, and when."""

    position: LatLon
    time_s: float


def is_gpx(name: str, data: bytes) -> bool:
    """UTF-16 has a zero beside each letter."""
    return name.lower().endswith(".gpx") or b"<gpx" in data[:2048].replace(b"\0", b"")


def read_tracks(
    name: str, data: bytes, zone: ZoneInfo, aside: SetAside, datum: Datum | None = None
) -> list[Record]:
    """A track that gives no trip is set aside, and an unusable file raises InputError."""
    import gpxpy.gpx

    if len(data) > MAX_GPX_BYTES:
        raise InputError(
            f"A GPX file may have {MAX_GPX_BYTES // 2**20} MiB. Split it.",
            reason="file_too_large",
            limit_mb=MAX_GPX_BYTES // 2**20,
        )
    text = decode(data, lambda _: False).strip()
    if "<!ENTITY" in text:
        raise InputError("It declares XML entities, which GPX has no use for.")
    try:
        # The text is decoded already, whatever its declaration says.
        tracks = gpxpy.parse(text.partition("?>")[2] if text.startswith("<?xml") else text).tracks
    except (gpxpy.gpx.GPXException, ValueError, RecursionError) as error:
        raise InputError(f"It is not valid GPX ({error!s:.100}).", reason="bad_gpx") from error
    if not tracks:
        raise InputError(
            "It has no track. A planned route has no times: export a recording.", reason="no_track"
        )
    records: list[Record] = []
    reader = PositionReader(datum, aside.assumed)
    for number, track in enumerate(tracks, 1):
        stop_if_abandoned()
        origin = f"{name}, track {number}"
        try:
            fixes = [
                Fix(
                    LatLon(lat=point.latitude, lon=point.longitude),
                    moment(point.time.replace(tzinfo=point.time.tzinfo or UTC), zone, "time").timestamp(),
                )
                for segment in track.segments
                for point in segment.points
                if point.time
            ]
            if not fixes:
                raise InputError("Its points have no times.")
        except InputError as error:
            aside.add("unreadable", f"{origin}: {str(error).rstrip('.')}")
            continue
        drives = list(_drives(sorted(fixes, key=lambda fix: fix.time_s)))
        if not drives:
            aside.add("too_near", origin)
        for start, end, driven_m in drives:
            depart, duration_s = datetime.fromtimestamp(start.time_s, zone), end.time_s - start.time_s
            where = f"{origin} at {depart:%Y-%m-%d %H:%M}"
            source, destination = (
                reader.place(Degrees(fix.position.lat, fix.position.lon)) for fix in (start, end)
            )
            records.append(Record(where, source, destination, depart, duration_s, driven_m))
    return records


def _drives(fixes: list[Fix]) -> Iterator[tuple[Fix, Fix, float]]:
    """Yield the first and last fix of each drive, and its length.

    The anchor moves on only when the car has left its surroundings, so a receiver's jitter adds no length.
    """
    anchor, start, driven_m = fixes[0], None, 0.0
    for previous, fix in pairwise(fixes):
        if _apart_m(anchor, fix) < STAND_M:
            continue
        if start and fix.time_s - anchor.time_s >= STAND_S:
            if anchor.time_s > start.time_s:
                yield start, anchor, driven_m
            start = None
        if not start:
            start = anchor = fix if fix.time_s - previous.time_s >= STAND_S else previous
            driven_m = 0.0
        anchor, driven_m = fix, driven_m + _apart_m(anchor, fix)
    if start and anchor.time_s > start.time_s:
        yield start, anchor, driven_m


def _apart_m(one: Fix, other: Fix) -> float:
    here, there = one.position, other.position
    east = ((there.lon - here.lon + 180) % 360 - 180) * math.cos(math.radians(here.lat))
    return EARTH_RADIUS_M * math.radians(math.hypot(east, there.lat - here.lat))
