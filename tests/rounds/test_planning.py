"""Plans against an independent checker and brute force, and the remedies for what is left out."""

import random
import signal
from dataclasses import replace
from datetime import timedelta
from itertools import permutations

import pytest

from routing import Edit, InputError, LatLon, Router, Scenario
from routing.rounds import planning, solving
from routing.rounds.day import Break, Client, Costs
from routing.rounds.left_out import with_remedy
from routing.rounds.output.prose import plan_text
from routing.rounds.plan import RELOAD
from routing.rounds.planning import plan_rounds, time_orders
from routing.traffic.driving import Driving
from tests.roads.handmade import at, handmade, way
from tests.rounds.days import Sketch, check
from tests.trips.days import town


@pytest.fixture(scope="module")
def sketch():
    return Sketch(*town(random.Random(1), maxweight="7.5"))


@pytest.fixture(autouse=True)
def _short_searches(monkeypatch):
    monkeypatch.setattr(planning, "usual_iterations", lambda _: 400)


def planned(sketch, clients, vehicles, **options):
    plan = plan_rounds(sketch.router, sketch.day(clients, vehicles), **options)
    check(sketch.router, plan)
    return plan


@pytest.mark.parametrize("seed", range(6))
def test_a_mixed_fleet_keeps_every_limit(sketch, seed):
    rng = random.Random(seed)
    clients, elsewhere = sketch.random_clients(rng, 18), sketch.places[15]
    clients[0] = replace(clients[0], vehicle="Lorry")
    vehicles = [
        *sketch.vehicles(3, capacity=80, volume=2, rest=sketch.lunch(), reload_s=rng.choice((None, 900))),
        *sketch.vehicles(
            1, name="Lorry", driving=Driving.of("lorry"), capacity=200, costs=Costs(80, 0.9, 25)
        ),
        *sketch.vehicles(1, (6, 13), name="North", start=elsewhere, end=rng.choice((None, sketch.places[0]))),
    ]
    plan = planned(sketch, clients, vehicles)
    assert len(plan.left_out) <= 1
    assert all(len(each.trip.front) >= 1 and each.trip.is_whole for each in plan.rounds)


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "count"), [(0, 4), (1, 4), (2, 5), (3, 5), (4, 6)])
def test_one_vehicle_costs_little_more_than_the_best_of_all_orders_and_fronts(sketch, seed, count):
    rng = random.Random(seed)
    spans = [rng.choice(((), (), (8, 10), (9, 12), (None, 9))) for _ in range(count)]
    clients = [
        sketch.client(place, *span) for place, span in zip(rng.sample(range(16), count), spans, strict=True)
    ]
    (timed,) = planned(sketch, clients, sketch.vehicles(1)).rounds
    router, depot, best = Router(sketch.router.network), sketch.places[5], []
    for order in permutations(clients):
        windows, via = [each.window for each in order], [each.position for each in order]
        trip = router.plan(depot, depot, via, stops_s=300, windows=windows, depart=timed.leave)
        best += [Costs().of(*route) for route in trip.front]
    assert timed.cost == pytest.approx(min(best), rel=0.005)


def test_a_van_takes_the_short_road_where_it_would_wait_and_the_fast_one_where_it_must():
    points = {"a": (0, 0), "b": (8000, 0), "c": (4000, 3000)}
    roads = handmade(points, way("ab", maxspeed=20), way("acb", highway="primary", maxspeed=90))
    sketch = Sketch(Router(roads), [at(0, 0), at(8000, 0)] * 3)
    clients = [sketch.client(1, 7, 7.3), sketch.client(0, 10, 10.1)]
    (timed,) = planned(sketch, clients, sketch.vehicles(1, start=at(0, 0), end=None)).rounds
    assert [stop.distance_m for stop in timed.stops] == [10_000, 8000]


def test_a_round_leaves_as_late_as_its_first_window_allows(sketch):
    (timed,) = planned(sketch, [sketch.client(0, 13, 14)], sketch.vehicles(1)).rounds
    assert timed.stops[0].wait_s < 60 < (timed.leave - sketch.window(12).opens).total_seconds()


def test_the_same_day_and_seed_give_the_same_plan(sketch):
    clients = sketch.random_clients(random.Random(7), 15)
    first, again = (planned(sketch, clients, sketch.vehicles(4, capacity=120)) for _ in range(2))
    assert [(each.order, each.leave, each.cost) for each in first.rounds] == [
        (each.order, each.leave, each.cost) for each in again.rounds
    ]


