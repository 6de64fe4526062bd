"""Days with windows, against brute force, and what must hold between two answers."""

import random
from collections import Counter
from dataclasses import replace
from datetime import timedelta

import pytest

from routing import BudgetError, Edit, InputError, Router, Scenario
from routing.output.directions import directions
from routing.output.prose import summary
from routing.trips import Seconds
from tests.roads.handmade import at, handmade, way
from tests.trips.days import TUESDAY, brute_force, random_day, town

MINUTE = timedelta(minutes=1)


def days(count, seed=0, **tags):
    rng = random.Random(seed)
    router, places = town(rng, **tags)
    return [(router, *random_day(rng, places)) for _ in range(count)]


def test_the_front_is_that_of_brute_force():
    seen = Counter()
    for router, points, options in days(60):
        trip, best = router.plan(*points, **options), []
        for route in sorted(brute_force(router, points, **options)):
            if not best or route[1] < best[-1][1] - 0.02:
                best.append(route)
        assert [distance_m for distance_m, _ in trip.front] == [route[0] for route in best]
        assert trip.allow_s == pytest.approx([route[1] for route in best], abs=1.02)
        assert [time_s for _, time_s in trip.front] == pytest.approx([route[2] for route in best], abs=0.02)
        assert trip.status() == ("ok" if best else "too_tight")
        assert bool(trip.missed) == (not best)
        seen["missed"] += not best
        seen["choice"] += len(best) > 2
        seen["wait"] += bool(best) and any(visit.wait_s for visit in trip.route(0).timetable)
        seen["levels"] += len({each.level for each in trip.schedules}) > 2
    assert min(seen.values()) >= 3, seen


def test_a_timetable_adds_up_and_keeps_its_promises():
    for router, points, options in days(30, seed=1):
        trip = router.plan(*points, **options)
        for index, (distance_m, time_s) in enumerate(trip.front):
            route, left = trip.route(index, trip.allow_s[index]), trip.depart
            assert sum(visit.distance_m for visit in route.timetable) == pytest.approx(distance_m)
            assert sum(step.time_s for step in directions(route)) == pytest.approx(time_s)
            for visit in route.timetable:
                assert (visit.arrive - left).total_seconds() == pytest.approx(visit.time_s, abs=1)
                assert visit.start == max(visit.arrive, visit.window.opens or visit.arrive)
                assert visit.leave == visit.start + timedelta(seconds=visit.service_s)
                assert visit.late_s == 0
                assert (
                    visit.on_time_chance is None or visit.on_time_chance >= options["confidence"] / 100 - 1e-3
                )
                assert visit is route.timetable[-1] or visit.leave_by >= visit.leave - timedelta(seconds=1)
                left = visit.leave


def test_a_window_that_is_wide_open_changes_nothing():
    for router, points, options in days(10, seed=2):
        wide, none = (
            router.plan(*points, **options | {"windows": each}) for each in (["05:00-23:00"] * 3, ())
        )
        assert (wide.front, wide.allow_s) == (none.front, none.allow_s)


@pytest.mark.parametrize("at_most", [{}, {"turns": 99}])
def test_a_partial_front_and_loose_budgets_give_the_whole_fronts_routes(at_most):
    for router, points, options in days(15, seed=3):
        whole, budgeted = (router.plan(*points, **options, at_most=each) for each in ({}, at_most))
        assert (budgeted.front, budgeted.allow_s, budgeted.status()) == (
            whole.front,
            whole.allow_s,
            whole.status(),
        )
        for allow_s in whole.allow_s[::2]:
            part = router._router.plan(
                replace(budgeted.itinerary, limit=Seconds(allow_s), whole_front_dt_nodes=0)
            )
            assert [part.front[part.select()], part.front[-1]] == [
                whole.front[whole.select(allow_s)],
                whole.front[-1],
            ]


