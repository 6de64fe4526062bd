"""The page's search: the network's own names as one types, and Nominatim only when asked."""

import pytest

from routing import LatLon
from tests.roads.handmade import handmade, way
from tests.stand_in import match
from webapp.app import create_app

pytestmark = pytest.mark.usefixtures("home")


def client(*, offline):
    network = handmade({"a": (0, 0), "b": (2000, 2000)}, way("ab", name="Mill Lane"))
    return create_app(network, offline=offline).test_client()


def test_typing_never_reaches_nominatim(stand_in):
    reply = client(offline=False).get("/page/search/network?q=mil+lane").json
    assert ([found["name"] for found in reply["matches"]], reply["can_ask_online"]) == (["Mill Lane"], True)
    assert stand_in.requests == []


def test_a_submitted_search_finds_places_within_the_network(stand_in):
    stand_in.places["museum"] = [match("Museum, Far", 50, 8), match("Museum, Near", 0.01, 10.01)]
    [found] = client(offline=False).get("/page/search/online?q=museum&language=zh").json["matches"]
    assert (found["address"], found["position"]) == ("Museum, Near", {"lat": 0.01, "lon": 10.01})
    assert stand_in.requests[0].parameters["accept-language"] == "zh"


def test_offline_nothing_is_asked(stand_in):
    offline = client(offline=True)
    assert not offline.get("/page/search/network?q=museum").json["can_ask_online"]
    assert offline.get("/page/search/online?q=museum").json["error"]["code"] == "offline"
    assert stand_in.requests == []


@pytest.mark.parametrize("query", ["", "q=" + "x" * 201, "q=x&language=xx", "q=95,200"])
def test_a_bad_search_is_refused(query):
    reply = client(offline=True).get(f"/page/search/network?{query}")
    assert (reply.status_code, reply.json["error"]["code"]) == (400, "bad_input")


def test_the_datum_holds_for_a_search_and_for_a_trip(monkeypatch):
    monkeypatch.setattr("tests.roads.handmade.ORIGIN", LatLon(lat=39.915, lon=116.404))
    get, amap = client(offline=True).get, "39.9164043,116.4102445"
    [found] = get(f"/page/search/network?q={amap}&datum=gcj02").json["matches"]
    assert (found["kind"], found["name"]) == ("gcj02", "39.915,116.404")
    link = f"https://www.amap.com/?name={'%E5%AE%B6' * 30}&q={amap}"
    assert get("/page/search/network", query_string={"q": link}).json["matches"] == [found]
    trip = f"/api/v1/route?from={amap}&to={amap}"
    assert get(f"{trip}&datum=gcj02").json["waypoints"][0]["lon"] == 116.404
    assert "other_datum" in [each["code"] for each in get(trip).json["warnings"]]
    assert get(f"{trip}&datum=mars").status_code == 400