def test_a_load_that_just_fits_does_and_a_reload_takes_the_rest(sketch):
    clients = [sketch.client(place, load=load) for place, load in ((0, 0.1), (1, 0.2), (2, 0.3))]
    assert not planned(sketch, clients[:2], sketch.vehicles(1, capacity=0.3)).left_out
    (timed,) = planned(sketch, clients, sketch.vehicles(1, capacity=0.3, reload_s=600)).rounds
    assert (timed.order.count(RELOAD), len(timed.stops)) == (1, 3)


def test_higher_priorities_are_served_first(sketch):
    clients = [sketch.client(15, load=90, priority=2), *(sketch.client(6, load=30) for _ in range(3))]
    assert [each.client for each in planned(sketch, clients, sketch.vehicles(1, capacity=100)).left_out] == [
        1,
        2,
        3,
    ]


@pytest.mark.parametrize("is_crowded", [False, True])
@pytest.mark.parametrize(
    ("reason", "fields"),
    [
        ("load", {"load": 500}),
        ("load", {"volume": 7, "closes": 7.02}),
        ("window", {"closes": 7.05}),
        ("window", {"opens": 5, "closes": 6}),
        ("shift", {"opens": 16.9}),
        ("no_vehicle", {"load": 99, "vehicle": "1"}),
    ],
)
def test_each_remedy_serves_its_client_once_applied(sketch, reason, fields, is_crowded):
    others = [sketch.client(place, load=60 if is_crowded else 10, priority=1) for place in (1, 2, 9)]
    plan = planned(sketch, [sketch.client(15, **fields), *others], sketch.vehicles(1, capacity=100, volume=5))
    assert plan.left_out[0].reason == reason
    for each in plan.left_out:
        assert each.remedies
        for remedy in each.remedies:
            after = plan_rounds(sketch.router, with_remedy(plan.day, each.client, remedy))
            check(sketch.router, after)
            assert each.client not in [other.client for other in after.left_out], remedy


@pytest.mark.parametrize(
    "fields",
    [{"opens": 6, "closes": 6.5}, {"load": 120}, {"load": 120, "vehicle": "1"}, {"load": 99, "vehicle": "1"}],
)
def test_no_remedy_adds_a_vehicle_while_one_stands_idle(sketch, fields):
    clients = [sketch.client(15, **fields), sketch.client(1, load=60, priority=1, vehicle="1")]
    plan = planned(sketch, clients, sketch.vehicles(2, capacity=100))
    (left_out,) = plan.left_out
    assert {remedy.more_vehicles for remedy in left_out.remedies} == {0}
    for remedy in left_out.remedies:
        assert plan_rounds(sketch.router, with_remedy(plan.day, 0, remedy)).left_out == (), remedy


def test_a_stop_with_no_road_or_no_position_is_named_and_the_rest_is_planned():
    roads = handmade({"a": (0, 0), "b": (2000, 0), "c": (4000, 0)}, way("ab"), way("bc", maxweight=3.5))
    sketch = Sketch(Router(roads), [at(2000, 0), at(4000, 0), LatLon(lat=1, lon=1)] + [at(0, 0)] * 3)
    clients = [*map(sketch.client, range(3)), Client(name="Typo", position=None, fault="Line 5 is bad.")]
    plan = planned(sketch, clients, sketch.vehicles(1, driving=Driving.of("lorry")))
    assert [each.reason for each in plan.left_out] == ["no_road", "no_road", "unreadable"]
    remedy = plan.left_out[0].remedies[0]
    assert len(plan_rounds(sketch.router, with_remedy(plan.day, 1, remedy)).rounds[0].stops) == 2


def behind_a_closure(hours):
    closed = {"motor_vehicle:conditional": f"no @ ({hours})"}
    roads = handmade({"a": (0, 0), "b": (2000, 0), "c": (4000, 0)}, way("ab"), way("bc", **closed))
    return Sketch(Router(roads), [at(1000, 0), at(3900, 0)] + [at(0, 0)] * 4)


def test_a_round_waits_for_a_closed_road_to_open():
    sketch = behind_a_closure("06:00-11:00")
    plan = planned(sketch, [sketch.client(0), sketch.client(1)], sketch.vehicles(1))
    assert (plan.left_out, plan.rounds[0].leave.hour in (10, 11)) == ((), True)
    early = planned(sketch, [sketch.client(0, 8, 9), sketch.client(1)], sketch.vehicles(2))
    assert (early.left_out, len(early.rounds)) == ((), 2)


