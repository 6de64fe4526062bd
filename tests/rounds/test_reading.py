"""Sheets and options, as people give them, make the day that they mean."""

import math
from dataclasses import replace
from datetime import date, time, timedelta

import geopandas
import pandas
import pytest

from routing import InputError
from routing.rounds import (
    STOP_COLUMNS,
    VEHICLE_COLUMNS,
    RoundsOptions,
    column_roles,
    read_day,
    read_fleet,
    read_stops,
)
from routing.tables.writing import workbook_bytes, xlsx_bytes
from tests.roads.handmade import at, handmade, way

NETWORK = handmade({"a": (0, 0), "b": (3000, 0), "c": (6000, 0)}, way("abc", name="Mill Lane"))
HOME, NEAR, FAR = (str(at(east_m, 0)) for east_m in (0, 3000, 6000))
DAY = date(2027, 1, 12)


def read(stops, fleet=None, depots=None, **options):
    stops, fleet, depots = (
        each.encode() if isinstance(each, str) else each for each in (stops, fleet, depots)
    )
    options = RoundsOptions.of({"depot": HOME, "date": DAY} | options)
    return read_day(NETWORK, stops, options, fleet=fleet, depots=depots)[0]


def sheet(header, *rows):
    """A CSV file whose rows are all at one place."""
    return "\n".join([f"place;{header}", *(f"{NEAR};{row}" for row in rows)])


def clocks(window):
    """A window's ends, with the days after the plan's."""
    return "-".join(f"{end:%H:%M}" + "+" * (end.date() - DAY).days if end else "" for end in window)


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        *[
            ("window", each, "09:00-11:00")
            for each in ("9-11", "09:00~11:00", "0900-1100", "540-660", "9点-11点")
        ],
        ("时间窗", "９:00～11:00", "09:00-11:00"),
        ("window", "by 11:00", "-11:00"),
        ("window", "09:00", "09:00-09:00"),
        ("window", "22:00-02:00", "22:00-02:00+"),
        ("window", "all day", "-"),
        ("opens;closes", "9.30;11,5", "09:30-11:30"),
        ("opens;closes", "480;900", "08:00-15:00"),
        ("opens;closes", "800;1700", "08:00-17:00"),
        ("opens;closes", "1320;1560", "22:00-02:00+"),
        ("opens;closes", "22:00;26:00", "22:00-02:00+"),
        ("opens;closes", "0,375;0,458333", "09:00-11:00"),
        ("opens;closes", "32400;39600", "09:00-11:00"),
        ("opens;closes", ";2 pm", "-14:00"),
        ("From (min);To (min)", "900;1200", "15:00-20:00"),
        ("最早时间;最晚时间", "2027-01-12 09:00;2027-01-13 01:00", "09:00-01:00+"),
        ("Earliest (UTC);Latest (UTC)", "08:00;10:00", "09:00-11:00"),
    ],
)
def test_a_window_however_it_is_written(header, cells, expected):
    [client] = read(sheet(header, cells)).clients
    assert (client.fault, clocks(client.window)) == (None, expected)


@pytest.mark.parametrize(
    ("header", "good", "bad", "cause"),
    [
        ("window", "9-11", "11-9", "closes before it opens"),
        ("window", "9-11", "2027-09-11", "is a date"),
        ("opens;closes", ";", "900;1200", "minutes after midnight"),
        ("opens", "09:00", "2027-03-01 09:00", "far from the day"),
        ("load", "5", "-5", "must be from 0"),
        ("service", "5", "soon", "length of time"),
        ("date", "2027-01-12", "someday", "cannot be used"),
        ("vehicle", "Ann", "Bob", "no vehicle 'Bob'"),
    ],
)
def test_a_bad_row_is_a_fault_and_stops_no_other(header, good, bad, cause):
    first, second = read(sheet(header, good, bad), "name,capacity\nann,10").clients
    assert first.fault is None
    assert second.position is not None
    assert second.fault.startswith("Line 3, column")
    assert cause in second.fault


def test_files_frames_and_lists_give_the_same_clients():
    place = at(3000, 0)
    lat, lon = round(place.lat, 7), round(place.lon, 7)
    row = {"name": "店", "opens": time(9), "closes": time(11), "service": timedelta(minutes=5), "load": 1.5}
    placed = row | {"lat": lat, "lon": lon, "notes": None}
    chinese = f"客户名称;纬度;经度;时间窗;卸货时间;重量\n店;{lat};{lon};9-11;5分钟;1,5".replace(".", ",")
    sources = [
        chinese.encode("gb18030"),
        xlsx_bytes(["name", "lat", "lon", "window", "service", "load"], [["店", lat, lon, "9-11", 5, 1.5]]),
        [placed],
        [{"name": "店", "place": place, "window": (time(9), "11:00"), "service": "300s", "load": "1500 g"}],
        pandas.DataFrame([placed | {"volume": math.nan}]).set_index("name"),
        geopandas.GeoDataFrame([row], geometry=geopandas.points_from_xy([lon], [lat]), crs=4326),
    ]
    first, *others = (read(source).clients for source in sources)
    assert (first[0].name, first[0].service_s, first[0].load) == ("店", 300, 1.5)
    assert others == [first] * len(others)


