"""OSRM's services, on a town with a slow short road, a quick toll road, a roundabout and a ferry."""

from urllib.parse import quote

import numpy as np
import pytest

from routing.output.polyline import decode_polyline
from tests.roads.handmade import at, handmade, way
from webapp.app import create_app

POINTS = {
    "w": (-500, 0),
    "a": (0, 0),
    "m": (1000, 0),
    "b": (2000, 0),
    "n": (0, 600),
    "o": (2000, 600),
    "p": (2500, 0),
    "q": (2530, -30),
    "r": (2560, 0),
    "s": (2530, 30),
    "t": (2530, -500),
    "e": (3000, 0),
    "f": (4000, 0),
    "g": (4500, 0),
}
TOWN = (
    way("wa", name="West Road"),
    way("amb", name="Slow Street", maxspeed=20),
    way("anob", name="Bypass", highway="primary", maxspeed=100, toll="yes", maxheight=3),
    way("bp", name="East Road"),
    way("pqrsp", junction="roundabout"),
    way("qt", name="South Road"),
    way("re", name="Quay"),
    way("ef", highway=None, route="ferry", motorcar="yes", duration="00:10", name="The Ferry"),
    way("fg", name="Far Road"),
)
WEST, MIDDLE, EAST, FAR = (-300, 5), (700, 5), (2300, 5), (4300, 5)
DEPART = "2026-12-22T08:30"


@pytest.fixture(scope="module")
def client():
    return create_app(handmade(POINTS, *TOWN), offline=True).test_client()


def path_of(*points):
    return ";".join(f"{at(*point).lon:.7f},{at(*point).lat:.7f}" for point in points)


def ask(client, service, *points, profile="driving", **options):
    return client.get(f"/{service}/v1/{profile}/{path_of(*points)}", query_string=options).json


def figures(route):
    return route["distance"], route["duration"]


@pytest.mark.parametrize("times", [{}, {"depart": DEPART}])
def test_routes_and_tables_agree_with_our_own_front(client, times):
    ends = {"from": str(at(*WEST)), "to": str(at(*EAST))}
    front = client.get("/api/v1/front", query_string=ends | times).json["front"]
    shortest, quickest = [(each["distance_m"], each["time_s"]) for each in front]
    for options, expected in ((times, quickest), (times | {"limit_s": 3000}, shortest)):
        routes = ask(client, "route", WEST, EAST, alternatives="true", **options)["routes"]
        assert list(map(figures, routes)) == [expected, *({shortest, quickest} - {expected})]
        assert list(map(figures, ask(client, "route", WEST, EAST, **options)["routes"])) == [expected]
        table = ask(client, "table", WEST, EAST, annotations="duration,distance", **options)
        assert (table["distances"][0], table["durations"][0]) == ([0, expected[0]], [0, expected[1]])
    assert ask(client, "route", WEST, EAST, limit_s=10, **times)["code"] == "NoRoute"
    tight = ask(
        client, "route", WEST, EAST, limit_s=front[1].get("allow_s", quickest[1]), alternatives=3, **times
    )
    assert list(map(figures, tight["routes"])) == [quickest]


def test_the_profile_an_exclusion_and_a_scenario_each_keep_off_the_bypass(client):
    closed = client.post("/api/v1/scenarios", json={"edits": [{"name": "Bypass", "closed": True}]}).json["id"]
    assert ask(client, "route", WEST, EAST, exclude="none")["routes"][0]["distance"] == 3800
    for options in ({"profile": "lorry"}, {"exclude": "toll"}, {"scenario": closed}):
        assert ask(client, "route", WEST, EAST, **options)["routes"][0]["distance"] == 2600
        assert ask(client, "table", WEST, EAST, annotations="distance", **options)["distances"][1][0] == 2600


