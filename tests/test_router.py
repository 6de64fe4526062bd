import pytest

import routing
from tests.roads.handmade import at, handmade, way
from tests.stand_in import match
from webapp.notebook import CHOSEN, TOO_SLOW, trip_map

POINTS = {"a": (0, 0), "b": (1600, 0), "c": (800, 600), "x": (0, 2500), "y": (2000, 2500)}


@pytest.fixture(scope="module")
def router():
    roads = way("ab", name="Lane", maxspeed=18), way("acb", maxspeed=72), way("xy")
    return routing.Router(handmade(POINTS, *roads))


def test_a_front_and_a_route_as_geodataframes(router):
    trip = router.plan(at(0, 0), str(at(1600, 0)))
    front = trip.to_geodataframe()
    assert front[["distance_m", "time_s"]].to_numpy().tolist() == [[1600, 320], [2000, 100]]
    assert front.to_crs(front.estimate_utm_crs()).length.tolist() == pytest.approx([1600, 2000], rel=0.01)
    assert trip.shortest_within(100).to_geodataframe().geometry[0] == front.geometry[1]
    assert router.plan(at(0, 0), at(0, 2500)).to_geodataframe().shape == (0, 3)


def test_a_bare_pair_is_refused(router):
    with pytest.raises(routing.InputError, match=r"\(0.0, 10.0\) is not a position: give LatLon"):
        router.plan((0.0, 10.0), at(1600, 0))


def test_a_scenario_leaves_the_first_router_as_it_was(router):
    lost = routing.Edit(name="Nowhere", closed=True)
    closed = router.under(routing.Scenario([routing.Edit(name="Lane", closed=True), lost]))
    assert (closed.plan(at(0, 0), at(1600, 0)).front, closed.unmatched) == ([(2000, 100)], [lost])
    assert len(router.plan(at(0, 0), at(1600, 0)).front) == 2


def test_a_place_is_downloaded_once(stand_in, home):
    stand_in.places["bao"] = [match("Bao", 31.635, 121.415, (121.39, 31.61, 121.44, 31.66))]
    with pytest.raises(routing.InputError, match="no match 2: the search found 1"):
        routing.Router.from_place("Bao", match=2)
    front = routing.Router.from_place("Bao").plan("31.62,121.4", "31.64,121.425").front
    stand_in.requests.clear()
    assert routing.Router.from_place("Bao").plan("31.62,121.4", "31.64,121.425").front == front != []
    assert stand_in.requests == []


@pytest.mark.parametrize(("limit_s", "style", "other"), [(200, CHOSEN, TOO_SLOW), (50, TOO_SLOW, CHOSEN)])
def test_the_notebook_map_marks_the_route_and_links_to_no_other_host(router, limit_s, style, other):
    page = trip_map(router.plan(at(0, 0), at(1600, 0)), limit_s, tiles=None).get_root().render()
    assert (page.count(style["color"]) > 0, page.count(other["color"])) == (True, 0)
    assert "2.00 km in 1 min 40 s" in page
    assert "<script src" not in page
    assert "<link" not in page


def test_the_notebook_map_says_what_it_takes(router):
    with pytest.raises(TypeError, match="not a RoadRoute"):
        trip_map(router.plan(at(0, 0), at(1600, 0)).route(0))
