"""The real osmnx against the stand-in. It runs in this process here, which spares an import for each test."""

import gzip
import socket
from xml.etree import ElementTree

import pytest
import shapely
from osmnx import settings

from routing.errors import NoConnectionError, ServiceBusyError, ServiceError
from routing.importing.building import build_network
from routing.importing.sources import osm
from routing.networks.download.areas import parse_box, search_areas
from routing.networks.download.elements import read_elements
from routing.networks.download.overpass import RETRY_WAITS_S, _polygon, _tiles, fetch_elements

TWO_WAYS = parse_box("30.8,122.6,30.9,122.7").outline


@pytest.fixture(autouse=True)
def _undo_what_osmnx_changes(monkeypatch, tmp_path, home):
    monkeypatch.setattr(socket, "getaddrinfo", socket.getaddrinfo)
    for name in settings.__annotations__:
        monkeypatch.setattr(settings, name, getattr(settings, name))
    monkeypatch.chdir(tmp_path)


def fetch(outline=TWO_WAYS):
    steps = []
    return read_elements(fetch_elements(outline, lambda *step: steps.append(step)), outline), steps


def as_elements(xml):
    def element(item):
        return {
            "type": item.tag,
            "id": int(item.get("id")),
            "tags": {tag.get("k"): tag.get("v") for tag in item.iter("tag")},
            "nodes": [int(node.get("ref")) for node in item.iter("nd")],
            "members": [member.attrib | {"ref": int(member.get("ref"))} for member in item.iter("member")],
        } | {axis: float(item.get(axis, 0)) for axis in ("lat", "lon")}

    return [element(item) for item in ElementTree.fromstring(xml) if item.tag in ("node", "way", "relation")]


def test_a_download_in_several_parts_is_the_very_network_that_the_file_gives(stand_in, shared_data):
    path = shared_data / "osm" / "north-bayreuth.osm.gz"
    stand_in.elements = as_elements(gzip.decompress(path.read_bytes()))
    raw, steps = fetch(parse_box("49.7,11.15,50.3,11.95").outline)
    from_file = osm.read(path)
    raw.scenery = from_file.scenery = []  # a download asks only for roads
    downloaded, report = build_network(raw, name="bayreuth")
    imported, file_report = build_network(from_file, name="bayreuth")
    assert steps == [("downloading", done, 4) for done in range(4)]
    assert downloaded.version == imported.version
    assert report.restrictions_used == file_report.restrictions_used > 20
    assert report.barriers == file_report.barriers > 0


def test_osmnx_asks_for_nothing_else_and_writes_nothing(stand_in, tmp_path):
    assert len(fetch()[0].ways) == 2
    assert [(request.service, request.user_agent[:8]) for request in stand_in.requests] == [
        ("interpreter", "dtroute/")
    ]
    assert not list(tmp_path.iterdir())


def test_a_failed_lookup_asks_no_other_server(stand_in, monkeypatch):
    def fail(*args, **_):
        raise socket.gaierror

    others = []
    monkeypatch.setattr(socket, "gethostbyname", fail)
    monkeypatch.setattr("requests.get", lambda url, **_: others.append(url))
    assert len(fetch()[0].ways) == 2
    assert not others


def test_a_busy_server_is_asked_again(stand_in):
    stand_in.next_replies += [(429, b""), (504, b"")]
    raw, steps = fetch()
    assert len(raw.ways) == 2
    assert [step for step, _, _ in steps] == ["downloading", "waiting"] * 2 + ["downloading"]


def test_but_not_for_ever(stand_in):
    stand_in.next_replies += [(429, b"")] * 20
    with pytest.raises(ServiceBusyError, match="is busy"):
        fetch()
    assert len(stand_in.requests) == len(RETRY_WAITS_S) + 1


def test_a_reply_with_a_remark_is_neither_used_nor_cached(stand_in):
    partial = {"elements": stand_in.elements[:50], "remark": 'runtime error: Query timed out in "query"'}
    stand_in.next_replies.append((200, partial))
    with pytest.raises(ServiceError, match=r"gave up part-way .*timed out"):
        fetch()
    assert len(fetch()[0].ways) == 2


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ((500, {"elements": []}), "status 500"),
        ((302, b""), "status 302"),
        ((200, b'{"elements": [{"type": "no'), "cannot be read"),
        ((200, {}), "cannot be read"),
    ],
)
def test_a_bad_reply_is_named(stand_in, reply, words):
    stand_in.next_replies.append(reply)
    with pytest.raises(ServiceError, match=words):
        fetch()


def test_no_connection_is_named(stand_in):
    stand_in.stop()
    with pytest.raises(NoConnectionError, match="DTROUTE_OVERPASS_URL"):
        fetch()


def test_the_parts_cover_a_scattered_area_but_not_what_lies_between(stand_in):
    outline = search_areas("Shanghai", offline=True)[0][1].outline
    covered = shapely.union_all([_polygon(tile) for tile in _tiles(outline)])
    assert outline.difference(covered).area < outline.area * 1e-4
    assert covered.area < outline.convex_hull.area / 2
