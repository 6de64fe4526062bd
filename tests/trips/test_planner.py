import random
from itertools import pairwise, product

import networkx as nx
import numpy as np
import pytest

from routing import Router
from routing.errors import BudgetError, FarFromRoadError, InputError
from routing.legs import dt_graphs
from routing.networks.opening import open_network
from routing.output.answers import front_answer
from routing.roads.coordinates import LatLon, great_circle_m
from routing.roads.network import CLOSED, NO_ID
from routing.roads.snapping import snap
from routing.trips.itinerary import MAX_VIA_POINTS
from tests.dt.oracle import fixed_point_fronts
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way

SQUARE = {"a": (0, 0), "b": (1000, 0), "c": (1000, 1000), "d": (0, 1000)}


def random_town(rng):
    """A ring road, and a crooked grid inside it with gaps, one-way streets and all sorts of speeds."""
    letters = np.array(list("abcdefghijklmnop")).reshape(4, 4)
    points = {
        str(letters[x, y]): (x * 500 + rng.randint(-150, 150), y * 500 + rng.randint(-150, 150))
        for x, y in product(range(4), repeat=2)
    }
    pairs = [one + other for line in (*letters[1:3], *letters.T[1:3]) for one, other in pairwise(line)]
    streets = [
        way(pair, maxspeed=rng.choice([10, 30, 50, 110]), oneway=rng.choice(["no", "no", "yes", "-1"]))
        for pair in rng.sample(pairs, 9)
    ]
    return handmade(points, way("abcdhlponmiea", maxspeed=rng.choice([20, 90])), *streets)


def cut_at(network, waypoints):
    """Every segment as an edge of its own, cut where a waypoint lies. Also return the waypoints' nodes."""

    def node(place):
        has_id = place == int(place) and network.point_id[int(place)] != NO_ID
        return int(network.point_id[int(place)]) if has_id else ("in mid-road", place)

    graph = nx.MultiDiGraph()
    for segment, stretch in enumerate(network.segment_stretch.tolist()):
        point = segment + stretch
        places = sorted({point, point + 1, *(w.place for w in waypoints if w.segment == segment)})
        for (low, high), direction in product(pairwise(places), (0, 1)):
            whole = int(network.segment_length_dm[segment]), int(network.segment_time_cs[segment, direction])
            length, time = (round((high - point) * part) - round((low - point) * part) for part in whole)
            if whole[1] != CLOSED:
                graph.add_edge(
                    *(node(low), node(high))[:: 1 - 2 * direction], length=length, travel_time=time
                )
    return graph, [node(waypoint.place) for waypoint in waypoints]


def plain_front(network, waypoints):
    """Search a copy of the roads for each leg, with each via point leading into the next copy."""
    roads, stops = cut_at(network, waypoints)
    graph, last = nx.MultiDiGraph(), len(stops) - 2
    for leg in range(last + 1):
        graph.add_edges_from(((leg, u), (leg, v), edge) for u, v, edge in roads.edges(data=True))
        graph.add_edge((leg, stops[leg + 1]), (leg + 1, stops[leg + 1]), length=0, travel_time=0)
    return [(d / 10, t / 100) for d, t in fixed_point_fronts(graph, (0, stops[0]))[last + 1, stops[-1]]]


def length_m(coordinates):
    lon, lat = np.array(coordinates).T
    return great_circle_m(lat1=lat[:-1], lon1=lon[:-1], lat2=lat[1:], lon2=lon[1:]).sum()


def decoded(polyline):
    numbers, bits, shift = [], 0, 0
    for code in polyline.encode():
        bits, shift = bits | ((code - 63) & 31) << shift, shift + 5
        if code - 63 < 32:
            numbers.append(~(bits >> 1) if bits & 1 else bits >> 1)
            bits = shift = 0
    return (np.reshape(numbers, (-1, 2)).cumsum(axis=0)[:, ::-1] / 1e6).tolist()


def check_geometry(trip):
    """Both forms of each route's line must run from end to end, and be as long as the route is said to be."""
    answer = front_answer(trip)
    ends = np.array([[w.on_road.lon, w.on_road.lat] for w in (trip.waypoints[0], trip.waypoints[-1])])
    for index, entry in enumerate(answer["front"]):
        shared = [point for shape in entry["shapes"] for point in decoded(answer["shapes"][shape])]
        for line in (shared, trip.route(index).geometry["coordinates"]):
            assert np.array([line[0], line[-1]]) == pytest.approx(ends, abs=1e-6)
            assert length_m(line) == pytest.approx(entry["distance_m"], rel=2e-4, abs=1.5)


