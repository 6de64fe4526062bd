"""The real osmnx against the stand-in, in this process, and by a clock that only waits move."""

import os
import socket
import socketserver
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime
from itertools import pairwise
from urllib.parse import urlsplit

import pytest
import shapely
from osmnx import settings

from routing import LatLon, Router
from routing.errors import ServiceError
from routing.importing.building import build_network
from routing.importing.sources.overpass import gather_elements
from routing.networks import ReadOptions, read_network
from routing.networks.download.areas import Area, parse_box, preset_area, search_areas
from routing.networks.download.extracts import way_out
from routing.networks.download.fetching import fetch_roads
from routing.networks.download.queries import TILE_KM2, parts_of, tiles_of
from routing.networks.download.services import OVERPASS
from routing.networks.download.turns import Clock
from tests.importing.saving import save_osm
from tests.overpass_language import elements_in
from tests.places.test_addresses import valley
from tests.roads.handmade import barrier, raw_roads, way
from tests.stand_in import BAD_GATEWAY, CUT_SHORT, DROPPED, TWO_WAYS, StandIn, error_page

ISLET = parse_box("30.8,122.6,30.9,122.7").outline
TOO_MANY = 429, error_page("rate_limited")
PARTIAL = 200, {"elements": [], "remark": "runtime error: open64: 2 No such file or directory"}
TIMED_OUT = 200, {"elements": [], "remark": 'runtime error: Query timed out in "query"'}
OUT_OF_MEMORY = 200, {"elements": [], "remark": "runtime error: Query ran out of memory in recurse"}


class User:
    def __init__(self):
        self.time_s, self.told = 0, []

    def now_s(self):
        return self.time_s

    def sleep(self, wait_s):
        self.time_s += wait_s

    def fetch(self, outline=ISLET):
        return fetch_roads(
            outline, lambda **changes: self.told.append(changes), Clock(self.now_s, self.sleep)
        )

    def failure(self):
        with pytest.raises(ServiceError) as caught:
            self.fetch()
        return caught.value

    @property
    def steps(self):
        return [changes["step"] for changes in self.told if "step" in changes]

    @property
    def waits(self):
        return [(told["step"], told["wait_s"]) for told in self.told if "step" in told and told.get("wait_s")]


@pytest.fixture
def user(stand_in, monkeypatch, tmp_path, home):
    stand_in.elements = TWO_WAYS
    for name in settings.__annotations__:
        monkeypatch.setattr(settings, name, getattr(settings, name))
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    user = User()
    stand_in.now_s = user.now_s
    return user


@pytest.fixture
def second(stand_in, monkeypatch):
    other = StandIn()
    other.elements = TWO_WAYS
    monkeypatch.setenv(OVERPASS.setting, ", ".join(each.env[OVERPASS.setting] for each in (stand_in, other)))
    yield other
    other.stop()


def both_ways(stand_in, user, path, outline):
    """Return a download's roads, having checked that it and a clipped import are the same in all."""
    stand_in.elements = elements_in(path)
    raw = user.fetch(outline)
    downloaded, report = build_network(raw, name="x")
    imported, file_report = read_network(path, name="x", options=ReadOptions(outline=outline))
    assert downloaded.version == imported.version  # the hash of all its content
    assert replace(report, ways_dropped={}, notes=report.notes[:-1]) == replace(file_report, ways_dropped={})
    return raw, report


def test_a_download_in_several_tiles_is_the_very_network_that_the_file_gives(
    stand_in, user, shared_data, monkeypatch
):
    monkeypatch.setattr("routing.networks.download.queries.TILE_KM2", 25)
    outline = shapely.MultiPolygon([shapely.Polygon([(11.48, 49.97), (11.56, 49.97), (11.48, 50.06)])])
    _, report = both_ways(stand_in, user, shared_data / "osm" / "north-bayreuth.osm.gz", outline)
    assert len(tiles_of(outline)) > 1
    assert report.restrictions_used > 5
    assert min(report.barriers, report.minor_km) > 0


