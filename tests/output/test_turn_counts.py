"""Under a limit on turns, the directions and the budget agree."""

import random

from routing import Router
from routing.output.turn_counts import counted_directions, turn_remarks
from tests.roads.handmade import at, handmade, way
from tests.trips.days import town


def test_the_steps_turns_add_up_to_the_routes():
    rng = random.Random(1)
    router, places = town(rng)
    for _ in range(10):
        source, stop, destination = rng.sample(places, 3)
        trip = router.plan(source, destination, [stop], at_most={"turns": 20})
        for index in range(len(trip.front)):
            assert sum(step.turns for step in counted_directions(trip, index)) == trip.uses(index)["turns"]


def test_a_turn_that_is_not_counted_says_why():
    points = {"a": (0, -500), "b": (0, 0), "c": (0, 500), "d": (170, 300), "e": (340, 600), "f": (600, 150)}
    network = handmade(points, way("abc", name="Main"), way("bde", name="Side"), way("df", name="Lane"))
    ends = at(0, -400), at(300, 255), [at(500, 185)]
    remarks = turn_remarks(counted_directions(Router(network).plan(*ends, at_most={"turns": 1}), 0))
    assert list(filter(None, remarks)) == [
        "not counted as a turn: the road bends by less than 45°",
        "turn 1",
        "not counted as a turn: it is made at a stop",
    ]
    assert not any(turn_remarks(counted_directions(Router(network).plan(*ends), 0)))
