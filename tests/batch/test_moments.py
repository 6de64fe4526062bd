"""Moments in tables, on Berlin's clock. Today is Thursday 14 January 2027."""

from datetime import UTC, datetime, time
from zoneinfo import ZoneInfo

import pytest

from routing.batch.columns import column_notices, read_trips
from routing.batch.itineraries import itineraries_of
from routing.batch.moments import moment_in, moment_of
from routing.calibration.records import SetAside
from routing.calibration.rows import read_rows
from routing.errors import InputError
from routing.fleet.table import Fleet
from routing.networks.opening import open_network

BERLIN, NOW = ZoneInfo("Europe/Berlin"), datetime(2027, 1, 14, 12, tzinfo=UTC)


def file_of(header, *rows):
    return "\n".join([f"from;to;{header}", *(f"48,11;48,12;{row}" for row in rows)]).encode()


def moments_of(table, row=0, default=None):
    depart = moment_in(table, row, "depart", BERLIN, now=NOW, default=default)
    arrive = moment_in(table, row, "arrive", BERLIN, now=NOW, after=depart)
    return " to ".join(f"{each:%m-%d %H:%M}" for each in (depart, arrive) if each)


def notices_of(table):
    return " ".join(notice.message for notice in column_notices(table))


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date;depart", "2027-01-16;08:30"),
        ("Date;Time", "16/01/2027;8:30 AM"),
        ("Datum;depart", "16.01.2027;8:30 Uhr"),
        ("日期;出发时间", "2027年1月16日 星期六;上午8:30"),
        ("Day;Start hour", "Saturday;8点半"),
        ("day;date;depart", "Sat;20270116;08:30"),
        ("Trip date;depart", "Sat, 16th Jan 2027;08:30"),
        ("Order_Date;depart", "2027-01-16 00:00:00;08:30"),
        ("order date;pickup_date;pickup_time", "2027-01-02;2027-01-16;08:30"),
        ("date;depart", "2027-01-02;2027-01-16 08:30"),
        ("Departure date", "Saturday, January 16, 2027 8:30"),
        ("pickup_date_time", "2027-01-16 08:30"),
        ("Departure time (UTC)", "2027-01-16 07:30"),
        ("pickup_datetime_utc", "2027-01-16 07:30"),
        ("departureTimeUTC", "2027-01-16 07:30"),
        ("Departure (UTC)", "2027-01-16 09:30+02:00"),
        ("Departure (GMT-5)", "2027-01-16 02:30"),
        ("depart UTC+05:30", "2027-01-16 13:00"),
        ("depart [America/New_York]", "2027-01-16 02:30"),
        ("Departure (CET)", "2027-01-16 08:30"),
        ("Departure (Pacific Time)", "2027-01-15 23:30"),
        ("出发时间（北京时间）", "2027-01-16 15:30"),
        ("Departure (local time);Departure (UTC)", "2027-01-16 08:30;2027-01-01 00:00"),
        ("date (UTC);depart", "2027-01-16;07:30"),
        ("depart;timezone", "2027-01-16 07:30;Europe/London"),
    ],
)
def test_ways_to_lay_out_one_departure(header, row):
    assert moments_of(read_trips(file_of(header, row))) == "01-16 08:30"


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("date;depart;arrive", "2027-01-16;23:30;00:15", "01-16 23:30 to 01-17 00:15"),
        ("date;depart;arrive", "2027-01-16;23:30;24:00", "01-16 23:30 to 01-17 00:00"),
        ("date;depart;arrive", "2027-01-16;24:00;00:30", "01-17 00:00 to 01-17 00:30"),
        ("date;arrive", "2027-01-31;24:00:00", "02-01 00:00"),
        ("date;depart (UTC);arrive (UTC)", "2027-01-15;23:30;00:10", "01-16 00:30 to 01-16 01:10"),
        ("Delivery date;Delivery time", "2027-01-16;09:00", "01-16 09:00"),
        ("start day;start time;end day;end time", "Sat;8:00;Mon;9:00", "01-16 08:00 to 01-18 09:00"),
        ("Departure (dd/mm/yyyy hh:mm)", "06/02/2027 08:30", "02-06 08:30"),
        ("depart;arrive", "01/12/2027 23:30;01/13/2027 00:30", "01-12 23:30 to 01-13 00:30"),
    ],
)  # fmt: skip
def test_days_and_midnight(header, row, expected):
    assert moments_of(read_trips(file_of(header, row))) == expected


