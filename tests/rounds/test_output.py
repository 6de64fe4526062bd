"""Every form of a plan says the same, and a plan's own table reads back as that plan."""

import csv
import io
import math
import re
import zipfile
from dataclasses import fields, replace
from itertools import combinations, pairwise
from typing import get_args, get_type_hints
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import geopandas
import gpxpy
import numpy as np
import orjson
import pytest
from python_calamine import CalamineWorkbook

from routing import LatLon, Router
from routing.output.apps import APPS
from routing.output.handout.maps import Frame
from routing.output.handout.marks import spread_marks
from routing.roads.datums import from_wgs84
from routing.roads.degrees import Degrees
from routing.rounds import PLAN_FORMATS, RoundsOptions, plan_answer, read_day
from routing.rounds.output.entries import entries_of
from routing.rounds.output.pages.links import parts_of, phone_apps
from routing.rounds.output.remedies import remedy_text
from routing.rounds.output.words import reason_text
from routing.rounds.plan import LeftOut, RoundsRemedy
from routing.rounds.planning import plan_rounds, time_orders, todays_orders
from tests.roads.handmade import at, handmade, way
from webapp.api.rounds_schemas import RoundsReply

ROUTER = Router(
    handmade(
        {"a": (0, 0), "b": (4000, 0), "c": (8000, 0), "d": (8000, 3000), "e": (4000, 3000), "f": (0, 3000)},
        way("abc", name="Mill <Lane>", highway="primary"),
        way("cdefa", name="Ring Road"),
        way("be"),
    )
)._router
OPTIONS = {
    "date": "2037-01-13",
    "vehicles": 2,
    "capacity": 100,
    "shift": "07:00-17:00",
    "reload": 15,
    "break": "30@09:00-10:00",
    "service": 10,
}
FORMULA, MARKUP = "=1+1", '<script>alert("&")</script>'
STOPS = [
    ("Depot", (0, 0), "", "", "", "", ""),
    (FORMULA, (3000, 0), "8-9", 60, "", "", MARKUP),
    (MARKUP, (7000, 0), "10.30-11", 70, "", "", ""),
    ("惠民超市", (8000, 2000), "", 30, "North", "", "货放门卫室"),
    ("School", (4000, 2000), "8-9", 50, "South", "", ""),
    ("Twin", (4000, 2000), "", 45, "South", "", ""),
    ("Inn", (1000, 3000), "11-12", 80, "South", "", ""),
    ("Quarry", (2000, 0), "", 500, "North", "", ""),
    ("Slip", (2000, 0), "soon", 5, "South", "", ""),
]


def sheet_of(stops):
    """A CSV file with a Chinese name for `vehicle`, and with columns that no plan reads."""
    lines = [
        ";".join(map(str, (name, at(*metres).lat, at(*metres).lon, *cells, f"00{row}", "new")))
        for row, (name, metres, *cells) in enumerate(stops)
    ]
    return "\n".join(["name;lat;lon;window;load;车辆;order;notes;account;status", *lines]).encode()


def read(data, **options):
    return read_day(ROUTER.network, data, RoundsOptions.of(OPTIONS | options))


def as_given(data, **options):
    day, sheet = read(data, **options)
    return time_orders(ROUTER, day, todays_orders(day)), sheet


@pytest.fixture(scope="module")
def planned():
    day, sheet = read(sheet_of(STOPS))
    plan = plan_rounds(ROUTER, day)
    assert {entry.kind for each in plan.rounds for entry in each.timetable} == {
        "stop",
        "reload",
        "break",
        "end",
    }
    assert [each.name for each in plan.left_out] == ["Quarry", "Slip"]
    return plan, sheet


def written(planned, form, language="en"):
    return PLAN_FORMATS[form].write(*planned, language)


def csv_rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def page_of(data):
    """Parse the HTML as XML, which also shows that every element is closed and all text is escaped."""
    return ElementTree.fromstring(re.sub(r"<!doctype html>|<(?:meta|link|img) [^>]*>", "", data.decode()))


def text_in(element):
    return " ".join("".join(element.itertext()).split())