def test_a_slower_road_never_gives_a_quicker_day():
    for router, points, options in days(15, seed=4):
        # At night one level of traffic holds for hours, so no leg moves into a better one.
        shift = timedelta(hours=5)
        windows = [each and tuple(end and end - shift for end in each) for each in options["windows"]]
        options |= {"depart": options["depart"] - shift, "windows": windows}
        usual, slow = (
            each.plan(*points, **options)
            for each in (router, router.under(Scenario([Edit(everything=True, factor=1.1)])))
        )
        assert not slow.front or slow.allow_s[-1] >= usual.allow_s[-1]
        assert not slow.front or slow.front[0][0] >= usual.front[0][0]


def applied(options, remedies):
    options = options | {"windows": list(options["windows"]), "at_most": dict(options["at_most"])}
    for remedy in remedies:
        if remedy.limit == "window":
            number, _, window = remedy.value.partition("=")
            options["windows"][int(number) - 1] = window
        elif remedy.limit in options["at_most"]:
            options["at_most"][remedy.limit] = remedy.value
        else:
            options[remedy.limit] = () if remedy.limit == "avoid" else remedy.value
    return options


@pytest.mark.slow
def test_every_remedy_once_applied_gives_a_route():
    seen, rng = Counter(), random.Random(5)
    for router, points, options in days(45, seed=5, toll="yes", maxweight="7.5"):
        limit_s, depart = 60 * rng.randrange(70, 130), options.pop("depart")
        options |= rng.choice((
            {"depart": depart},
            {"depart": depart, "limit_s": limit_s},
            {"arrive": depart + timedelta(seconds=limit_s), "limit_s": limit_s},
            {"arrive": depart + timedelta(seconds=limit_s)},
        ))  # fmt: skip
        options |= {"at_most": rng.choice(({}, {"turns": rng.randrange(2, 8)}, {"toll": 0}))}
        options |= rng.choice(({}, {"avoid": ["tolls"]}, {"vehicle": "lorry"}))
        trip = router.plan(*points, **options)
        remedies = trip.all_remedies()
        assert trip.status() != "ok" or not (remedies.single or remedies.combined)
        for changes in (*([each] for each in remedies.single), *remedies.combined):
            changed = applied(options, changes)
            if "limit_s" not in options and "arrive" in options and "limit_s" in changed:
                changed["arrive"] = trip.depart + timedelta(seconds=changed.pop("limit_s"))
            assert router.plan(*points, **changed).status() == "ok", (options, changes)
            seen.update(each.limit for each in changes)
            seen["two"] += len({each.limit for each in changes}) > 1
    assert seen.keys() >= {"depart", "window", "limit_s", "turns", "avoid", "vehicle"}, seen
    assert seen["two"]


def test_the_departure_that_would_do_is_the_latest():
    found = 0
    for router, points, options in days(40, seed=6):
        for remedy in router.plan(*points, **options).remedies():
            if remedy.limit == "depart":
                found, depart = found + 1, router.plan(*points, **options | {"depart": remedy.value}).depart
                while (depart := depart + MINUTE).replace(tzinfo=None) <= options["depart"]:
                    assert router.plan(*points, **options | {"depart": depart}).status() == "too_tight"
    assert found >= 3


@pytest.mark.slow
@pytest.mark.parametrize("via_count", [0, 2])
def test_an_arrival_alone_gives_the_latest_minute_that_trying_them_all_does(via_count):
    rng = random.Random(7)
    router, places = town(rng, motor_vehicle__conditional="no @ (07:00-07:40,08:00-08:20)")
    for _ in range(12):
        source, *via, destination = rng.sample(places, via_count + 2)
        arrive = TUESDAY + timedelta(hours=7, minutes=rng.randrange(100))
        advised = router.plan(source, destination, via, stops_s=[300] * via_count, arrive=arrive)
        depart = arrive
        while (
            trip := router.plan(
                source, destination, via, stops_s=[300] * via_count, depart=depart, arrive=arrive
            )
        ).select() != 0:
            depart -= MINUTE
        assert (advised.depart, advised.front, advised.select()) == (trip.depart, trip.front, 0)


