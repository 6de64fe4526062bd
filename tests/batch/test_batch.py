import random

import pytest

from routing.batch.columns import read_trips
from routing.batch.itineraries import itineraries_of
from routing.batch.results import results_file
from routing.batch.running import plan_all
from routing.errors import InputError
from routing.networks.opening import open_network
from routing.roads.coordinates import LatLon
from routing.roads.network import CLOSED
from routing.scenarios import Scenario
from routing.traffic import Times
from routing.trips import ScenarioRouter
from routing.trips.itinerary import Itinerary, Stop
from routing.trips.limit import Seconds
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way

HERE, THERE = LatLon(lat=31.625, lon=121.397), LatLon(lat=-31.5, lon=121.8)


def trip_of(source, destination, limit_s=None):
    return Itinerary((Stop(source), Stop(destination)), limit=None if limit_s is None else Seconds(limit_s))


def orders(text, default_limit_s=None):
    return itineraries_of(read_trips(text.encode()), open_network(), Times(limit_s=default_limit_s))


@pytest.mark.slow
@pytest.mark.parametrize(
    "text",
    [
        'from,to,limit\n"31.625,121.397","-31.5, 121.8",45.5\n',
        "Origin\tDestination\tLimit (s)\n31.625,121.397\t-31.5,121.8\t2730\n",
        "from,from_lat,from_lon,to_lng,to_lat,limit\nHome,31.625,121.397,121.8,-31.5,0:45:30\n",
        "From lat;From lon;To lat;To lon;Time limit\n31,625;121,397;-31,5;121,8;45,5\n",
    ],
)
def test_ways_to_write_a_trip(text):
    (read,) = orders(text)
    assert (read, read.assumed) == (trip_of(HERE, THERE, 2730), (HERE, THERE))


def test_the_default_limit_is_for_rows_without_one():
    assert [order.limit.seconds for order in orders("from;to;limit\n1,1;2,2;\n1,1;2,2;0\n", 60)] == [60, 0]


def test_each_bad_row_has_its_own_error():
    rows = ['"1,1",', '"1,1",there', '"1,1","2,2",soon', '"1,1","2,2",-5', "1,1,2,2,5", '"121,31","2,2"']
    errors = orders("from,to,limit\n" + "\n".join(rows))
    assert [str(error).partition(":")[0] for error in errors] == [
        f"Line {line}, column {column}"
        for line, column in enumerate(("to", "to", "limit", "limit", 4, "from"), 2)
    ]


@pytest.mark.parametrize(
    ("text", "cause"), [("from,to_lat\n", "no column to"), ("from,to,limit,limit_s", "both")]
)
def test_a_file_without_the_columns_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        orders(text)


@pytest.mark.parametrize("with_routes", [False, True])
def test_the_answers_are_the_planners(with_routes):
    network, rng = open_network(), random.Random(2)
    times = network.segment_time_cs.copy()
    times[::150] = CLOSED
    planner = TripFinder(network).with_times(times)

    def somewhere():
        point = rng.randrange(len(network.point_lat))
        return LatLon(lat=network.point_lat[point] + rng.choice((0, 2e-5)), lon=network.point_lon[point])

    sources = [somewhere() for _ in range(6)]
    trips = [trip_of(rng.choice(sources), somewhere(), rng.choice((None, 400, 800))) for _ in range(200)]
    lone = [somewhere() for _ in range(40)]
    trips += [trip_of(each, somewhere(), rng.choice((None, 400, 800))) for each in lone]
    trips += [
        trip_of(each, LatLon(lat=each.lat + gap, lon=each.lon), None)
        for each in sources + lone
        for gap in (0, 3e-5)
    ]
    outcomes = plan_all(ScenarioRouter(planner, Scenario()), trips, with_routes=with_routes)
    assert {"ok", "too_tight", "unreachable"} <= {outcome.status for outcome in outcomes}
    for order, outcome in zip(trips, outcomes, strict=True):
        if outcome.status == "error":
            with pytest.raises(InputError, match="from the nearest road"):
                planner.plan(*(stop.position for stop in order.stops))
            continue
        trip = planner.plan(*(stop.position for stop in order.stops))
        route = trip.shortest_within(order.limit and order.limit.seconds)
        assert outcome[1:3] == ((route.distance_m, route.time_s) if route else (None, None))
        assert (outcome.fastest_distance_m, outcome.fastest_time_s) == (
            trip.front[-1] if trip.front else (None, None)
        )
        gaps_m = [waypoint.gap_m for waypoint in trip.waypoints]
        assert [outcome.from_gap_m, outcome.to_gap_m] == pytest.approx(gaps_m, abs=0.06)
        if route and with_routes:
            assert outcome.route.geometry == route.geometry


