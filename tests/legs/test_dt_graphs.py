import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from routing.cache import Cache
from routing.legs import dt_graphs
from routing.legs.background import PATIENCE_S, Background
from routing.legs.dt_graphs import DTGraphs
from routing.legs.finder import LegCache, LegFinder
from routing.roads.snapping import snap
from routing.trips.planner import plan_under
from tests.legs.one_timing import TripFinder
from tests.roads.handmade import at, handmade, way

WAIT_S = 60


@pytest.fixture(scope="module")
def network():
    points = {"a": (0, 0), "b": (1000, 0), "c": (1000, 1000), "d": (0, 1000)}
    return handmade(points, way("abc", maxspeed=90), way("cda"), way("ac", maxspeed=10), way("bd"))


def finish_background():
    for thread in threading.enumerate():
        if thread.name == "dtroute-background":
            thread.join(WAIT_S)


def test_the_cache_drops_the_least_recently_used_to_stay_within_its_size():
    cache = Cache(10, len)
    for word in ("four", "five", "four", "seven", "far too long to keep"):
        assert cache.get(word, lambda word=word: word) == word
    assert [cache.peek(word) for word in ("four", "five", "seven")] == ["four", None, "seven"]
    assert cache.size == 9


def test_simultaneous_requests_for_one_source_build_it_once(network, monkeypatch):
    builds, all_asked = [], threading.Barrier(8)
    build = dt_graphs.build_from_access
    monkeypatch.setattr(
        dt_graphs,
        "build_from_access",
        lambda *args, **options: builds.append(threading.Event().wait(0.05)) or build(*args, **options),
    )
    monkeypatch.setattr(dt_graphs, "PAYS_AFTER_TRIPS", 0)
    planner = TripFinder(network)

    def ask(_):
        all_asked.wait(WAIT_S)
        return planner.plan(at(100, 0), at(1000, 900)).front

    with ThreadPoolExecutor(8) as pool:
        assert len({tuple(front) for front in pool.map(ask, range(8))}) == 1
    assert len(builds) == 1


def test_a_source_gets_its_dt_graph_once_it_has_had_enough_trips(network):
    planner = TripFinder(network)
    trips = [planner.plan(at(100, 0), at(1000, 900)) for _ in range(dt_graphs.PAYS_AFTER_TRIPS + 2)]
    assert [trip.stages.dt_graph_state for trip in trips[-4:]] == ["skipped", "skipped", "ready", "ready"]
    assert [trip.stages.dt_graph_cached for trip in trips[-2:]] == [False, True]
    assert trips[0].route(0).geometry == trips[-1].route(0).geometry


def test_a_dt_graph_that_was_dropped_must_pay_again(network, monkeypatch):
    monkeypatch.setattr(dt_graphs, "PAYS_AFTER_TRIPS", 2)
    planner = TripFinder(network, cache=LegCache(DTGraphs(capacity_bytes=10)))  # it keeps none
    states = [planner.plan(at(100, 0), at(1000, 900)).stages.dt_graph_state for _ in range(6)]
    assert states == ["skipped", "skipped", "ready"] * 2


def test_a_failed_build_is_not_kept():
    cache = Cache(10)
    with pytest.raises(ZeroDivisionError):
        cache.get("key", lambda: 1 / 0)
    assert cache.get("key", lambda: "built") == "built"


def test_the_cache_of_dt_graphs_is_bounded_in_bytes(network):
    shared = DTGraphs(capacity_bytes=1000)
    planner = TripFinder(network, cache=LegCache(shared))
    cached = [planner.prepare(snap(network, at(east, 0))).dt_graph_cached for east in [*range(1, 50), 49, 1]]
    assert cached == [False] * 49 + [True, False]
    assert 500 < shared.cache.size <= 1000


@pytest.mark.parametrize(("capacity_bytes", "outcome"), [(10**6, "ready"), (10, "too_large")])
def test_a_slow_dt_graph_builds_in_the_background(network, monkeypatch, capacity_bytes, outcome):
    front = TripFinder(network).plan(at(100, 0), at(1000, 900)).front
    monkeypatch.setattr(dt_graphs, "QUICK_DT_NODES", 0)
    monkeypatch.setattr(dt_graphs, "PAYS_AFTER_TRIPS", 0)
    planner = TripFinder(network, cache=LegCache(DTGraphs(capacity_bytes, Background(clock=lambda: 0))))
    first = planner.plan(at(100, 0), at(1000, 900))
    assert (first.front, first.stages.dt_graph_state) == (front, "building")
    assert planner.prepare(snap(network, at(100, 0))).dt_graph_state == "building"
    finish_background()
    later = planner.plan(at(100, 0), at(1000, 900))
    assert (later.front, later.stages.dt_graph_state) == (front, outcome)


def test_a_large_dt_graph_that_nobody_asked_for_keeps_no_trip_waiting(network, monkeypatch):
    monkeypatch.setattr(dt_graphs, "UNNOTICED_DT_NODES", 0)
    monkeypatch.setattr(dt_graphs, "PAYS_AFTER_TRIPS", 0)
    planner = TripFinder(network, cache=LegCache(DTGraphs(background=Background(clock=lambda: 0))))
    assert planner.plan(at(100, 0), at(1000, 900)).stages.dt_graph_state == "building"
    assert planner.prepare(snap(network, at(100, 0))).dt_graph_state == "ready"


@pytest.mark.parametrize("via", [[], [at(1000, 400)]], ids=["one leg", "a stop"])
def test_only_a_trip_with_stops_has_its_timing_prepared_behind_it(network, via):
    finder = LegFinder(network, cache=LegCache(DTGraphs(background=Background(clock=lambda: 0))))
    assert plan_under(finder, [at(100, 0), *via, at(1000, 900)]).front
    finish_background()
    assert finder.timing.graph.is_prepared == bool(via)


def test_work_starts_on_the_second_asking_reports_progress_and_ends_when_nobody_asks():
    now_s, steps = [0.0], []
    halfway, go_on = threading.Event(), threading.Event()
    background = Background(clock=lambda: now_s[0])

    def work(watch):
        for count in (10, 20, 30):
            watch(count)
            steps.append(count)
            halfway.set()
            go_on.wait(WAIT_S)

    background.ask("dragged past", lambda watch: steps.append("never"))
    background.ask("at rest", work)
    background.ask("at rest", work)
    halfway.wait(WAIT_S)
    assert background.ask("at rest", work) == 10
    now_s[0] += PATIENCE_S + 1
    go_on.set()
    finish_background()
    assert steps == [10]


def test_a_failing_task_does_not_end_the_others(caplog):
    background, done = Background(clock=lambda: 0), []
    for key, work in [("bad", lambda watch: 1 / 0), ("good", done.append)] * 2:
        background.ask(key, work)
    finish_background()
    assert len(done) == 1
    assert "ZeroDivisionError" in caplog.text