def test_an_arrival_with_windows_leaves_in_time_if_any_departure_does():
    for router, points, options in days(25, seed=8):
        arrive = options.pop("depart") + timedelta(minutes=150)
        advised = router.plan(*points, **options, arrive=arrive)
        again = router.plan(*points, **options, depart=advised.depart, arrive=arrive)
        early = router.plan(*points, **options, depart=arrive - timedelta(hours=5), arrive=arrive)
        assert (advised.front, advised.status()) == (again.front, early.status())
        assert (
            advised.status() != "ok"
            or advised.shortest_within().distance_m == early.shortest_within().distance_m
        )


LOOP = {"a": (-500, 0), "b": (0, 0), "c": (1000, 0), "d": (0, 400), "e": (1000, 400), "f": (1500, 0)}


def closing_town():
    closes = way("bc", name="Direct Road", motor_vehicle__conditional="no @ (07:00-09:00)")
    return Router(handmade(LOOP, way("ab"), closes, way("bdec"), way("cf")))


@pytest.mark.parametrize(
    ("depart", "stop_s", "distance_m", "codes"),
    [
        ("06:30", 600, 2000, []),
        ("06:30", 3600, 2800, []),
        ("08:30", 3600, 2000, []),
        ("06:58:30", 0, 2000, ["rule_changes"]),
    ],
)
def test_a_leg_obeys_the_rules_of_its_own_hour(depart, stop_s, distance_m, codes):
    options = {"depart": f"2037-01-13T{depart}", "stops_s": stop_s}
    trip = closing_town().plan(at(-500, 0), at(1500, 0), [at(-400, 0)], **options)
    assert (trip.front[0][0], [notice.code for notice in trip.notices(0)]) == (distance_m, codes)


def test_a_departure_that_has_passed_is_told():
    for day, codes in (("2020-01-14", ["departure_passed"]), ("2037-01-13", [])):
        trip = closing_town().plan(at(-500, 0), at(1500, 0), arrive=f"{day}T12:00")
        assert [notice.code for notice in trip.warnings] == codes


def test_a_hundred_stops_get_the_limits_route_where_the_front_is_too_large():
    rng = random.Random(9)
    router, places = town(rng)
    source, *via, destination = rng.choices(places, k=102)
    trip = router.plan(source, destination, via)
    middle = len(trip.front) // 2
    part = router._router.plan(
        replace(trip.itinerary, limit=Seconds(trip.allow_s[middle])).for_its_limit(is_hurried=True)
    )
    assert (part.front, part.is_whole) == ([trip.front[middle], trip.front[-1]], False)
    with pytest.raises(BudgetError, match="plan it with that limit"):
        part.select(1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"windows": ["9-10"]}, "needs a departure"),
        ({"windows": ["9-10"] * 2, "depart": "08:00"}, "not 2 for 1"),
    ],
)
def test_windows_that_do_not_fit_the_trip_are_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        closing_town().plan(at(-500, 0), at(1500, 0), [at(0, 0)], **options)


def test_a_stop_behind_a_timed_closure_is_offered_a_later_departure():
    closed = {"motor_vehicle:conditional": "no @ (06:00-11:00)"}
    router = Router(handmade({"a": (0, 0), "b": (2000, 0), "c": (4000, 0)}, way("ab"), way("bc", **closed)))

    def leaving(depart):
        return router.plan(at(0, 0), at(0, 0), [at(3900, 0)], windows=["14-15"], depart=depart)

    [remedy] = leaving("2037-01-13T08:00").remedies()
    assert (remedy.limit, remedy.value[11:16], leaving(remedy.value).status()) == ("depart", "11:00", "ok")
    assert summary(leaving("2037-01-13T08:00"), None).endswith("Possible with a departure at 11:00.")