def test_so_it_is_with_a_made_up_town(stand_in, user, tmp_path, monkeypatch):
    monkeypatch.setattr("routing.networks.download.queries.TILE_KM2", 5)
    points = {letter: (1000 * (n % 4), 1000 * (n // 4)) for n, letter in enumerate("abcdefghijkl")}
    roads = map(way, ("abcd", "efgh", "ijkl", "aei", "bfj", "cgk", "dhl"))
    outline = parse_box("-0.005,9.995,0.025,10.035").outline
    file = save_osm(raw_roads(points, *roads, barrier("f")), tmp_path)
    raw, report = both_ways(stand_in, user, file, outline)
    assert (len(raw.ways), report.barriers, len(tiles_of(outline)) > 1) == (7, 1, True)


def test_so_it_is_with_signals_and_every_kind_of_scenery(stand_in, user, shared_data):
    outline = parse_box("47.12,9.49,47.19,9.55").outline
    raw, _ = both_ways(stand_in, user, shared_data / "osm" / "liechtenstein.osm.pbf", outline)
    keys = {key for feature in raw.scenery for key in feature["properties"]}
    assert keys >= {"place", "amenity", "natural", "waterway", "railway", "leisure", "addr:housenumber"}
    assert any(point.tags.get("highway") == "traffic_signals" for point in raw.points)


def test_only_a_large_area_goes_without_house_numbers_and_is_told(stand_in, user):
    assert parts_of(preset_area("chongming").outline)[-1].kind == "addresses"
    stand_in.elements = []
    assert "house numbers are not" in user.fetch(parse_box("0,0,0.4,0.6").outline).notes[0]
    assert not any("addr:" in query.parameters["data"] for query in stand_in.queries)


@pytest.mark.parametrize("as_relation", [False, True])
def test_a_download_takes_a_ferry_and_reaches_a_door(stand_in, user, as_relation):
    ferry = {"route": "ferry", "motorcar": "yes", "duration": "00:30"}
    tags = [{"highway": "primary"}, {} if as_relation else ferry, {"highway": "primary"}]
    tags.append({"highway": "service", "service": "driveway"})
    stand_in.elements = [{"type": "node", "id": n, "lat": 0, "lon": n / 100} for n in range(1, 6)]
    stand_in.elements += [
        {"type": "way", "id": n, "nodes": [n, n + 1], "tags": t} for n, t in enumerate(tags, 1)
    ]
    if as_relation:
        members = [{"type": "way", "ref": 2, "role": ""}]
        stand_in.elements.append({"type": "relation", "id": 1, "members": members, "tags": ferry})
    network, _ = build_network(user.fetch(parse_box("-0.1,0,0.1,0.1").outline), name="x")
    route = Router(network).plan(LatLon(lat=0, lon=0.01), LatLon(lat=0, lon=0.05)).shortest_within()
    assert route.distance_m == pytest.approx(4450, abs=5)
    assert route.time_s > 1800


def test_nothing_else_is_asked_and_nothing_is_left(stand_in, user, tmp_path, home):
    assert len(user.fetch().ways) == 2
    assert [request.service for request in stand_in.requests] == ["status", "interpreter"] * 4
    assert all(request.user_agent.startswith("dtroute/") for request in stand_in.requests)
    assert (user.steps, user.time_s) == (["downloading", "downloading", "scenery", "scenery"], 0)
    assert not [*(tmp_path / "here").iterdir(), *home.rglob("*.part")]


def test_a_failed_lookup_asks_no_other_server(stand_in, user, monkeypatch):
    def fail(*args, **_):
        raise socket.gaierror

    asked = []
    monkeypatch.setattr(socket, "gethostbyname", fail)
    monkeypatch.setattr("routing.networks.download.turns.slot_wait_s", lambda _: 0)
    monkeypatch.setattr("requests.get", lambda url, **_: asked.append(url))
    assert len(user.fetch().ways) == 2
    assert not asked


def test_the_status_page_spares_a_refusal(stand_in, user):
    stand_in.cooldown_s = 70
    user.fetch()
    assert ([query.time_s for query in stand_in.queries], user.waits) == ([0, 0, 71, 71], [("waiting", 71)])


def test_a_429_is_waited_out_at_the_same_server(stand_in, second, user):
    stand_in.next_replies += [TOO_MANY] * 2
    assert len(user.fetch().ways) == 2
    assert [query.time_s for query in stand_in.queries[:3]] == [0, 30, 60]
    assert not second.requests


def test_but_not_for_ever_and_starting_again_cuts_no_wait_short(stand_in, second, user):
    stand_in.next_replies += [TOO_MANY] * 5
    assert user.failure().code == "service_busy"
    user.fetch()
    assert [b.time_s - a.time_s for a, b in pairwise(stand_in.queries[:6])] == [30] * 5
    assert not second.requests


def test_a_tile_that_is_too_large_is_halved_and_gives_the_same_network(stand_in, second, user, shared_data):
    stand_in.next_replies += [TIMED_OUT, OUT_OF_MEMORY, None, None, None] * 4
    outline = shapely.MultiPolygon([shapely.Polygon([(11.48, 49.97), (11.56, 49.97), (11.48, 50.06)])])
    both_ways(stand_in, user, shared_data / "osm" / "north-bayreuth.osm.gz", outline)
    assert (len({query.parameters["data"] for query in stand_in.queries}), second.requests) == (20, [])


def test_a_new_try_does_not_ask_for_a_tile_that_was_too_large(stand_in, user):
    stand_in.next_replies += [TIMED_OUT, None, (403, b"")]
    user.failure()
    assert len(user.fetch().ways) == 2
    assert sum("highway" in query.parameters["data"] for query in stand_in.queries) == 4


def test_the_report_gives_the_age_of_the_oldest_part(stand_in, user):
    user.time_s = datetime(2020, 3, 2, tzinfo=UTC).timestamp()
    for day, more in (("03-01", ""), ("02-01", " The server was 30 days behind: for newer data, set ")):
        old = {"osm3s": {"timestamp_osm_base": f"2020-{day}T08:00:00Z"}, "elements": []}
        stand_in.next_replies += [None, (200, old)]
        note = user.fetch().notes[-1].partition(OVERPASS.setting)[0]
        assert note == f"The map data are as of 2020-{day}.{more}"


def test_the_host_is_not_pinned_to_its_first_address(stand_in, user, monkeypatch):
    asked, look_up = [], socket.getaddrinfo

    def recording(host, *rest):
        asked.append(host)
        return look_up("127.0.0.1", *rest)

    monkeypatch.setattr(socket, "getaddrinfo", recording)
    monkeypatch.setattr(socket, "gethostbyname", lambda _: "127.0.0.1")
    monkeypatch.setenv(OVERPASS.setting, stand_in.env[OVERPASS.setting].replace("127.0.0.1", "localhost"))
    assert len(user.fetch().ways) == 2
    assert (asked, socket.getaddrinfo) == (["localhost"] * 8, recording)


def test_a_query_that_was_asked_too_often_waits_until_it_is_forgotten(stand_in, user):
    for _ in range(4):
        assert len(user.fetch().ways) == 2
    assert user.waits == [("waiting", 181)]


@pytest.mark.parametrize("passing", [0, 1], ids=["through osmnx", "directly"])
@pytest.mark.parametrize("reply", [BAD_GATEWAY, DROPPED, CUT_SHORT, (504, b""), (200, b'{"elements": [{"ty')])
def test_a_passing_fault_is_tried_again(stand_in, user, reply, passing):
    stand_in.next_replies += [None] * passing + [reply] * 2
    assert len(user.fetch().ways) == 2
    assert [wait_s >= 15 for _, wait_s in user.waits] == [True, True]


@pytest.mark.parametrize("reply", [BAD_GATEWAY, DROPPED, PARTIAL, (406, b"")])
def test_the_second_server_takes_over(stand_in, second, user, reply):
    stand_in.next_replies.append(reply)
    assert len(user.fetch().ways) == 2
    assert (len(stand_in.queries), len(second.queries), user.time_s) == (1, 4, 0)


def test_a_new_try_resumes(stand_in, user):
    stand_in.next_replies += [None, PARTIAL]
    user.failure()
    assert len(user.fetch().ways) == 2
    assert ["highway" in query.parameters["data"] for query in stand_in.queries] == [True] + [False] * 4


def test_scenery_that_fails_loses_no_roads(stand_in, user):
    stand_in.next_replies += [None, None, *[BAD_GATEWAY] * 3]
    raw = user.fetch()
    assert len(raw.ways) == 2
    assert "water and parks are missing" in raw.notes[0]
    assert not any("missing" in note for note in user.fetch().notes)
    assert user.steps.count("resuming") == 2


def test_downloads_take_turns(stand_in, user):
    stand_in.answering.clear()
    queued = threading.Event()
    with ThreadPoolExecutor() as pool:
        first = pool.submit(user.fetch)
        assert stand_in.asked.wait(60)
        later = pool.submit(fetch_roads, ISLET, lambda step="", **_: step == "queued" and queued.set())
        was_queued, asked = queued.wait(60), len(stand_in.requests)
        stand_in.answering.set()
    assert (was_queued, asked, len(first.result().ways), len(later.result().ways)) == (True, 2, 2, 2)


@pytest.mark.parametrize(
    ("reply", "code", "words"),
    [
        ((500, {"elements": []}), "service_failed", "status 500"),
        ((302, b""), "service_failed", "status 302"),
        ((200, {}), "service_failed", "cannot be read"),
        ((403, b""), "service_refused", "status 403"),
        ((200, error_page("duplicate_query")), "duplicate_query", "too often"),
        (PARTIAL, "partial_reply", "open64"),
        (TIMED_OUT, "partial_reply", "timed out"),
        (DROPPED, "no_connection", "DTROUTE_OVERPASS_URL"),
    ],
)
def test_a_lasting_fault_is_named(stand_in, user, reply, code, words):
    stand_in.next_replies += [reply] * 9
    error = user.failure()
    assert (error.code, words in str(error)) == (code, True)


def test_no_connection_fails_soon(stand_in, user):
    stand_in.stop()
    assert (user.failure().code, user.time_s) == ("no_connection", 2)


@pytest.mark.parametrize("scheme", ["socks", "socks5", "socks5h"])
def test_a_socks_proxy_is_used_and_looks_the_host_up(stand_in, user, monkeypatch, scheme):
    address, hosts = urlsplit(stand_in.env[OVERPASS.setting]), []

    class Socks(socketserver.StreamRequestHandler):
        def handle(self):
            self.rfile.read(self.rfile.read(2)[1])
            self.wfile.write(b"\5\0")
            hosts.append(self.rfile.read(self.rfile.read(5)[4] + 2)[:-2])
            self.wfile.write(b"\5\0\0\1" + bytes(6))
            stand_in._server.finish_request(self.request, self.client_address)

    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)
    monkeypatch.setattr(socket, "gethostbyname", lambda _: "127.0.0.1")
    monkeypatch.setenv(OVERPASS.setting, f"http://overpass.test{address.path}")
    with socketserver.TCPServer(("127.0.0.1", 0), Socks) as proxy:
        place = f"127.0.0.1:{proxy.server_address[1]}"
        monkeypatch.setenv("all_proxy", f"{scheme}://me:secret@{place}")
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        assert len(user.fetch().ways) == 2
        proxy.shutdown()
    assert set(hosts) == {b"overpass.test"}
    error = user.failure()
    assert (error.code, f"proxy socks5h://{place}:" in str(error)) == ("proxy_failed", True)


def test_offline_needs_every_server_on_loopback(monkeypatch):
    monkeypatch.setenv(OVERPASS.setting, "http://127.0.0.1:1/api,https://overpass.test/api")
    assert not OVERPASS.is_allowed(offline=True)
    with pytest.raises(ServiceError, match=r"is at overpass\.test"):
        OVERPASS.require(offline=True)


def test_the_tiles_cover_a_scattered_area_but_not_what_lies_between(replaying):
    outline = search_areas("Shanghai", offline=True)[0][1].outline
    tiles = tiles_of(outline)
    assert outline.difference(shapely.union_all(tiles)).area < outline.area * 1e-9
    assert shapely.union_all(tiles).area < outline.convex_hull.area / 2
    assert max(Area("", tile).size_km2 for tile in tiles) < TILE_KM2 * 1.02
    assert len(tiles_of(preset_area("chongming").outline)) == 1


def test_a_tile_at_longitude_180_does_not_go_round_the_world(stand_in, user):
    user.fetch(parse_box("-16.9,179.9,-16.8,180").outline)
    assert " -179." not in stand_in.queries[0].parameters["data"]


def test_the_way_out_fits_the_area():
    assert way_out(parse_box("31.62,121.39,31.65,121.42"), "城桥", overwrite=True)["command"] == (
        "dtroute import shanghai-latest.osm.pbf --box 31.62,121.39,31.65,121.42 --name '城桥' --overwrite"
    )
    assert way_out(parse_box("41.1,-8.7,41.2,-8"), "Porto, west", overwrite=False) == {
        "extract": "https://extract.bbbike.org/?sw_lng=-8.7&sw_lat=41.1&ne_lng=-8&ne_lat=41.2&format=osm.pbf",
        "command": "dtroute import FILE.osm.pbf --box 41.1,-8.7,41.2,-8 --name 'Porto, west'",
    }


def test_a_download_has_the_houses_of_relations_and_of_lines(stand_in, user):
    stand_in.elements = valley().elements
    raw = user.fetch(parse_box("-0.1,9.9,0.1,10.2").outline)
    assert raw.scenery == gather_elements(stand_in.elements).scenery
