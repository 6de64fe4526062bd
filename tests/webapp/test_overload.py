"""The real waitress server, in this process, with a planner that is held up at will."""

import json
import socket
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, closing, contextmanager
from contextvars import copy_context
from http.client import HTTPConnection
from itertools import islice
from queue import Queue
from types import SimpleNamespace

import psutil
import pytest

from routing.cache import Cache
from routing.cancelling import AbandonedError, WorkPool, is_abandoned
from routing.legs import finder
from routing.trips import ScenarioRouter
from tests.roads.handmade import handmade, way
from webapp.app import create_app
from webapp.server import lanes, listening, process
from webapp.server.sockets import Sockets
from webapp.server.withdrawing import GONE_KEY

FRONT = "/api/v1/front?from=0,10&to=0,10.005"
ROUTE = FRONT.replace("front", "route")
FLEET = b"from,to\n" + b'"0,10","0,10.005"\n' * 5
ROAD = handmade({"a": (0, 0), "b": (1000, 0), "c": (1000, 500)}, way("abc"))


@contextmanager
def served():
    sockets = Sockets()
    server = process.server_for(create_app(ROAD, offline=True), listening.listen("127.0.0.1", 0), sockets)
    thread = threading.Thread(target=sockets.run, daemon=True)
    thread.start()
    try:
        yield server
    finally:
        server.task_dispatcher.shutdown()
        server.trigger.pull_trigger(sockets.close)
        thread.join()


@pytest.fixture
def serve():
    """`serve()` gives a running server."""
    with ExitStack() as stack:
        yield lambda: stack.enter_context(served())


def connect(server):
    return closing(HTTPConnection("127.0.0.1", server.effective_port, timeout=60))


def answer(connection):
    reply = connection.getresponse()
    reply.read()
    return reply.status, reply.getheader("Retry-After")


def ask(server, path):
    with connect(server) as connection:
        connection.request("GET", path)
        return answer(connection)


@pytest.mark.parametrize(
    ("trip", "waiting"), [(ROUTE, lanes.MAX_WORK["trips"].waiting), (FRONT, lanes.SHORT_QUEUE)]
)
def test_a_full_lane_refuses_at_once_while_the_rest_answers(serve, monkeypatch, trip, waiting):
    bounds, extra = lanes.MAX_WORK["trips"], 20
    monkeypatch.setitem(lanes.MAX_WORK, "trips", lanes.Bounds(bounds.at_once, bounds.waiting, wait_s=60))
    server, released, working, plan = serve(), threading.Event(), [], ScenarioRouter.plan

    def held_up(*arguments):
        working.append(1)
        released.wait(60)
        return plan(*arguments)

    monkeypatch.setattr(ScenarioRouter, "plan", held_up)
    count = bounds.at_once + waiting + extra
    with ThreadPoolExecutor(count) as pool:
        replies = as_completed([pool.submit(ask, server, trip) for _ in range(count)])
        try:
            assert [reply.result() for reply in islice(replies, extra)] == [(503, "1")] * extra
            for path in ("/api/v1/health", "/", "/static/logo.svg", "/page/jobs", "/api/v1/roads"):
                assert ask(server, path) == (200, None)
            assert len(working) == bounds.at_once
        finally:
            released.set()
        assert {reply.result() for reply in replies} == {(200, None)}


def test_a_drag_may_queue_behind_as_many_as_have_just_been_answered(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 0)
    monkeypatch.setattr(lanes, "time", clock)
    lane = lanes.Lane(lanes.Bounds(at_once=1, waiting=64, wait_s=60))
    for _ in range(20):
        lane.run(str)
    lane._inside = 1 + 20
    assert lane.run(lambda: "answered", is_hurried=True) == "answered"
    lane._inside += 2
    assert lane.run(str, is_hurried=True).status_code == 503
    lane._inside -= 2
    clock.monotonic = lambda: 2 * lanes.MAX_HURRIED_WAIT_S
    assert lane.run(str, is_hurried=True).status_code == 503