@pytest.mark.slow
@pytest.mark.parametrize("pays_after", [0, 10**6], ids=["DT graph", "directed search"])
@pytest.mark.parametrize("via_count", [0, 1, 3])
def test_trips_between_any_places_equal_a_plain_search(via_count, pays_after, monkeypatch):
    monkeypatch.setattr(dt_graphs, "PAYS_AFTER_TRIPS", pays_after)
    sizes = []
    for seed in range(12):
        rng = random.Random(seed)
        planner = TripFinder(random_town(rng))
        for _ in range(8):
            source, *via, destination = (
                at(rng.uniform(-300, 1800), rng.uniform(-300, 1800)) for _ in range(via_count + 2)
            )
            trip = planner.plan(source, destination, via)
            assert trip.front == plain_front(planner.network, trip.waypoints)
            assert (trip.stages.dt_graph_state == "ready") == (pays_after == 0)
            check_geometry(trip)
            sizes.append(len(trip.front))
    assert max(sizes) > 2


def test_two_places_on_a_one_way_road():
    planner = TripFinder(handmade(SQUARE, way("abcda", oneway="yes", maxspeed=36)))
    assert planner.plan(at(200, -30), at(700, 40)).front == [(500, 50)]
    assert planner.plan(at(700, 40), at(200, -30)).front == [(3500, 350)]
    assert planner.plan(at(700, 40), at(700, -40)).front == [(0, 0)]


def test_two_places_on_a_slow_road_may_be_joined_more_quickly_round_the_block():
    planner = TripFinder(handmade(SQUARE, way("ab", maxspeed=5), way("bcda", maxspeed=100), way("ac")))
    front = planner.plan(at(20, -5), at(980, -5)).front
    assert (front[0][0], front[-1][0]) == (960, 3040)


def test_a_point_snaps_along_the_road_and_past_a_fragment():
    points = SQUARE | {"x": (400, -60), "y": (440, -60)}
    waypoint = snap(handmade(points, way("abcda", name="Ring"), way("xy")), at(420, -55))
    assert (waypoint.road_name, waypoint.junction) == ("Ring", None)
    assert waypoint.gap_m == pytest.approx(55, abs=0.1)
    assert waypoint.on_road.lon == pytest.approx(at(420, 0).lon, abs=1e-6)


def test_a_far_point_is_told_so_with_a_hint_if_it_looks_swapped():
    network = handmade(SQUARE, way("abcda"))
    with pytest.raises(FarFromRoadError, match=r"9\.0 km from the nearest road of handmade\.$"):
        snap(network, at(500, 10_000))
    with pytest.raises(FarFromRoadError, match=r"look swapped: try 0\.0,10\.0\."):
        snap(network, LatLon(lat=10.0, lon=0.0))


def test_islands_have_no_route_between_them():
    points = SQUARE | {"w": (3000, 0), "x": (4000, 0), "y": (4000, 1000)}
    trip = TripFinder(handmade(points, way("abcda"), way("wxyw"))).plan(at(0, 0), at(3500, 0), [at(500, 0)])
    assert (trip.front, trip.shortest_within(None)) == ([], None)
    assert front_answer(trip)["status"] == "unreachable"


def test_too_many_via_points_or_dt_nodes_are_refused():
    network = random_town(random.Random(0))
    with pytest.raises(InputError, match="100 via points, not 101"):
        Router(network).plan(at(0, 0), at(9, 9), [at(5, 5)] * (MAX_VIA_POINTS + 1))
    with pytest.raises(BudgetError):
        TripFinder(network, budget=1).plan(at(0, 0), at(1500, 1500))


@pytest.mark.slow
def test_on_chongming_the_ends_of_the_front_are_dijkstras(shared_data, monkeypatch):
    network, rng = open_network(shared_data / "osm" / "chongming.osm.pbf"), random.Random(3)
    points = np.flatnonzero(np.repeat(network.stretch_is_snappable, np.diff(network.first_point))).tolist()
    places = [
        LatLon(lat=network.point_lat[p] + 1e-4, lon=network.point_lon[p]) for p in rng.sample(points, 12)
    ]
    planner = TripFinder(network)
    trips = [planner.plan(source, destination) for source in places[:2] for destination in places[2:]]
    graph, stops = cut_at(network, [snap(network, place) for place in places])
    least = [
        [
            nx.single_source_dijkstra_path_length(graph, source, weight=name)
            for name in ("length", "travel_time")
        ]
        for source in stops[:2]
    ]
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", 0)
    directed = TripFinder(network)
    for trip, ((distances, times), stop) in zip(trips, product(least, stops[2:]), strict=True):
        assert (trip.front[0][0], trip.front[-1][1]) == (distances[stop] / 10, times[stop] / 100)
        assert directed.plan(*(waypoint.asked for waypoint in trip.waypoints)).front == trip.front
        for index, (distance_m, time_s) in enumerate(trip.front):
            assert trip.shortest_within(time_s).distance_m == distance_m == trip.route(index).distance_m
        check_geometry(trip)
