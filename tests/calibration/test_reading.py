"""Recorded trips from tables and from GPX."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from routing.calibration import calibrate
from routing.calibration.records import SetAside
from routing.calibration.rows import read_rows
from routing.calibration.tracks import read_tracks
from routing.errors import InputError
from tests.calibration.driven import town
from tests.roads.handmade import at

ZONE = ZoneInfo("Europe/Lisbon")
START = datetime(2026, 7, 6, 22, 55, tzinfo=UTC)


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("depart;duration_s", "2026-07-06 23:55;750"),
        ("depart;duration_s", "2026-07-06 23:55;7.50E+02"),
        ("Departure;Duration (min)", "2026-07-06T22:55Z;12,5"),
        ("depart;duration", "2026-07-06 23:55;0:12:30"),
        ("depart;duration_h", "2026-07-06 23:55;12min30s"),
        ("depart;arrive", "2026-07-06 23:55;00:07:30"),
        ("arrive;duration_s;limit", "2026-07-07 00:07:30;750;ignored"),
    ],
)
def test_any_two_of_departure_duration_and_arrival_will_do(columns, cells):
    [record] = read_rows("t", f"from;to;{columns}\n1,2;3,4;{cells}".encode(), ZONE, SetAside())
    assert (record.depart, record.duration_s, record.destination.lon) == (START, 750, 4)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ("08:00;;", "no duration"),
        (";;60", "no departure"),
        ("08:00;;-5", "from a second to a week"),
        ("08:00;;9999999", "from a second to a week"),
        ("08:00;;12:30", "not a duration"),
        ("08:00;07:00;", "not after the departure"),
        ("03/04/2026 08:00;;60", "year first"),
    ],
)
def test_a_bad_row_is_set_aside_with_its_line_and_cause(cells, cause):
    aside, text = SetAside(), f"from;to;depart;arrive;duration_s\n1,2;3,4;08:00;;60\n1,2;3,4;{cells}"
    [good] = read_rows("t.csv", text.encode(), ZONE, aside)
    assert good.depart.weekday() == 0
    assert aside.first["unreadable"].startswith("t.csv, line 3")
    assert cause in aside.first["unreadable"]


def track(*legs, zone="Z"):
    """Each leg is the seconds that it takes, the metres east that it ends at, and its number of fixes."""
    fixes = [(0, 0)]
    for time_s, east_m, count in legs:
        since_s, from_m = fixes[-1]
        fixes += [
            (since_s + time_s * i / count, from_m + (east_m - from_m) * i / count)
            for i in range(1, count + 1)
        ]
    points = (
        f'<trkpt lat="{at(0, 9 * (-1) ** number).lat:.7f}" lon="{at(east_m, 0).lon:.7f}">'
        f"<time>{START + timedelta(seconds=time_s):%Y-%m-%dT%H:%M:%S}{zone}</time></trkpt>"
        for number, (time_s, east_m) in enumerate(fixes)
    )
    return f"<trk><name>Café</name><trkseg>{''.join(points)}</trkseg></trk>"


def gpx(*tracks, encoding="utf-8"):
    head = f'<?xml version="1.0" encoding="{encoding}"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">'
    return f"{head}{''.join(tracks)}</gpx>".encode(encoding)


@pytest.mark.parametrize(
    ("stand", "durations_s"),
    [((900, 1000, 90), [100, 150]), ((900, 1000, 1), [100, 150]), ((120, 1000, 12), [370])],
    ids=["parked", "switched off", "red light"],
)
def test_a_track_is_cut_at_long_stands_and_trimmed(stand, durations_s):
    data = gpx(track((200, 0, 20), (100, 1000, 10), stand, (150, 2500, 15), (200, 2500, 20)))
    records = read_tracks("t.gpx", data, ZONE, SetAside())
    assert [record.duration_s for record in records] == durations_s
    assert records[0].depart == START + timedelta(seconds=200)
    assert sum(record.driven_m for record in records) == pytest.approx(2500, rel=0.03)


@pytest.mark.parametrize(("encoding", "zone"), [("utf-8-sig", "Z"), ("utf-16", "+00:00"), ("iso-8859-1", "")])
def test_gpx_reads_the_same_however_it_is_saved(encoding, zone):
    [record] = read_tracks("t", gpx(track((100, 1000, 10), zone=zone), encoding=encoding), ZONE, SetAside())
    assert (record.depart, record.duration_s) == (START, 100)


def test_several_tracks_and_files_make_one_fit():
    untimed = '<trk><trkseg><trkpt lat="0" lon="10"/></trkseg></trk>'
    there_and_back = track((300, 2600, 30), (200, 1000, 20))
    files = [
        ("a.gpx", gpx(track((200, 1500, 20)), untimed, there_and_back)),
        ("b.xml", gpx(track((300, 2500, 30)), track((600, 0, 30)))),
    ]
    result = calibrate(town(), files)
    assert result.used_count == 2
    assert result.set_aside.counts == {"unreadable": 1, "detour": 1, "too_near": 1}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "not valid GPX"),
        (gpx(track((100, 1000, 10)))[:-40], "not valid GPX"),
        (gpx('<trk><trkseg><trkpt lat="x" lon="1"/></trkseg></trk>'), "not valid GPX"),
        (gpx('<rte><rtept lat="1" lon="1"/></rte>'), "no track"),
        (b'<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>', "entities"),
    ],
)
def test_bad_gpx_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=f"t.gpx: .*{cause}"):
        calibrate(town(), [("t.gpx", data)])