def test_a_request_whose_client_has_gone_is_not_started(serve, monkeypatch):
    monkeypatch.setitem(lanes.MAX_WORK, "trips", lanes.Bounds(at_once=1, waiting=8, wait_s=60))
    server, released, planned, plan = serve(), threading.Event(), [], ScenarioRouter.plan
    submit, submitted = ThreadPoolExecutor.submit, threading.Semaphore(0)
    monkeypatch.setattr(ThreadPoolExecutor, "submit", lambda *task: (submit(*task), submitted.release())[0])
    monkeypatch.setattr(
        ScenarioRouter, "plan", lambda *trip: (planned.append(1), released.wait(60), plan(*trip))[2]
    )
    closed = threading.Event()
    server._map._on_close = closed.set
    with connect(server) as first, connect(server) as withdrawn, connect(server) as last:
        for connection in (first, withdrawn, last):
            connection.request("GET", FRONT)
            assert submitted.acquire(timeout=60)
        withdrawn.close()
        assert closed.wait(60)
        released.set()
        assert [answer(first), answer(last)] == [(200, None)] * 2
    assert len(planned) == 2


def test_a_running_trip_stops_when_its_client_goes(monkeypatch):
    client, legs, search_leg = create_app(ROAD, offline=True).test_client(), [], finder.search_leg
    with_stop = f"{FRONT}&via=0,10.002&depart=03:00"
    monkeypatch.setattr(finder, "search_leg", lambda *leg: legs.append(1) or search_leg(*leg))
    reply = client.get(with_stop, environ_base={GONE_KEY: lambda: bool(legs)})
    assert (reply.json["error"]["code"], len(legs)) == ("abandoned", 1)


def test_work_past_its_time_is_stopped_with_advice(monkeypatch):
    monkeypatch.setitem(lanes.MAX_WORK, "files", lanes.Bounds(at_once=1, waiting=1, wait_s=60, run_s=-1))
    reply = create_app(ROAD, offline=True).test_client().post("/page/fleet/trips", data=FLEET)
    assert (reply.status_code, reply.json["error"]["code"]) == (422, "over_budget")
    assert "use the commands" in reply.json["error"]["message"]


def test_an_upload_stops_when_its_connection_closes(serve, monkeypatch):
    server, closed, planning, plan = serve(), threading.Event(), threading.Semaphore(0), ScenarioRouter.plan
    server._map._on_close = closed.set
    monkeypatch.setattr(
        ScenarioRouter, "plan", lambda *trip: (planning.release(), closed.wait(60), plan(*trip))[2]
    )
    answered, answer_if_awaited = Queue(), lanes.answer_if_awaited
    monkeypatch.setattr(
        lanes, "answer_if_awaited", lambda most_s: answered.put(r := answer_if_awaited(most_s)) or r
    )
    with connect(server) as gone:
        gone.request("POST", "/page/fleet/trips?at_most=turns=5", FLEET)
        assert planning.acquire(timeout=60)
    assert answered.get(timeout=60).json["error"]["code"] == "abandoned"
    assert not planning.acquire(blocking=False)


def test_whoever_waits_for_an_abandoned_build_takes_it_over():
    cache, building, waiting = Cache(1), threading.Event(), threading.Event()

    def abandoned_build():
        building.set()
        waiting.wait(60)
        raise AbandonedError

    def wait_for_it(has_gone):
        building.wait(60)
        is_abandoned.set(has_gone)
        return cache.get("key", lambda: "built")

    with WorkPool(2) as pool:
        first = pool.submit(cache.get, "key", abandoned_build)
        assert isinstance(pool.submit(wait_for_it, lambda: True).exception(), AbandonedError)
        assert pool.submit(wait_for_it, waiting.set).result() == "built"
        assert isinstance(first.exception(), AbandonedError)


def test_a_pool_starts_no_task_of_abandoned_work():
    done = []

    def work():
        is_abandoned.set(lambda: bool(done))
        with WorkPool(1) as pool:
            list(pool.map(done.append, range(5)))

    with pytest.raises(AbandonedError):
        copy_context().run(work)
    assert done == [0]


