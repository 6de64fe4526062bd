"""Budgets for turns and kinds of road, checked against every walk of a small town."""

import random
from dataclasses import replace
from itertools import pairwise, product

import pytest

from routing import BudgetError, Edit, InputError, Router, Scenario
from routing.cancelling import AbandonedError, is_abandoned
from routing.output import route_answer, summary
from routing.traffic import Times
from routing.trips import Constraints, Itinerary, PercentOverFastest, ScenarioRouter, Seconds
from routing.trips.budgets import read_budgets
from tests.roads.handmade import at, handmade, way

NAMES = dict(zip(product(range(3), range(3)), "abcdefghi", strict=True))
LINE = {"a": (0, 0), "b": (200, 0), "c": (1200, 0), "d": (1400, 0), "x": (200, 400), "y": (1200, 400)}
ENDS = at(0, 0), at(1400, 0)


def grid_town(rng):
    """Return a 3 by 3 grid with uneven blocks, and each street's metres, seconds and tolled metres."""
    xs, ys = ([0, a, a + b] for a, b in ([rng.randrange(3, 12) * 100 for _ in "ab"] for _ in "xy"))
    points = {name: (xs[i], ys[j]) for (i, j), name in NAMES.items()}
    streets, ways = {}, []
    for one, other in product(NAMES, NAMES):
        if (other[0] - one[0], other[1] - one[1]) in ((1, 0), (0, 1)):
            metres = xs[other[0]] - xs[one[0]] + ys[other[1]] - ys[one[1]]
            speed, is_toll = rng.choice((18, 36, 72)), rng.random() < 0.4
            streets[one, other] = streets[other, one] = metres, metres * 3.6 / speed, metres * is_toll
            ways.append(way(NAMES[one] + NAMES[other], maxspeed=speed, toll="yes" if is_toll else None))
    return handmade(points, *ways), points, streets


def simple_paths(streets, path, goal):
    if path[-1] == goal:
        yield path
        return
    for one, other in streets:
        if one == path[-1] and other not in path:
            yield from simple_paths(streets, [*path, other], goal)


def sums_of(streets, path):
    """Metres, seconds, tolled metres and turns. A corner of the grid is a bend, and no turn."""
    headings = [(b[0] - a[0], b[1] - a[1]) for a, b in pairwise(path)]
    turns = sum(a != b and 1 in node for (a, b), node in zip(pairwise(headings), path[1:], strict=False))
    return *(sum(streets[step][i] for step in pairwise(path)) for i in range(3)), turns


def front_of(routes):
    front = []
    for metres, seconds in sorted(routes):
        if not front or seconds < front[-1][1]:
            front.append((metres, seconds))
    return front


@pytest.mark.parametrize("via", [[], [(1, 1)]], ids=["direct", "with a stop"])
def test_fronts_under_budgets_equal_brute_force(via):
    bitten = 0
    for seed in range(25):
        rng = random.Random(seed)
        network, points, streets = grid_town(rng)
        stops = [(0, 1), *via, rng.choice([(2, 1), (1, 2), (1, 0)])]
        legs = [
            [sums_of(streets, path) for path in simple_paths(streets, [a], b)] for a, b in pairwise(stops)
        ]
        routes = [[sum(column) for column in zip(*each, strict=True)] for each in product(*legs)]
        source, *between, destination = (at(*points[NAMES[stop]]) for stop in stops)
        router = Router(network)
        for turns, toll_m in product((0, 1, 2, 9), (0, 900, 9000)):
            trip = router.plan(source, destination, between, at_most={"turns": turns, "toll": toll_m})
            assert trip.front == front_of((m, s) for m, s, toll, n in routes if toll <= toll_m and n <= turns)
            for index, cost in enumerate(trip.front):
                uses = trip.uses(index)
                assert [*cost, uses["toll"], uses["turns"]] in routes
            bitten += bool(trip.front) and trip.front != front_of(route[:2] for route in routes)
    assert bitten > 20


@pytest.mark.slow
def test_a_budget_that_does_not_bite_changes_nothing():
    router, rng = Router.open(), random.Random(3)
    for depart in (None, "Mon 08:30", None, "Mon 08:30"):
        a, b, c = (f"{rng.uniform(-29.97, -29.94)},{rng.uniform(-71.345, -71.335)}" for _ in range(3))
        free = router.plan(a, b, [c], depart=depart, stops_s=60)
        loose = router.plan(a, b, [c], depart=depart, stops_s=60, at_most="turns=500, toll=900km")
        assert loose.front == free.front
        turns = loose.uses(0)["turns"]
        assert (
            router.plan(a, b, [c], depart=depart, stops_s=60, at_most={"turns": turns}).front[0]
            == free.front[0]
        )
        tight = router.plan(a, b, [c], depart=depart, at_most={"turns": turns - 1})
        assert all(tight.uses(index)["turns"] < turns for index in range(len(tight.front)))