def test_the_search_orders_stops_whose_road_is_open_only_in_the_morning(monkeypatch):
    monkeypatch.setattr(solving, "_MOST_FITTED", 0)
    sketch = behind_a_closure("11:00-19:00")
    assert not planned(sketch, [sketch.client(place) for place in (0, 1, 1, 1)], sketch.vehicles(1)).left_out


def test_a_stop_that_is_far_from_its_road_is_named():
    sketch = Sketch(
        Router(handmade({"a": (0, 0), "b": (2000, 0)}, way("ab"))), [at(900, 450)] + [at(0, 0)] * 5
    )
    [warning] = planned(sketch, [sketch.client(0, name="Farm")], sketch.vehicles(1, end=None)).warnings
    assert (warning.code, warning.message[:15]) == ("moved_far", "Farm: The point")


def remedies_that_work(sketch, client, vehicles):
    plan = planned(sketch, [client], vehicles)
    for remedy in (remedies := plan.left_out[0].remedies):
        assert not plan_rounds(sketch.router, with_remedy(plan.day, 0, remedy)).left_out
    return [(each.window, each.shift) for each in remedies]


def test_a_window_in_a_closure_or_across_the_break_is_moved():
    sketch = behind_a_closure("12:00-18:00")
    assert ("07:00-08:00", None) in remedies_that_work(sketch, sketch.client(1, 13, 14), sketch.vehicles(1))
    resting = sketch.vehicles(1, rest=Break(2700, sketch.window(12, 12)))
    long_stop = sketch.client(0, 9, 9.5, service_s=4 * 3600)
    assert remedies_that_work(sketch, long_stop, resting) == [("07:00-08:00", None)]


def test_a_night_shift_is_written_as_people_type_it(sketch):
    night = sketch.vehicles(1, (22, 30))
    assert remedies_that_work(sketch, sketch.client(5, 29.5, 30, service_s=3500), night) == [
        (None, "22:00-06:30")
    ]
    assert " Wed 01:00-02:00 " in plan_text(
        planned(sketch, [sketch.client(1, 22, 23), sketch.client(2, 25, 26)], night)
    )


def test_todays_plan_is_not_given_back_if_it_reloads_where_no_vehicle_may(sketch):
    clients = [sketch.client(trip, load=10, vehicle="1", order=trip, trip=trip) for trip in (1, 2)]
    plan = planned(sketch, clients, sketch.vehicles(1, capacity=10))
    assert (RELOAD in plan.today.rounds[0].order, len(plan.left_out)) == (True, 1)


def test_todays_plan_is_timed_as_it_stands_and_never_beats_the_new_one(sketch):
    given = [(15, None, None), (0, 7, 7.6), (14, None, None)]
    clients = [sketch.client(*each, vehicle="1", order=number) for number, each in enumerate(given)]
    plan = planned(sketch, clients, sketch.vehicles(1))
    assert (plan.today.rounds[0].order, [stop.client for stop in plan.today.late_stops]) == ((0, 1, 2), [1])
    assert plan.rounds[0].order[0] == 1
    again = time_orders(sketch.router, plan.day, {0: plan.rounds[0].order})
    assert (again.cost, again.late_stops) == (plan.cost, [])
    with pytest.raises(InputError, match="twice"):
        time_orders(sketch.router, plan.day, {0: (1, 1)})


def test_a_locked_round_stays_and_a_scenario_applies(sketch):
    clients = [sketch.client(place) for place in (0, 15, 3, 12)]
    plan = planned(sketch, clients, sketch.vehicles(2), locked={1: (1, 0)})
    assert [sorted(plan.rounds[0].order), plan.rounds[1].order] == [[2, 3], (1, 0)]
    slow = sketch.router.under(Scenario([Edit(everything=True, factor=2)]))
    assert time_orders(slow, plan.day, {1: (1, 0)}).rounds[0].back > plan.rounds[1].back + timedelta(
        minutes=10
    )


@pytest.mark.parametrize("when", ["roads", "ordering"])
def test_ctrl_c_keeps_the_best_plan_so_far(sketch, when):
    def interrupt(stage, share):
        if stage == when:
            signal.raise_signal(signal.SIGINT)

    clients = sketch.random_clients(random.Random(3), 12)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a run in the background ignores it
    try:
        plan = planned(sketch, clients, sketch.vehicles(5), seconds=20, progress=interrupt)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert ([notice.code for notice in plan.warnings], bool(plan.rounds)) == (["stopped_early"], True)
