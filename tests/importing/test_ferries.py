"""Ferries in parts, ferries as relations, and trains that carry cars."""

import pytest

from routing import Router
from routing.importing.building import build_network
from routing.importing.sources.overpass import gather_elements
from tests.roads.handmade import at

PLACES = {1: (-10_000, 0), 2: (0, 0), 3: (1000, 0), 4: (4000, 0), 5: (14_000, 0), 6: (1000, 20_000)}
ROAD, FERRY = {"highway": "primary"}, {"route": "ferry"}
BOARDING_S = 240


def crossing_s(first, second, *routes, others=(), to=4):
    """The time from quay to quay, over a way of 1 km and one of 3 km."""
    ways = [([1, 2], ROAD), ([4, 5], ROAD), ([2, 3], first), ([3, 4], second)]
    elements = [
        *({"type": "node", "id": n, "lat": at(*xy).lat, "lon": at(*xy).lon} for n, xy in PLACES.items()),
        *({"type": "way", "id": n, "nodes": nodes, "tags": tags} for n, (nodes, tags) in enumerate(ways, 1)),
        *({"type": "relation", "id": n, **route} for n, route in enumerate(routes, 1)),
        *others,
    ]
    network, _ = build_network(gather_elements(elements), name="strait")
    front = Router(network).plan(at(*PLACES[2]), at(*PLACES[to])).front
    return round(front[0][1]) - BOARDING_S if front else None


def route(ways=(3, 4), **tags):
    return {
        "members": [{"type": "way", "ref": way} for way in ways],
        "tags": {"type": "route", **FERRY, **tags},
    }


@pytest.mark.parametrize(
    ("first", "second", "routes", "seconds"),
    [
        ({}, {}, [route(duration="00:50")], 3000),
        (FERRY, FERRY, [route(duration="00:50", motor_vehicle="yes")], 3000),
        (FERRY | {"duration": "00:30"}, FERRY, [route(duration="00:50")], 3000),
        ({}, {}, [route((3, 4, 4, 3), duration="00:50")], 3000),
        (FERRY, FERRY, [route(foot="yes", duration="00:05"), route(duration="00:50")], 3000),
        (FERRY, FERRY, [route((3, 4, 99), duration="05:00")], 960),
        (FERRY, FERRY, [route(motor_vehicle="no")], None),
        ({"railway": "rail"}, {"railway": "rail"}, [route(route="shuttle_train", duration="00:15")], 900),
    ],
)
def test_a_route_gives_its_tags_and_its_duration_to_its_ways(first, second, routes, seconds):
    assert crossing_s(first, second, *routes) == seconds


def test_no_car_leaves_a_train_at_a_level_crossing():
    train = {"route": "shuttle_train", "railway": "rail", "duration": "00:05"}
    road = [
        {"type": "node", "id": 3, "tags": {"railway": "level_crossing"}},
        {"type": "way", "id": 9, "nodes": [3, 6], "tags": ROAD},
    ]
    assert [crossing_s(train, train, others=road, to=to) for to in (4, 6)] == [600, None]
