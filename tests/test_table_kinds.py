"""A dropped table's kind and columns are told as its reader will take them."""

import pytest

from routing.errors import InputError
from routing.table_kinds import KINDS, preview_table
from routing.tables import FORMATS

SHOPS = b"Shop,Latitude,Longitude\nBakery,-29.95,-71.34\n"
TABLES = {
    "places": [SHOPS.decode(), "名称,地址\n一店,八一路12号"],
    "stops": [
        "Customer,Address,Weight (kg),Time window\nBakery,Bulnes 12,40,9-11",
        "Name;Address;From;To\nBakery;Bulnes 12;08:00;11:00",
        "Name,Lat,Lon,Open,Close\nBakery,-29.95,-71.34,08:00,11:00",
        "客户,经度,纬度,重量\n一店,121.4,31.6,40",
    ],
    "vehicles": [
        "Vehicle,Capacity,Shift\nVan 1,800,7-15",
        "Name,Depot lat,Depot lon,Capacity\nA,-29.9,-71.3,800",
    ],
    "trips": [
        "from,to\nCoquimbo,La Serena",
        "Name,Pickup address,Delivery address,Weight\nA,Bulnes 12,Aldunate 3,40",
        "from_lat,from_lon,to_lat,to_lon,depart,arrive\n-29.9,-71.3,-29.8,-71.2,08:00,09:00",
    ],
    "timed": ["from,to,depart,duration_min\nCoquimbo,La Serena,2026-12-22 08:30,21"],
    "edits": [
        "name,factor\nBypass,2",
        "from_node,to_node,speed_kmh\n1,2,30",
        "11,12,30\n12,13,25",
        "Road,From,To,Closed\nBulnes,Aldunate,Pinto,yes",
    ],
}


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind in TABLES for text in TABLES[kind]])
def test_the_kinds_are_told_apart(kind, text):
    preview = preview_table(text.encode())
    assert (preview.kind, preview.is_usable, preview.problem) == (kind, True, None)


def test_the_expected_kind_settles_a_doubt_but_overrules_no_other_table():
    assert preview_table(SHOPS, expected="stops").kind == "stops"
    assert preview_table(TABLES["stops"][0].encode(), expected="places").kind == "places"
    assert preview_table(SHOPS, expected="edits").kind == "places"
    assert preview_table(TABLES["edits"][0].encode(), expected="stops").kind == "edits"


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_unknown_headers_are_shown_and_can_be_chosen(form):
    data = FORMATS[form].write(["Wer", "Wo", "Kisten"], [["Bakery", "Bulnes 12", 3], ["Deli", "Pinto 4", 5]])
    unknown = preview_table(data)
    assert (unknown.header, unknown.roles) == (["Wer", "Wo", "Kisten"], [None] * 3)
    assert (unknown.rows[1], unknown.row_count, unknown.is_usable) == (["Deli", "Pinto 4", "5"], 2, False)
    chosen = preview_table(data, "stops", {"place": "Wo", "load": "Kisten"})
    assert (chosen.roles, chosen.is_usable) == ([None, "place", "load"], True)


@pytest.mark.parametrize(("kind", "role"), [(kind, role) for kind in KINDS for role in KINDS[kind].roles])
def test_every_role_that_is_offered_can_be_chosen(kind, role):
    assert preview_table(b"Aaa,Bbb\nx,y\n", kind, {role: "Bbb"}).roles == [None, role]


def test_a_refusal_is_told_beside_the_rows_and_a_choice_mends_it():
    data = b"lat,latitude,lon\n1,2,3\n"
    assert preview_table(data, "places", {"lat": "latitude"}).roles == [None, "lat", "lon"]
    twice = preview_table(b"Latitude,Y,lon\n1,2,3\n", "places")
    assert (twice.problem.reason, twice.rows, twice.is_usable) == (
        "repeated_column",
        [["1", "2", "3"]],
        False,
    )


def test_what_is_no_table_is_refused():
    with pytest.raises(InputError, match="empty"):
        preview_table(b" \n")
