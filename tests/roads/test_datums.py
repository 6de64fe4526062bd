import csv
import io
import random

import pytest

from routing import InputError, LatLon, Router
from routing.calibration import calibrate
from routing.importing.building import build_network
from routing.networks.store import save_network
from routing.places.gazetteer import Gazetteer
from routing.roads.datums import from_baidu_metres, from_wgs84, to_wgs84
from routing.roads.degrees import Degrees
from tests.roads import handmade
from webapp.cli import main

ORIGIN = LatLon(lat=31.62, lon=121.4)
GPS, AMAP, BAIDU = (
    Degrees(39.915, 116.404),
    Degrees(39.9164043, 116.4102445),
    Degrees(39.9226996, 116.4166272),
)


def test_the_shifts_are_those_of_other_implementations():
    assert from_wgs84(GPS, "gcj02") == pytest.approx(AMAP, abs=1e-7)
    assert from_wgs84(Degrees(31.1774276, 121.5272106), "gcj02") == pytest.approx(
        (31.175304, 121.5315419), abs=1e-7
    )


@pytest.mark.parametrize("datum", ["gcj02", "bd09"])
def test_a_shift_is_undone_to_a_centimetre(datum):
    chance = random.Random(1)
    for _ in range(200):
        true = Degrees(chance.uniform(27, 40), chance.uniform(100, 117))
        assert to_wgs84(from_wgs84(true, datum), datum) == pytest.approx(true, abs=1e-7)


@pytest.mark.parametrize("abroad", [Degrees(37.56, 126.98), Degrees(21.03, 105.85), Degrees(48, 11)])
def test_nothing_is_shifted_abroad(abroad):
    assert to_wgs84(abroad, "bd09") == from_wgs84(abroad, "gcj02") == abroad


def test_baidus_metres_agree_with_proj():
    import pyproj

    east_m, north_m = pyproj.Proj("+proj=merc +ellps=clrk66")(BAIDU.lon, BAIDU.lat)
    assert from_baidu_metres(east_m=east_m, north_m=north_m) == pytest.approx(BAIDU, abs=1e-8)


@pytest.mark.parametrize(
    ("text", "datum"),
    [
        ("39.9164043,116.4102445", "GCJ-02"),
        ("116.4102445,39.9164043", "高德"),
        ("39.9226996,116.4166272", "bd09ll"),
        ("geo:39.915,116.404", "bd09"),
        ("https://osm.org/?mlat=39.915&mlon=116.404", "gcj02"),
        ("https://uri.amap.com/marker?position=116.4102445,39.9164043&name=家", "bd09"),
        ("https://uri.amap.com/marker?position=116.404,39.915&coordinate=wgs84", None),
        ("https://wb.amap.com/?p=B000A8,39.9164043,116.4102445,故宫,东城区", None),
        ("https://www.amap.com/?q=39.9164043,116.4102445,故宫", None),
        ("https://ditu.amap.com/regeo?lng=116.4102445&lat=39.9164043", None),
        ("https://apis.map.qq.com/uri/v1/marker?marker=coord:39.9164043,116.4102445;title:家", None),
        ("https://map.qq.com/?type=marker&pointx=116.4102445&pointy=39.9164043", None),
        ("https://map.wap.qq.com/online/h5-poi-detail/?coord=116.4102445,39.9164043", None),
        ("https://api.map.baidu.com/marker?location=39.9226996,116.4166272&output=html", None),
        ("https://api.map.baidu.com/marker?location=39.9164043,116.4102445&coord_type=gcj02", None),
        ("https://map.baidu.com/poi/家/@12959580.67,4827036.86,19z?uid=1", None),
        ("https://www.google.com/maps/@39.9164043,116.4102445,17z", None),
    ],
)
def test_ways_to_mean_one_place(text, datum):
    position = LatLon.parse(text, datum)
    assert (position.lat, position.lon) == pytest.approx(GPS, abs=3e-7)