def test_an_idle_connection_is_closed(serve, monkeypatch):
    monkeypatch.setattr(process, "IDLE_CONNECTION_S", 0)
    with socket.create_connection(("127.0.0.1", serve().effective_port), timeout=60) as idle:
        assert idle.recv(1) == b""


def test_waiting_has_an_end_and_a_failure_frees_its_place(monkeypatch):
    lane = lanes.Lane(lanes.Bounds(at_once=1, waiting=1, wait_s=0.5))
    began, released, done = threading.Event(), threading.Event(), []
    with ThreadPoolExecutor(1) as pool:
        slow = pool.submit(lane.run, lambda: began.set() or released.wait(60))
        assert began.wait(60)
        late = lane.run(lambda: done.append(1))
        released.set()
    assert (late.status_code, slow.result(), done) == (503, True, [])

    monkeypatch.setitem(lanes.MAX_WORK, "trips", lanes.Bounds(at_once=1, waiting=0, wait_s=60))
    client = create_app(ROAD, offline=True).test_client()
    assert set(lanes.LANE_BY_RULE) <= {rule.rule for rule in client.application.url_map.iter_rules()}
    monkeypatch.setattr(ScenarioRouter, "plan", lambda *_: 1 / 0)
    assert [client.get(FRONT).status_code for _ in range(2)] == [500, 500]


@pytest.mark.slow
def test_fifty_browsers_are_all_served_and_a_long_queue_is_shed(serve, monkeypatch):
    monkeypatch.setattr(process, "THREADS", 0)
    server, count = serve(), 50 * 6
    queued, add_task = threading.Semaphore(0), server.add_task
    server.add_task = lambda task: (add_task(task), queued.release())
    with ExitStack() as stack:
        connections = [stack.enter_context(connect(server)) for _ in range(count)]
        for connection, path in zip(connections, ["/api/v1/health", *[ROUTE] * (count - 1)], strict=True):
            connection.request("GET", path)
            assert queued.acquire(timeout=60)
        server.task_dispatcher.set_thread_count(1)
        statuses = [answer(connection)[0] for connection in connections]
    served = lanes.MAX_BACKLOG + 1
    assert statuses == [200] + [503] * (count - 1 - served) + [200] * served


def test_a_drag_is_refused_with_no_thread_and_its_connection_goes_on(serve, monkeypatch):
    monkeypatch.setattr(process, "THREADS", 0)
    server, room = serve(), lanes.MAX_WORK["trips"].at_once + lanes.SHORT_QUEUE
    queued, add_task = threading.Semaphore(0), server.add_task
    server.add_task = lambda task: (add_task(task), queued.release())
    with ExitStack() as stack:
        *admitted, refused = connections = [stack.enter_context(connect(server)) for _ in range(room + 1)]
        for connection in connections:
            connection.request("GET", FRONT)
            assert queued.acquire(timeout=60)
        reply = refused.getresponse()
        assert (reply.status, json.load(reply)["error"]["code"]) == (503, "busy")
        server.task_dispatcher.set_thread_count(1)
        assert {answer(connection) for connection in admitted} == {(200, None)}
        refused.request("GET", FRONT)
        assert answer(refused) == (200, None)


def test_the_address_for_others_is_that_of_a_working_interface(monkeypatch):
    addresses = {"lo": "127.0.0.1", "wifi": "192.0.2.7", "unplugged": "192.0.2.8"}
    entries = {name: [SimpleNamespace(family=2, address=address)] for name, address in addresses.items()}
    states = {name: SimpleNamespace(isup=name != "unplugged") for name in addresses}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    assert listening.urls_for_others("0.0.0.0", 80) == ["http://192.0.2.7:80/"]
    assert listening.urls_for_others("2001:db8::1", 80) == ["http://[2001:db8::1]:80/"]
    assert listening.urls_for_others("127.0.0.1", 80) == []