def test_the_json_is_as_its_schema_says_and_adds_up(planned):
    answer = orjson.loads(written(planned, "json"))
    assert RoundsReply.model_validate(answer).model_dump(exclude_unset=True) == answer
    rounds, totals = answer["rounds"], answer["totals"]
    for key in ("distance_m", "time_s", "cost"):
        assert totals[key] == pytest.approx(sum(each[key] for each in rounds), abs=0.02)
    for each in rounds:
        assert sum(entry["distance_m"] for entry in each["timetable"]) == pytest.approx(each["distance_m"])
        assert sum(each["costs"].values()) == pytest.approx(each["cost"], abs=0.02)
        assert each["front"][each["front_index"]]["distance_m"] == each["distance_m"]
        assert each["timetable"][-1]["arrive"] == each["back"]
    named = [*(stop for each in rounds for stop in each["stops"]), *answer["left_out"]]
    assert {stop["row"]: stop["name"] for stop in named} == {
        row: STOPS[row][0] for row in range(1, len(STOPS))
    }
    assert len({each["colour"] for each in rounds}) == len(rounds) == 2
    remedy = answer["left_out"][0]["remedies"][0]
    assert remedy["capacity"] >= 500
    assert "shift" not in remedy
    assert f"capacity of North to {remedy['capacity']:g}" in remedy["message"]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_json_csv_text_and_html_agree(planned, language):
    rows, text = csv_rows(written(planned, "csv")), written(planned, "text").decode()
    overview, *pages = page_of(written(planned, "html", language)).iter("section")
    answer = plan_answer(planned[0])
    for each, page in zip(answer["rounds"], pages, strict=True):
        assert each["colour"] in page.get("style")
        assert f"{each['distance_m'] / 1000:.1f}" in text_in(page.find("dl"))
        assert f"{each['vehicle']}: {len(each['stops'])} stop" in text
        numbers = [pin.text for pin in page.findall(".//g[@class='wide']//text[@class='pin-text']")]
        assert numbers == [str(stop["order"]) for stop in each["stops"]]
        for entry, line in zip(each["timetable"], page.findall(".//tbody/tr")[1:], strict=True):
            assert line.find("td[@class='arrive']").text == entry["arrive"][11:16]
            if entry["kind"] == "stop":
                row = rows[entry["row"]]
                assert (row["vehicle"], int(row["order"])) == (each["vehicle"], entry["order"])
                assert (int(row["trip"]), float(row["on_board"])) == (entry["trip"], entry["load"])
                assert row["arrive_at"] == entry["arrive"][:19].replace("T", " ")
                assert float(line.find("td[@class='on_board']").text) == entry["load"]
                assert text_in(line.find("th")).startswith(entry["name"])
                assert re.search(
                    rf"{entry['arrive'][11:16]} .* {entry['order']}\. {re.escape(entry['name'])}\n", text
                )
    for left in answer["left_out"]:
        assert rows[left["row"]]["reason"] == left["message"]
        assert f"{left['name']}: {left['message']}" in text
        assert left["name"] in text_in(overview)
    assert f"{answer['totals']['cost']:.2f}" in text_in(overview)
    assert not re.search("optimal|exact", text + text_in(overview))


def test_a_table_keeps_every_row_and_column(planned):
    rows = csv_rows(written(planned, "csv"))
    assert list(rows[0])[:14] == [
        *("name", "lat", "lon", "window", "load", "input_车辆", "input_order", "notes", "account"),
        *("input_status", "vehicle", "order", "trip", "tied"),
    ]
    assert [row["status"] for row in rows] == ["depot", *["served"] * 6, "left_out", "left_out"]
    assert [row["account"] for row in rows] == [f"00{row}" for row in range(len(STOPS))]
    assert rows[1]["name"] == f"'{FORMULA}"
    assert [(row["vehicle"], row["order"]) for row in rows[-2:]] == [("North", ""), ("South", "")]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize("has_sheet", [True, False])
def test_a_written_plan_reads_back_with_the_same_figures(planned, form, has_sheet):
    plan, sheet = planned
    data, widths = PLAN_FORMATS[form].write(plan, sheet if has_sheet else None, "en"), []
    for _ in range(2):
        again = as_given(data, **{} if has_sheet else {"depot": at(0, 0)})
        rounds = [
            sorted(plan_answer(each)["rounds"], key=lambda one: one["vehicle"]) for each in (plan, again[0])
        ]
        for before, after in zip(*rounds, strict=True):
            for key in ("vehicle", "leave", "back", "distance_m", "load", "cost", "geometry"):
                assert after[key] == before[key]
            assert [stop["name"] for stop in after["stops"]] == [stop["name"] for stop in before["stops"]]
        ties = [[client.tied_to for client in each.day.clients] for each in (plan, again[0])]
        assert ties[0] == ties[1]
        data = written(again, form)
        widths.append(len(again[1].header))
    assert widths[1] - widths[0] == len(["vehicle", "order", "trip", "tied"])