@pytest.mark.parametrize(
    ("text", "datum", "cause"),
    [
        ("https://surl.amap.com/abc", None, "holds no position"),
        ("https://j.map.baidu.com/ab/cd", None, "holds no position"),
        ("https://uri.amap.com/navigation?from=116.4,39.9,A&to=116.5,39.9,B", None, "shows a route"),
        ("https://map.baidu.com/dir/A/B/@12959526,4827000,12z", None, "shows a route"),
        ("31,121", "nad83", "is no datum"),
    ],
)
def test_refusals(text, datum, cause):
    with pytest.raises(InputError, match=cause):
        LatLon.parse(text, datum)


@pytest.fixture
def island(monkeypatch, home):
    monkeypatch.setattr(handmade, "ORIGIN", ORIGIN)
    corners = {"a": (-2000, 0), "b": (4000, 0), "c": (4000, 2000)}
    network, report = build_network(handmade.raw_roads(corners, handmade.way("abc")), name="island")
    save_network(network, report)
    return network


def typed(east_m, datum):
    true = handmade.at(east_m, 0)
    return "{:.7f},{:.7f}".format(*from_wgs84(Degrees(true.lat, true.lon), datum))


def hints(notices):
    return [notice.values["datum"] for notice in notices if notice.code == "other_datum"]


@pytest.mark.parametrize("datum", ["gcj02", "bd09"])
def test_a_trip_is_converted_when_told_and_hinted_at_when_not(island, datum):
    router, ends = Router(island), (typed(0, datum), typed(2000, datum))
    told = router.plan(*ends, datum=datum)
    assert [point.gap_m for point in told.waypoints] == pytest.approx([0, 0], abs=0.1)
    assert not told.warnings
    assert hints(router.plan(*ends).warnings) == [datum]
    assert not hints(router.plan(*ends, datum="wgs84").warnings)
    assert not hints(router.plan(typed(0, "wgs84"), handmade.at(2000, -300)).warnings)


def test_search_offers_the_converted_position(island):
    search = Gazetteer(island).search
    assert [match.kind for match in search(typed(0, "gcj02"))] == ["coordinates", "gcj02"]
    assert [match.kind for match in search(typed(0, "wgs84"))] == ["coordinates"]
    [match] = search(typed(0, "bd09"), datum="bd09")
    assert (match.kind, match.position.lat) == ("bd09", pytest.approx(ORIGIN.lat, abs=2e-7))


@pytest.fixture
def dtroute(island, capsysbinary):
    def run(*arguments):
        with pytest.raises(SystemExit):
            main([*map(str, arguments), "--network", "island"])
        return [stream.decode("utf-8-sig") for stream in capsysbinary.readouterr()]

    return run


def table(header, *rows):
    lines = (f'"{typed(0, datum)}","{typed(2000, datum)}",{rest}' for datum, rest in rows)
    return "\n".join((f"from,to,{header}", *lines)).encode()


def test_the_route_command(dtroute):
    trip = ("route", "--from", typed(0, "bd09"), "--to", typed(2000, "bd09"))
    assert "give the datum bd09" in dtroute(*trip)[1]
    assert "from the road" not in "".join(dtroute(*trip, "--datum", "bd09"))
    assert "is no datum" in dtroute(*trip, "--datum", "mars")[1]


def test_a_rows_datum_comes_before_the_option(dtroute, tmp_path):
    (trips := tmp_path / "trips.csv").write_bytes(
        table("坐标系", ("bd09", "百度"), ("gcj02", ""), ("wgs84", "GPS"), ("wgs84", "mars"))
    )
    rows = list(csv.DictReader(io.StringIO(dtroute("batch", trips, "--datum", "gcj02")[0])))
    assert [float(row["from_gap_m"]) for row in rows[:3]] == pytest.approx([0, 0, 0], abs=0.1)
    assert "is no datum" in rows[3]["error"]


def test_a_table_with_german_dates_is_planned_and_hinted_at(dtroute, tmp_path):
    (trips := tmp_path / "trips.csv").write_bytes(table("Datum", ("gcj02", "22.12.2026")))
    output, told = dtroute("batch", trips)
    assert "1 ok" in told
    assert output.count("give the datum gcj02") == told.count("give the datum gcj02") == 1


def test_calibrating(island):
    files = [("trips.csv", table("depart,duration_s", ("bd09", "08:00,300")))]
    assert calibrate(island, files, datum="bd09").used_count == 1
    with pytest.raises(InputError, match="give the datum bd09"):
        calibrate(island, files)
