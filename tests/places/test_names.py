"""Towns, places and houses: in the search, and as the points of a trip."""

import subprocess
import sys

import pytest

from routing import InputError, Router
from routing.batch import itineraries_of, plan_all, read_trips
from routing.importing.building import build_network
from routing.importing.scenery import scenery_of
from routing.places.gazetteer import gazetteer_of
from routing.places.naming import place_named
from routing.trips import ScenarioRouter
from tests.roads.handmade import at, raw_roads, way
from webapp.app import create_app

SITES = [
    (0, {"place": "village", "name": "Westdorf"}),
    (50, {"railway": "station", "name": "Westdorf"}),
    (6000, {"place": "town", "name": "城桥镇", "name:en": "Bridgetown"}),
    (300, {"amenity": "school", "name": "Primary School"}),
    (5500, {"amenity": "school", "name": "Primary School"}),
    (4000, {"amenity": "ferry_terminal", "name": "南门码头", "name:en": "South Pier"}),
    (3950, {"amenity": "ferry_terminal", "name": "南门码头", "name:en": "South Pier"}),
    (700, {"addr:street": "Long Road", "addr:housenumber": "12 A;14"}),
    (900, {"addr:street": "Long Road", "addr:housenumber": "7"}),
    (5900, {"addr:street": "Long Road", "addr:housenumber": "7"}),
]


@pytest.fixture(scope="module")
def network():
    road = way("abc", name="Long Road", name__zh="长路")
    points = {"a": (0, 0), "b": (3000, 0), "c": (6000, 0), "d": (3000, 500)}
    raw = raw_roads(points, road, way("bd", name="Mill Lane; Mill Way"))
    for east_m, tags in SITES:
        raw.scenery += scenery_of(tags, [([at(east_m, 20).lon], [at(east_m, 20).lat])])
    return build_network(raw, name="valley")[0]


def east_m(position):
    return round((position.lon - at(0, 0).lon) / (at(1, 0).lon - at(0, 0).lon), -1)


@pytest.mark.parametrize(
    ("text", "metres"),
    [
        (" WESTDORF ", 0),
        ("城桥", 6000),
        ("chengqiao", 6000),
        ("Bridgetown", 6000),
        ("south pier", 4000),
        ("Primary School, Westdorf", 300),
        ("Long Road 12a", 700),
        ("14 Long Road", 700),
        ("长路14号", 700),
        ("Long Road 7, 9490 Bridgetown", 5900),
        ("Long Road 7 Westdorf", 900),
        ("Mill Way", 3000),
    ],
)
def test_a_whole_name_means_one_place(network, text, metres):
    assert east_m(place_named(network, text)[0]) == metres
    assert east_m(gazetteer_of(network).search(text, near=at(5000, 0))[0].position) == metres


@pytest.mark.parametrize("text", ["asdf", "Quay 8", "Wastdarf", "a", "Westdorf Hospital", "城乔"])
def test_a_poor_match_is_never_taken(network, text):
    with pytest.raises(InputError, match=r"nor the name of a place in valley\. Give a name"):
        place_named(network, text)
    assert not any(match.is_sure for match in gazetteer_of(network).search(text))


def test_errors_list_the_candidates(network):
    with pytest.raises(
        InputError, match=r"any of 2 places: Primary School, Westdorf \(.* or Primary School, B"
    ):
        place_named(network, "primary school")
    with pytest.raises(InputError, match=r"Did you mean South Pier, Bridgetown \(ferry terminal at"):
        place_named(network, "pier")


@pytest.mark.parametrize("text", ["school", "Primary School", "Long Road 7"])
def test_the_nearest_to_the_view_is_first(network, text):
    search = gazetteer_of(network).search
    towns = [[match.town for match in search(text, near=at(east, 0))] for east in (0, 6000)]
    assert towns == [["Westdorf", "Bridgetown"], ["Bridgetown", "Westdorf"]]


def test_names_are_shown_in_the_language_and_never_raw(network):
    search = gazetteer_of(network).search
    assert [(each.name, each.town) for each in search("south pier", "zh")] == [("南门码头", "城桥镇")]
    assert search("mill way")[0].name == "Mill Lane / Mill Way"


@pytest.mark.usefixtures("home")
def test_python_tables_and_the_api_say_what_a_name_was_taken_to_be(network):
    trip = Router(network).plan("westdorf", str(at(2000, 0)), ["South Pier"])
    told = [notice.message for notice in trip.warnings]
    assert (trip.front[0][0], len(told)) == (pytest.approx(6000, abs=3), 2)
    assert told[0].startswith("'westdorf' is taken to be Westdorf (village at ")

    client = create_app(network, offline=True).test_client()
    reply = client.get("/api/v1/route?from=westdorf&to=South+Pier").json
    assert [warning["message"] for warning in reply["warnings"]] == told
    refusal = client.get("/api/v1/front?from=westdorf&to=Primary+School")
    assert (refusal.status_code, refusal.json["error"]["reason"]) == (400, "ambiguous_place")

    table = read_trips(b"from,to\nwestdorf,South Pier\nwestdorf,Primary School\n")
    good, bad = plan_all(ScenarioRouter.of(network), itineraries_of(table, network))
    assert good.warnings == " ".join(told)
    assert bad.error.startswith("Line 3, column to: 'Primary School' may be any of 2 places")


def test_coordinates_load_no_search():
    code = "import sys, routing.trips.itinerary as r; r.Itinerary.parse(1, ['1,2', '3,4']); "
    subprocess.run([sys.executable, "-c", code + "assert 'rapidfuzz' not in sys.modules"], check=True)