@pytest.mark.parametrize("times", [{}, {"depart": DEPART}])
def test_steps_and_annotations_add_up_to_their_legs(client, times):
    options = {"steps": "true", "annotations": "true", "overview": "full", "geometries": "geojson"}
    [route] = ask(client, "route", WEST, MIDDLE, MIDDLE, WEST, FAR, **options, **times)["routes"]
    legs = route["legs"]
    assert np.sum(list(map(figures, legs)), axis=0) == pytest.approx(figures(route))
    assert sum(len(leg["annotation"]["distance"]) for leg in legs) + 1 == len(
        route["geometry"]["coordinates"]
    )
    for leg in legs:
        assert np.sum(list(map(figures, leg["steps"])), axis=0) == pytest.approx(figures(leg))
        assert [leg["steps"][end]["maneuver"]["type"] for end in (0, -1)] == ["depart", "arrive"]
        assert sum(leg["annotation"]["distance"]) == pytest.approx(leg["distance"], abs=0.5)
        assert sum(leg["annotation"]["duration"]) <= leg["duration"] + 0.1
    assert ["".join(map(chr, leg["annotation"]["nodes"])) for leg in legs] == [
        "wam",
        "am",
        "maw",
        "wanobpqrefg",
    ]
    told = [
        (step["maneuver"]["type"], step["maneuver"].get("modifier"), step["name"], step["mode"])
        for step in legs[-1]["steps"]
    ]
    assert told == [
        ("depart", None, "West Road", "driving"),
        ("turn", "left", "Bypass", "driving"),
        ("turn", "left", "East Road", "driving"),
        ("roundabout", "slight right", "Quay", "driving"),
        ("notification", "straight", "The Ferry", "ferry"),
        ("notification", "straight", "Far Road", "driving"),
        ("arrive", None, "Far Road", "driving"),
    ]
    _, turn, _, roundabout, *_ = legs[-1]["steps"]
    assert (turn["maneuver"]["bearing_before"], turn["maneuver"]["bearing_after"]) == (90, 0)
    crossing = {
        "bearings": [0, 90, 270],
        "entry": [True, True, False],
        "in": 2,
        "out": 0,
        "location": [10, 0],
    }
    assert turn["intersections"][0] == crossing
    assert (roundabout["maneuver"]["exit"], legs[-1]["summary"]) == (2, "Bypass, The Ferry")


def test_every_form_of_a_line_is_the_same_line(client):
    def line(**options):
        return ask(client, "route", WEST, EAST, limit_s=3000, **options)["routes"][0].get("geometry")

    points = line(overview="full", geometries="geojson")["coordinates"]
    assert len(points) == 5
    assert np.allclose(decode_polyline(line(overview="full"), 5), points, rtol=0, atol=1e-5)
    assert line(geometries="geojson")["coordinates"] == [points[0], points[-1]]
    assert line(overview="false") is None
    for name, form in (("polyline", "polyline"), ("polyline6", "polyline6")):
        reply = client.get(f"/route/v1/car/{name}({quote(line(geometries=form))}).json?limit_s=3000").json
        assert reply["routes"][0]["distance"] == pytest.approx(2600, abs=2)


def test_the_example_of_the_polyline_format_is_read():
    points = [(-120.2, 38.5), (-120.95, 40.7), (-126.453, 43.252)]
    assert decode_polyline("_p~iF~ps|U_ulLnnqC_mqNvxq`@", 5) == points


def test_a_table_takes_some_of_its_coordinates_and_fills_its_holes(client):
    options = {"sources": "1", "destinations": "2;0", "exclude": "ferry"}
    plain = ask(client, "table", WEST, EAST, FAR, **options)
    assert [each["name"] for each in plain["sources"] + plain["destinations"]] == [
        "East Road",
        "Far Road",
        "West Road",
    ]
    assert plain["durations"][0][0] is None
    assert "distances" not in plain
    filled = ask(
        client, "table", WEST, EAST, FAR, **options, fallback_speed=10, scale_factor=2, skip_waypoints="true"
    )
    assert filled["durations"] == [pytest.approx([400, 2 * plain["durations"][0][1]], abs=0.01)]
    assert (filled["fallback_speed_cells"], "sources" in filled) == ([[0, 0]], False)