@pytest.fixture(scope="module")
def corner():
    return handmade({"a": (0, 0), "b": (1000, 0), "c": (1000, 500)}, way("ab"), way("bc"), way("ca"))


def test_one_dt_graph_for_each_busy_source_and_progress_for_every_row(corner, monkeypatch):
    planner, sources, steps = TripFinder(corner), [], []
    build = planner.dt_graph_of
    monkeypatch.setattr(planner, "dt_graph_of", lambda source: sources.append(source) or build(source))
    trips = [trip_of(at(100 * (i % 2), 0), at(1000, 5 * i), None) for i in range(60)]
    trips += [trip_of(at(300, 0), at(1000, 5 * i), None) for i in range(3)]
    plan_all(ScenarioRouter(planner, Scenario()), [*trips, InputError("Bad.")], advance=steps.append)
    assert (len(sources), sum(steps)) == (2, 64)


def test_a_search_over_budget_is_an_error_of_its_rows(corner):
    (outcome,) = plan_all(
        ScenarioRouter(TripFinder(corner, budget=0), Scenario()), [trip_of(at(10, 0), at(1000, 200), None)]
    )
    assert (outcome.status, "budget" in outcome.error) == ("error", True)


@pytest.mark.parametrize(
    ("text", "count"), [("from,to\n", 0), ("fid,Geom,from,to,,x,X\n7,a,b,c,d,e,f,g\n", 1)]
)
def test_a_geopackage_takes_any_columns_and_no_routes(corner, tmp_path, text, count):
    import geopandas

    table = read_trips(text.encode())
    content = results_file(
        table, plan_all(ScenarioRouter.of(corner), itineraries_of(table, corner), with_routes=True), "gpkg"
    )
    (tmp_path / "routes.gpkg").write_bytes(content)
    routes = geopandas.read_file(tmp_path / "routes.gpkg")
    assert len(routes) == count
    assert not count or list(routes.iloc[0])[:9] == [7, *"abcdefg", "error"]


def test_each_row_of_a_geopackage_has_its_own_line(corner, tmp_path):
    import geopandas

    # A route that begins where the one before it ends, one of no length, and a row without any.
    ends = [(at(100, 0), at(1000, 200)), (at(1000, 200), at(300, 0)), (at(300, 0), at(300, 0))]
    rows = [f'"{a.lat},{a.lon}","{b.lat},{b.lon}"' for a, b in ends] + ["here,there"]
    table = read_trips("\n".join(["from,to", *rows * 70]).encode())
    outcomes = plan_all(ScenarioRouter.of(corner), itineraries_of(table, corner), with_routes=True)
    (tmp_path / "routes.gpkg").write_bytes(results_file(table, outcomes, "gpkg"))
    written = [line and list(line.coords) for line in geopandas.read_file(tmp_path / "routes.gpkg").geometry]
    lines = [[ends[0][0], at(1000, 0), ends[0][1]], [ends[1][0], at(1000, 0), ends[1][1]], ends[2]]
    expected = [[pytest.approx((point.lon, point.lat), abs=1e-6) for point in line] for line in lines]
    assert written == [*expected, None] * 70