def test_a_workbook_has_real_times_and_no_formula(planned):
    data = written(planned, "xlsx")
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    stops, rounds = (
        [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for rows in (workbook.get_sheet_by_name(name).to_python() for name in ("Stops", "Rounds"))
    )
    assert (stops[1]["name"], stops[1]["account"], stops[1]["load"]) == (FORMULA, "001", 60)
    assert stops[1]["lon"] == pytest.approx(at(3000, 0).lon)
    for row, each in zip(rounds, planned[0].rounds, strict=True):
        assert (row["vehicle"], row["back_at"]) == (each.vehicle.name, each.back.replace(tzinfo=None))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        cells = archive.read("xl/worksheets/sheet1.xml")
    assert b"<f>" not in cells
    assert b'state="frozen"' in cells


def test_map_files_have_each_round_and_stop(planned, tmp_path):
    answer = plan_answer(planned[0])
    (path := tmp_path / "plan.gpkg").write_bytes(written(planned, "gpkg"))
    rounds, stops, depots = (geopandas.read_file(path, layer=name) for name in ("rounds", "stops", "depots"))
    document = gpxpy.parse(written(planned, "gpx").decode())
    assert list(stops["name"]) == [stop[0] for stop in STOPS]
    assert [(point.y, point.x) for point in depots.geometry] == [(at(0, 0).lat, at(0, 0).lon)]
    assert [point.name for point in document.waypoints] == ["Left out: Quarry", "Left out: Slip"]
    for each, line, route, track in zip(
        answer["rounds"], rounds.geometry, document.routes, document.tracks, strict=True
    ):
        assert list(map(list, line.coords)) == each["geometry"]["coordinates"]
        assert track.length_2d() == pytest.approx(each["distance_m"], rel=0.01)
        assert [point.name for point in route.points if point.name[0].isdigit()] == [
            f"{stop['order']}. {stop['name']}" for stop in each["stops"]
        ]
        assert all(stops.geometry[stop["row"]].x == stop["lon"] for stop in each["stops"])


def test_todays_late_stops_are_named(planned):
    given = [STOPS[0], *((*stop[:4], "North", order, "") for order, stop in enumerate(STOPS[2:0:-1], 1))]
    today, sheet = as_given(sheet_of(given))
    plan = replace(time_orders(ROUTER, today.day, {0: (1,), 1: (0,)}), today=today)
    (late,) = RoundsReply.model_validate(plan_answer(plan)).today.late_stops
    assert (late.name, late.vehicle, late.row) == (FORMULA, "North", 2)
    text = written((plan, sheet), "text").decode()
    assert re.search(rf"North: {re.escape(FORMULA)} may be 1 h \d+ min late for 09:00", text)
    assert "North: it carries more than it holds." in text
    assert f"This plan costs {abs(plan.cost - today.cost):.2f}" in text
    assert FORMULA in text_in(page_of(written((plan, sheet), "html")).find(".//p[@class='late-today']"))
    assert [row["status"] for row in csv_rows(written((today, sheet), "csv"))] == ["depot", "served", "late"]


@pytest.mark.parametrize("form", PLAN_FORMATS)
@pytest.mark.parametrize(
    ("place", "order", "options"),
    [((3000, 0), "", {}), ((0, 0), 1, {}), ((3000, 0), 1, {"end": "last", "shift": "23:55-06:00"})],
    ids=["no round", "a round of no length", "a night that ends at its stop"],
)
def test_the_smallest_plans_are_written(form, place, order, options):
    plan = as_given(sheet_of([STOPS[0], ("Kiosk", place, "", "", "Van", order, "")]), **options)
    assert len(plan[0].rounds) == bool(order)
    data = written(plan, form)
    assert b"Kiosk" in (
        zipfile.ZipFile(io.BytesIO(data)).read("xl/sharedStrings.xml") if form == "xlsx" else data
    )


def test_the_pages_need_no_script_and_no_network(planned):
    data = written(planned, "html")
    assert not {"script", "iframe"} & {element.tag for element in page_of(data).iter()}
    assert set(re.findall(rb'src="(\w+):', data)) == {b"data"}
    assert MARKUP in [notes.text for notes in page_of(data).findall(".//p[@class='notes']")]


def test_links_take_every_stop_in_turn_in_the_apps_datum(planned):
    plan, start = planned[0], LatLon(lat=31.6, lon=121.4)
    stop = entries_of(plan, plan.rounds[0])[0]
    entries = [stop._replace(position=LatLon(lat=31.6 + step / 100, lon=121.4)) for step in range(1, 14)]
    assert (phone_apps(start), phone_apps(at(0, 0))) == (["amap", "baidu"], ["google", "apple"])
    links = [parse_qs(urlsplit(part.link).query) for part in parts_of("amap", start, entries)]
    assert len(links) == math.ceil(len(entries) / (APPS["amap"].most_via + 1))
    assert all(before["dlat"] == after["slat"] for before, after in pairwise(links))
    passed = [float(lat) for link in links for lat in (*link["vialats"][0].split("|"), *link["dlat"])]
    shifted = [from_wgs84(Degrees(each.position.lat, each.position.lon), "gcj02").lat for each in entries]
    assert passed == pytest.approx(shifted, abs=1e-6)


def test_stops_at_one_place_get_marks_that_can_all_be_read():
    marks = spread_marks(Frame.fitting(np.array([[10.0, 0.0]])), np.full((12, 2), 100.0), 1)
    assert min(math.dist(one[:2], other[:2]) for one, other in combinations(marks, 2)) > 19


@pytest.mark.parametrize("language", ["en", "zh"])
def test_each_change_and_reason_has_words(language):
    for field in fields(RoundsRemedy):
        if field.name != "of_vehicle":
            assert len(remedy_text(RoundsRemedy(**{field.name: 120}), language)) > 5
    for reason in get_args(get_type_hints(LeftOut)["reason"]):
        assert reason_text(reason, "In English.", language).isascii() == (language == "en")