@pytest.mark.parametrize("header", ["Minutes", "mins", "分钟"])
def test_a_column_of_minutes_is_the_time_at_the_stop_unless_another_says_so(header):
    assert read([{"place": NEAR, header: 5}]).clients[0].service_s == 300
    assert read([{"place": NEAR, header: 5, "Duration": 7}]).clients[0].service_s == 420


def test_one_workbook_may_hold_both_the_stops_and_the_vehicles():
    book = workbook_bytes(
        {
            "Vans": (["Name", "Capacity", "Volume"], [["Ann", 90, 2]]),
            "Stops": (["Name", "Address", "Weight (kg)"], [["Shop", NEAR, 5]]),
        }
    )
    day = read(book, book)
    assert (day.clients[0].load, day.vehicles[0].capacity) == (5, 90)


def test_a_row_of_totals_is_no_stop_and_no_vehicle():
    day = read(f"name;place;load\nTotal;{NEAR};5\nTotal;;5", "name,capacity\nAnn,9\n合计,9")
    assert (len(day.clients), len(day.vehicles)) == (1, 1)
    assert [each.message for each in day.warnings] == [
        "Line 3 holds totals, and is not used.",
        "The fleet: Line 3 holds totals, and is not used.",
    ]


def test_the_defaults():
    day = read([NEAR, at(6000, 0)], date=None)
    midnight, [one, two] = day.schedule.depart, day.vehicles
    assert (midnight.date(), midnight.time()) == (midnight.now(midnight.tzinfo).date(), time())
    assert (one.name, one.shift, one.end) == ("1", (midnight.replace(hour=8), None), one.start)
    assert (one.capacity, one.reload_s, one.rest, day.clients[0].service_s) == (math.inf, None, None, 0)
    assert two == replace(one, name="2")


def test_a_shift_starts_as_early_as_a_window_needs_unless_it_is_given():
    stops = sheet("window", "5-6")
    assert clocks(read(stops).vehicles[0].shift) == "05:15-"
    assert clocks(read(stops, shift="7-15").vehicles[0].shift) == "07:00-15:00"


def test_a_night_shift_takes_its_windows_and_its_break_past_midnight():
    day = read(sheet("window", "01:00-02:00", "21:00-23:00"), shift="22:00-06:00", break_="30@01:00-03:00")
    [vehicle, _] = day.vehicles
    assert [clocks(each.window) for each in day.clients] == ["01:00+-02:00+", "21:00-23:00"]
    assert (clocks(vehicle.shift), clocks(vehicle.rest.window)) == ("22:00-06:00+", "01:00+-03:00+")


def test_a_long_shift_reaches_a_window_in_its_last_hours():
    day = read(sheet("window", "01:00-02:00", "07:00-08:00", "12:00-13:00"), shift="11:00-03:00")
    assert [clocks(each.window) for each in day.clients] == ["01:00+-02:00+", "07:00-08:00", "12:00-13:00"]


def test_a_fleets_cells_come_before_the_options():
    fleet = (
        "Vehicle;Type;Count;Payload (t);Shift;Start;End;Break;Cost per km;Avoid\n"
        f"Big;lorry;;3,5;6-14;{FAR};last;12:00-12:45;0,9;tolls ferries\n"
        "Small;;2;;;;;;;"
    )
    options = {
        "capacity": 800,
        "vehicle": "van",
        "height": 2.9,
        "end": NEAR,
        "reload": 15,
        "cost_per_hour": 0,
    }
    big, small, other = read(sheet("Weight (kg)", "5"), fleet, **options).vehicles
    assert (big.capacity, clocks(big.shift), str(big.start), big.end) == (3500, "06:00-14:00", FAR, None)
    assert (big.rest.duration_s, clocks(big.rest.window), big.costs) == (2700, "12:00-12:00", (50, 0.9, 0))
    assert (big.driving.kind, big.driving.avoid) == ("lorry", {"tolls", "ferries"})
    assert (small.name, small.capacity, str(small.end), small.reload_s) == ("Small 1", 800, NEAR, 900)
    assert small.driving.vehicle.height == 2.9 != big.driving.vehicle.height
    assert other == replace(small, name="Small 2")


def test_depot_rows_are_no_stops_and_share_the_vehicles():
    stops = f"name;place;type;window\nDepot;{HOME};;6-18\nYard;{FAR};depot;\nHome Depot;{NEAR};;"
    day = read(stops, depot=None, vehicles=3)
    assert [(each.name, each.row) for each in day.clients] == [("Home Depot", 2)]
    assert [str(each.start) for each in day.vehicles] == [HOME, FAR, HOME]
    assert [clocks(each.shift) for each in day.vehicles[:2]] == ["06:00-18:00", "08:00-"]
    assert "'Depot' is read as a depot" in read(stops, depot="yard").warnings[-1].message