@pytest.mark.parametrize(("other", "expected"), [("19/01/2027", "02-06 08:30"), ("1/19/2027", "06-02 08:30")])
@pytest.mark.parametrize(("header", "gap"), [("depart", " "), ("date;depart", ";")])
def test_any_row_of_the_file_shows_the_order_of_day_and_month(other, expected, header, gap):
    fleet = Fleet.read(file_of(header, f"06/02/2027{gap}08:30", f"{other}{gap}08:30"))
    assert moments_of(fleet.table) == moments_of(fleet.only(range(1))) == expected


@pytest.mark.parametrize(
    ("header", "rows", "cause"),
    [
        ("depart", ["06/02/2027 8:30", "19/01/2027 8:30", "01/19/2027 8:30"], "depart: .* either order"),
        ("depart", ["06/02/2027 8:30", "2027-01-19 8:30"], "depart: .* either order"),
        ("date;depart", ["06/02/2027;8:30"], "date: .* either order"),
        ("date;depart", [";8:30", "2027-01-16;8:30"], "date: it is empty, so 8:30 has no day"),
        ("date;depart", ["46403;8:30"], "date: the day '46403' cannot be used"),
        ("date;depart", ["2027-01-16;08:30-09:00"], "depart: .* span of time"),
        ("depart", ["24:01"], "depart: .* hour"),
        ("depart (CST)", ["8:30"], r"depart \(CST\): the zone 'CST' .* may mean several"),
        ("depart;tz", ["8:30;Europe/Atlantis"], "tz: the zone 'Europe/Atlantis' is unknown"),
        ("depart;tz", ["8:30;../../x"], "tz: the zone"),
    ],
)
def test_a_moment_that_cannot_be_told_names_its_cell(header, rows, cause):
    with pytest.raises(InputError, match=f"^Line 2, column {cause}"):
        moments_of(read_trips(file_of(header, *rows)))


@pytest.mark.parametrize("default", ["08:30", time(8, 30), "2027-01-16 08:30"])
def test_a_departure_for_all_rows_is_on_the_day_of_each(default):
    table = read_trips(file_of("date;arrive", "2027-01-16;09:00"))
    assert moments_of(table, default=default) == "01-16 08:30 to 01-16 09:00"


def test_part_of_a_cell_has_the_day_and_the_zone_of_the_whole():
    table = read_trips(file_of("date;arrive (UTC)", "2027-01-16;09:00-09:30"))
    assert moment_of("09:30", table, 0, "arrive", BERLIN).isoformat() == "2027-01-16T10:30:00+01:00"


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("day;depart", "3;08:30", "'day'"),
        ("Delivery time", "35", "'Delivery time'"),
        ("time", "08:30", "'time' is not used"),
        ("date", "2027-01-16", "'date' is used only with a departure"),
        ("order date;invoice date;depart", "2027-01-16;2027-01-17;08:30", "'invoice date' is not used"),
    ],
)
def test_a_column_that_gives_no_moment_is_named(header, row, words):
    table = read_trips(file_of(header, row))
    assert moments_of(table) == ("01-14 08:30" if "depart" in header else "")
    assert words in notices_of(table)


def test_a_chosen_header_keeps_its_zone_and_a_day_can_be_chosen():
    chosen = {"depart": "Abfahrt (UTC)", "date": "Tag"}
    assert moments_of(read_trips(file_of("Tag;Abfahrt (UTC)", "2027-01-15;23:30"), chosen)) == "01-16 00:30"


def test_recorded_trips_are_read_alike():
    data = file_of("Date;Start time (UTC);End time (UTC)", "06/02/2027;23:40;24:00", "19/01/2027;7:00;7:10")
    record, _ = read_rows("t", data, BERLIN, SetAside())
    assert (record.depart.isoformat(), record.duration_s) == ("2027-02-07T00:40:00+01:00", 1200)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date;depart;window 1", "2027-01-16;08:00;09:00-09:30"),
        ("date;depart;Window 1 (UTC)", "2027-01-16;08:00;12:00-12:30"),
        ("date;arrive;window;timezone", "2027-01-16;13:00;12:00-12:30;UTC"),
    ],
)
def test_a_window_has_the_day_and_the_zone_that_the_table_gives(header, row):
    data = f"from;via;to;{header}\n-29.95,-71.33;-29.93,-71.28;-29.90,-71.25;{row}".encode()
    (itinerary,) = itineraries_of(read_trips(data), open_network())
    opens, closes = (end.isoformat() for end in itinerary.via[0].window)
    assert (opens, closes) == ("2027-01-16T09:00:00-03:00", "2027-01-16T09:30:00-03:00")