def bypass(**tags):
    return handmade(
        LINE,
        way("ab", maxspeed=36),
        way("bc", maxspeed=36, **tags),
        way("cd", maxspeed=36),
        way("bxyc", maxspeed=36),
    )


@pytest.mark.parametrize(
    ("tags", "budget", "avoided"),
    [
        ({"toll": "yes"}, "toll", "tolls"),
        ({"toll:motorcar": "yes", "toll": "no"}, "toll", "tolls"),
        ({"surface": "gravel;asphalt"}, "unpaved", "unpaved"),
        ({"tracktype": "grade3"}, "unpaved", "unpaved"),
        ({"highway": "motorway"}, "motorway", "motorways"),
    ],
)
def test_each_kind_of_road_is_budgeted_inclusively_or_avoided(tags, budget, avoided):
    router = Router(bypass(**tags))
    assert router.plan(*ENDS, at_most=[f"{budget}=1km"]).front == [(1400, 140)]
    assert router.plan(*ENDS, at_most=[f"{budget}=999m"]).front == [(2200, 220)]
    assert router.plan(*ENDS, avoid=[avoided]).front == [(2200, 220)]
    assert router.plan(*ENDS, avoid=[avoided], depart="Mon 08:00").front[0][0] == 2200
    assert router.plan(*ENDS).uses(0)[budget] == 1000


def test_a_part_of_a_road_counts_by_its_length():
    router = Router(bypass(toll="yes"))
    assert router.plan(at(900, 0), at(1400, 0), at_most={"toll": 300}).front == [(500, 50)]
    assert router.plan(at(900, 0), at(1400, 0), at_most={"toll": 299}).front == []


def test_budgets_follow_a_scenario():
    router = Router(bypass(toll="yes"), Scenario([Edit(osm_way_id=4, closed=True)]))
    assert router.plan(*ENDS, at_most={"toll": 0}).front == []


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"at_most": "toll=0", "limit_s": 150}, "Possible with 1 km of toll road, or with 2 more minutes."),
        ({"at_most": "toll=0,turns=1"}, "Possible with 1 km of toll road, or with 2 turns."),
        ({"avoid": "tolls", "limit_s": 200}, "Possible with 1 more minute, or with toll roads."),
        (
            {"at_most": "toll=0,turns=0", "limit_s": 10},
            "Possible with 1 km of toll road and 3 more minutes, or with 2 turns and 4 more minutes.",
        ),
    ],
)
def test_it_says_what_would_do(options, words):
    trip = Router(bypass(toll="yes")).plan(*ENDS, **options)
    assert summary(trip, None) == f"No route keeps all the limits. {words}"


@pytest.mark.parametrize("at_most", [{}, {"turns": 40}])
@pytest.mark.parametrize("depart", [None, "Mon 08:30"])
def test_a_hurried_answer_is_the_whole_fronts_and_says_that_it_is_a_part(at_most, depart):
    router = ScenarioRouter.of(Router.open()._network)
    request = Itinerary.parse(
        router.network,
        ("-29.9533,-71.3395", "-29.9027,-71.2519"),
        Times(depart=depart),
        Constraints.of(at_most),
    )
    whole = router.plan(request)
    assert len(whole.front) > 3
    for limit_s in (whole.allow_s[1], whole.allow_s[1] - 0.001, whole.allow_s[-1], whole.allow_s[-1] - 1):
        part = router.plan(replace(request, limit=Seconds(limit_s), whole_front_dt_nodes=1))
        chosen = whole.select(limit_s)
        assert part.front == list(
            dict.fromkeys([whole.front[-1 if chosen is None else chosen], whole.front[-1]])
        )
        assert not route_answer(part, None)["front_is_whole"]
        with pytest.raises(BudgetError, match="plan it with that limit"):
            part.shortest_within(limit_s + 60)
    part = router.plan(replace(request, limit=PercentOverFastest(2), whole_front_dt_nodes=1))
    assert part.front[0] == whole.front[whole.select(1.02 * whole.allow_s[-1])]


def test_a_search_stops_when_nobody_waits():
    token = is_abandoned.set(lambda: True)
    try:
        with pytest.raises(AbandonedError):
            Router(bypass()).plan(*ENDS, at_most="turns=3")
    finally:
        is_abandoned.reset(token)


def test_budgets_are_read_as_people_write_them():
    assert read_budgets(["Turns = 8; tolls:3 km", "unpaved=0,motorway=1mi"]) == {
        "turns": 8, "toll": 3000, "unpaved": 0, "motorway": 1609.344,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("toll=3", "a distance with its unit"),
        ("toll=-1km", "a distance with its unit"),
        ("turns=2.5", "whole number"),
        ("turns", "whole number"),
        ("lights=3", "'lights' has no budget"),
        ("turns=3,turns=4", "given twice"),
    ],
)
def test_a_bad_budget_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_budgets(text)
