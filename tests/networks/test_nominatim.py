import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from routing.errors import InputError, NoConnectionError, OfflineError, ServiceBusyError, ServiceError
from routing.networks.download import pacing
from routing.networks.download.nominatim import search_places
from routing.networks.download.services import NOMINATIM

pytestmark = pytest.mark.usefixtures("home")


def test_matches_come_in_order_with_their_outlines(replaying):
    point, area, *_ = search_places("Shanghai city", offline=True, with_outlines=True)
    assert (point.name, point.kind, point.outline) == ("Shanghai", "city", None)
    assert (area.id, area.address, area.outline["type"]) == ("relation/913067", "Shanghai, China", "Polygon")
    assert replaying.requests[0].user_agent.startswith("dtroute/")


def test_a_box_bounds_the_matches(replaying):
    places = search_places("Shanghai city", offline=True, within=(117, 40, 118, 41), language="zh")
    assert [place.kind for place in places] == ["hamlet"]
    asked = replaying.requests[0].parameters
    assert (asked["bounded"], asked["accept-language"]) == ("1", "zh")
    assert asked["viewbox"] == "117.000000,40.000000,118.000000,41.000000"


def test_requests_are_a_second_apart_and_never_repeated(stand_in):
    started_s = time.time()
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda query: search_places(query, offline=True), ["Athens", "a & b=c"]))
    search_places(" Athens ", offline=True)
    assert sorted(request.parameters["q"] for request in stand_in.requests) == ["Athens", "a & b=c"]
    assert stand_in.requests[1].time_s >= started_s + 1


def test_a_queue_made_by_other_processes_is_refused_when_long(stand_in, home, monkeypatch):
    monkeypatch.setattr(pacing, "INTERVAL_S", 1000)
    home.mkdir()
    (home / "nominatim.turn").write_text(str(time.time() + 500))
    with pytest.raises(ServiceBusyError):
        search_places("Athens", offline=True)
    assert not stand_in.requests


def test_search_works_without_a_data_folder_to_write_to(stand_in, home, monkeypatch):
    monkeypatch.setattr(pacing, "_next_turn_s", 0)
    home.write_text("a file in its place")
    assert search_places("Athens", offline=True)[0].name == "Athens"


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ((429, b""), "is busy"),
        ((403, b"Blocked"), "status 403"),
        ((200, b"<html>Log in to this Wi-Fi</html>"), "cannot be read"),
        ((200, [{"lat": "north"}]), "cannot be read"),
    ],
)
def test_a_bad_reply_is_named(stand_in, reply, words):
    stand_in.next_replies.append(reply)
    with pytest.raises(ServiceError, match=words):
        search_places("Athens", offline=True)


def test_no_connection_is_named(stand_in):
    stand_in.stop()
    with pytest.raises(NoConnectionError, match=r"No answer from Nominatim at 127\.0\.0\.1"):
        search_places("Athens", offline=True)


@pytest.mark.parametrize("url", ["", "http://127.0.0.1.example", "http://localhost@places.example"])
def test_offline_rules_out_other_hosts(monkeypatch, url):
    monkeypatch.setenv(NOMINATIM.setting, url)
    with pytest.raises(OfflineError, match="--offline"):
        NOMINATIM.require(offline=True)


@pytest.mark.parametrize("query", [" ", "x" * 201])
def test_a_query_has_a_sensible_length(stand_in, query):
    with pytest.raises(InputError, match="1 to 200"):
        search_places(query, offline=True)