def test_nearest_lists_segments_by_distance_within_the_radius(client):
    def nearest(**options):
        found = ask(client, "nearest", (100, 30), number=3, **options)["waypoints"]
        return [("".join(map(chr, sorted(each["nodes"]))), round(each["distance"])) for each in found]

    assert nearest() == [("am", 30), ("an", 100), ("aw", 104)]
    assert nearest(radiuses=50) == [("am", 30)]
    assert nearest(exclude="toll")[:2] == [("am", 30), ("aw", 104)]


def test_a_radius_holds_even_where_a_street_further_off_is_usually_meant():
    points = {"a": (0, 0), "b": (1000, 0), "c": (0, 20), "d": (1000, 20)}
    roads = way("ab", highway="motorway", oneway="no", name="M1"), way("acdb", name="Side Street")
    client = create_app(handmade(points, *roads), offline=True).test_client()
    names = [
        ask(client, "route", (500, 3), (0, 10), radiuses=radiuses)["waypoints"][0]["name"]
        for radiuses in ("unlimited;", "5;")
    ]
    assert names == ["Side Street", "M1"]


def test_what_is_not_honoured_is_named(client):
    assert "warnings" not in ask(client, "route", WEST, EAST, hints=";", approaches="unrestricted;")
    options = {"bearings": "90,10;;", "approaches": "curb;;", "continue_straight": "true", "stepz": "true"}
    told = [each["message"] for each in ask(client, "route", WEST, MIDDLE, EAST, **options)["warnings"]]
    assert len(told) == len(options)
    assert all(any(name in message for message in told) for name in options)


@pytest.mark.parametrize(
    ("address", "code", "words"),
    [
        ("route/v1/car", "InvalidUrl", "PROFILE/COORDINATES"),
        ("match/v1/car/{}", "InvalidService", "route, table, nearest"),
        ("route/v2/car/{}", "InvalidVersion", "v1"),
        ("route/v1/foot/{}", "InvalidValue", "'foot' is no vehicle"),
        ("route/v1/car/10,0;nan,0", "InvalidQuery", "'nan,0'"),
        ("route/v1/car/polyline(_p~iF)", "InvalidQuery", "no encoded polyline"),
        ("route/v1/car/10,0;31,121", "InvalidValue", "Coordinate 1"),
        ("route/v1/car/10,0", "InvalidOptions", "two coordinates"),
        ("route/v1/car/10,0;11,0", "NoSegment", "Could not find a matching segment for coordinate 1"),
        ("route/v1/car/{}?radiuses=1;", "NoSegment", "within 1 m"),
        ("route/v1/car/{}?radiuses=1", "InvalidOptions", "1 entries for 2"),
        ("route/v1/car/{}?radiuses=-1;", "InvalidQuery", "no radius"),
        ("route/v1/car/{}?overview=some", "InvalidQuery", "overview"),
        ("route/v1/car/{}?annotations=colour", "InvalidQuery", "'colour'"),
        ("route/v1/car/{}?exclude=hills", "InvalidValue", "'hills'"),
        ("route/v1/car/{}?exclude=ferry", "NoRoute", "No road"),
        ("route/v1/car/{}?scenario=none", "InvalidValue", "none"),
        ("route/v1/car/{}?arrive=09:00", "InvalidOptions", "depart"),
        ("route/v1/car/{};10,0?waypoints=0;2", "NotImplemented", "waypoints"),
        ("route/v1/car/{}" + ";10,0" * 101, "TooBig", "102"),
        ("table/v1/car/{}?scale_factor=0", "InvalidOptions", "scale_factor"),
        ("table/v1/car/{}?limit_s=60&fallback_speed=9", "InvalidOptions", "fallback_speed"),
        ("table/v1/car/{}?sources=2", "InvalidOptions", "sources"),
        ("table/v1/car/{}" + ";10,0" * 1000, "TooBig", "1,000,000"),
        ("nearest/v1/car/{}", "InvalidOptions", "one coordinate"),
        ("nearest/v1/car/10,0?number=101", "TooBig", "100"),
    ],
    ids=lambda value: value[:40],
)
def test_a_refusal_has_osrms_code_and_names_its_cause(client, address, code, words):
    reply = client.get("/" + address.format(path_of(WEST, FAR)))
    assert (reply.status_code, reply.json["code"]) == (400, code)
    assert words in reply.json["message"]