def test_vehicles_take_the_sheets_names_and_only_a_tie_needs_its_vehicle():
    stops = sheet("vehicle;order", "Van 10;1", "Van 2;1", "ann;", "Ann;")
    assert [each.name for each in read(stops, vehicles=4).vehicles] == ["ann", "Van 2", "Van 10", "4"]
    day = read(stops, vehicles=2)
    assert [(each.vehicle, each.tied_to, each.fault) for each in day.clients] == [
        ("Van 10", None, None),
        (None, None, None),
        *[("ann", "ann", None)] * 2,
    ]
    assert [each.code for each in day.warnings] == ["unknown_vehicle"]


def test_one_day_of_several_is_planned():
    stops = sheet("name;Datum", "a;12.01.2027", "b;13.01.2027", "c;")
    day = read(stops)
    assert ([each.name for each in day.clients], [each.code for each in day.warnings]) == (
        ["a", "c"],
        ["other_days"],
    )
    with pytest.raises(InputError, match="2 days: 2027-01-12, 2027-01-13"):
        read(stops, date=None)
    assert read(sheet("date", "2027-03-04"), date=None).schedule.depart.date() == date(2027, 3, 4)


def test_a_rough_address_is_the_clients_warning():
    [client] = read(["12 Mill Lane"]).clients
    assert [each.code for each in client.warnings] == ["rough_place"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"depot": None}, "where the vehicles start"),
        ({"depot": "40,40"}, "from the nearest road"),
        ({"vehicles": 0}, "option vehicles: 0 must be a whole number"),
        ({"vehicles": 2, "fleet": "name\na"}, "leave out the option vehicles"),
        ({"fleet": "name,capacity\na,1\nA,2\nb,x"}, "2 rows cannot be used. Line 3.*Line 4"),
        ({"fleet": [{"colour": "red"}]}, "no known column"),
        ({"break_": "45"}, "45@11:30-13:30"),
        ({"seconds": "inf"}, "option seconds"),
        ({"only": "zone=1"}, "no sheet has a column 'zone'"),
        ({"columns": {"load": "Crates"}}, "no column 'Crates'"),
    ],
)
def test_a_bad_option_names_its_cause(options, cause):
    with pytest.raises(InputError, match=cause):
        read([NEAR], **options)


def test_too_many_stops_are_refused():
    assert len(read([NEAR] * 2000).clients) == 2000
    with pytest.raises(InputError, match="2,000 stops"):
        read([NEAR] * 2001)


@pytest.mark.parametrize(("reader", "roles"), [(read_stops, STOP_COLUMNS), (read_fleet, VEHICLE_COLUMNS)])
def test_each_column_can_be_chosen_by_the_role_that_it_is_shown_with(reader, roles):
    for role in roles:
        table = reader([{"Zzz": "tomorrow" if role == "date" else "x"}], {role: "Zzz"})
        assert column_roles(table) == [("Zzz", role, False)]


def town_at(lat, lon):
    """A road beside a real sheet's depot."""
    east_m, north_m = ((degrees * 111_195) for degrees in (lon - 10, lat))
    return handmade({"a": (east_m, north_m), "b": (east_m + 500, north_m)}, way("ab"))


def test_a_laboratorys_sheet_has_two_visits_to_some_places(shared_data):
    options = RoundsOptions(depot="53.1,8.8", date=DAY)
    day, table = read_day(town_at(53.1, 8.8), shared_data / "days/lab-pickups-bremen.csv", options)
    assert (len(day.clients), len({each.position for each in day.clients})) == (27, 21)
    assert [clocks(each.window) for each in day.clients[1:3]] == ["12:30-13:30", "17:25-17:50"]
    assert [each.row for each in day.clients] == list(range(len(table.rows)))
    assert not any(each.fault for each in day.clients)


def test_a_distributors_three_sheets_give_one_of_their_days(shared_data):
    stops, fleet, depots = (
        shared_data / f"days/bosnia-{each}.xls" for each in ("customers", "vehicles", "depots")
    )
    options = RoundsOptions(only="ROUTE_ID=2946091", date=DAY)
    day, _ = read_day(town_at(43.374, 17.6), stops, options, fleet=fleet, depots=depots)
    client, vehicle = day.clients[0], day.vehicles[0]
    assert 78 <= len(day.clients) <= 129
    assert not any(each.fault for each in day.clients)
    assert (client.name, clocks(client.window), client.service_s) == ("138087", "08:00-15:00", 1196.4)
    assert (client.load, client.volume, vehicle.capacity, vehicle.volume) == (64.318, 0.32, 1058, 3.15)
    assert (vehicle.name, clocks(vehicle.shift), vehicle.costs[:2]) == ("J92-T-826", "07:00-18:00", (0, 0.2))
