"""A room full of people who drag markers at once, over loopback."""

import heapq
import random
import selectors
import socket
import tempfile
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache
from http.client import HTTPConnection
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

import numpy as np
import orjson

from benchmarks.measuring import SEED, Figures, seeded_positions
from benchmarks.running import Server, served, served_by_gunicorn
from routing.output.answers import front_answer
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.scenarios.edit import Edit
from routing.scenarios.scenario import Scenario
from routing.traffic.schedule import Times
from routing.trips.constraints import Constraints
from routing.trips.itinerary import Itinerary
from routing.trips.scenario_router import ScenarioRouter

ALIKE_PEOPLE, MIXED_PEOPLE = 100, 20
LARGEST_FOR_ALIKE = 20_000
"""In junctions. A larger network gets only the mixed room."""
REQUESTS_PER_S = 5
DURATION_S = 60
CONNECTIONS_PER_CLIENT = 6
"""As in a browser. One carries the drag, and the server must watch the others until it closes them."""
GESTURE_S = 4
SOURCE_GESTURES = 1 / 4
"""The share of gestures that drag the source, where no request finds a DT graph."""
DEPARTURES = ("2026-12-22T08:30", "2026-12-22T13:00", "2026-12-22T22:00")
VEHICLES = ("car", "van", "lorry")
JAM_DEGREES = 0.003
"""Half the side of the square in which a person's scenario slows the roads."""
CHECKED_EVERY = 10


@dataclass(frozen=True)
class _Person:
    seed: int
    depart: str
    vehicle: str | None = None
    scenario: Scenario | None = None


@dataclass
class _Request:
    person: _Person
    source: LatLon
    destination: LatLon
    due_s: float
    is_checked: bool
    latency_ms: float = 0
    status: int = 0
    body: bytes | None = None
    """Kept if it is to be checked, and the status was 200."""

    @property
    def target(self) -> str:
        """As the page writes it."""
        person = self.person
        return (
            f"/api/v1/front?from={self.source}&to={self.destination}&depart={person.depart}&datum=wgs84"
            + (f"&vehicle={person.vehicle}" if person.vehicle else "")
            + (f"&scenario={person.scenario.id}" if person.scenario else "")
        )


@dataclass
class _Client:
    script: list[_Request]
    connection: socket.socket
    step: int = 0
    received: bytearray = field(default_factory=bytearray)

    def take_reply(self, now_s: float) -> bool:
        """Read what has come, and return whether that was the rest of the reply."""
        if not (more := self.connection.recv(2**18)):
            raise ConnectionError("The server closed a connection that was in use.")
        self.received += more
        head, is_whole, body = self.received.partition(b"\r\n\r\n")
        if not is_whole or len(body) < int(head.partition(b"Content-Length:")[2].split(None, 1)[0]):
            return False
        request = self.script[self.step]
        # From when it was due, so that a slow reply also counts against those that it holds up.
        request.status, request.latency_ms = int(head[9:12]), (now_s - request.due_s) * 1000
        request.body = bytes(body) if request.is_checked and request.status == 200 else None
        self.received.clear()
        self.step += 1
        return True


def run(network: Network, path: Path | None, duration_s: int = DURATION_S) -> Figures:
    """Play the mixed room, and on a small network the alike one, under `dtroute serve` and under gunicorn."""
    rooms = {"mixed": _mixed_people(network)}
    if network.junction_count <= LARGEST_FOR_ALIKE:
        rooms["alike"] = _alike_people()
    servers = {"": served} | ({"gunicorn_": served_by_gunicorn} if find_spec("gunicorn") else {})
    return {
        f"{room}_{prefix}{name}": figure
        for room, people in rooms.items()
        for prefix, serve in servers.items()
        for name, figure in _measure(network, path, people, serve, duration_s).items()
    }


def _alike_people() -> list[_Person]:
    """People in cars on the unedited roads, each with one of a few departures."""
    seeds = range(SEED, SEED + ALIKE_PEOPLE)
    return [_Person(seed, DEPARTURES[seed % len(DEPARTURES)]) for seed in seeds]


def _mixed_people(network: Network) -> list[_Person]:
    """People who share no timing: each has a minute of the week, a vehicle, and a jam somewhere."""
    chance, monday, people = random.Random(SEED), datetime.fromisoformat("2026-12-14"), []
    for seed, middle in enumerate(seeded_positions(network, MIXED_PEOPLE), SEED):
        depart = monday + timedelta(days=chance.randrange(7), minutes=chance.randrange(6 * 60, 22 * 60))
        corners = [
            [middle.lon + east * JAM_DEGREES, middle.lat + north * JAM_DEGREES]
            for east, north in ((-1, -1), (1, -1), (1, 1), (-1, 1))
        ]
        jam = Scenario((Edit(area=corners, factor=3),))
        people.append(_Person(seed, depart.isoformat(timespec="minutes"), chance.choice(VEHICLES), jam))
    return people


def _measure(
    network: Network,
    path: Path | None,
    people: list[_Person],
    serve: Callable[[Path | None, Path], AbstractContextManager[Server]],
    duration_s: int,
) -> Figures:
    """Start a server, which has prepared no one's timing, and let everyone begin at once."""
    scripts = [_script(network, person, duration_s) for person in people]
    with tempfile.TemporaryDirectory() as home:
        with served(path, Path(home)):
            pass  # the first start fills the caches on disk
        with serve(path, Path(home)) as server:
            for scenario in (person.scenario for person in people if person.scenario):
                urlopen(Request(f"{server.url}api/v1/scenarios", scenario.to_json())).close()
            cpu_before_s, own_before_s = server.cpu_s, time.process_time()
            memory_mb = _play(server, scripts)
            cpu_s, own_s = server.cpu_s - cpu_before_s, time.process_time() - own_before_s
    requests = [request for script in scripts for request in script]
    answered, refused = ([each for each in requests if each.status == status] for status in (200, 503))
    by_third = [[each for each in answered if 3 * each.due_s // duration_s == third] for third in range(3)]
    return {
        "request_count": len(requests),
        "refused_percent": 100 * len(refused) / len(requests),
        "refused_in_first_third_percent": 300
        * sum(3 * r.due_s < duration_s for r in refused)
        / len(requests),
        "error_count": len(requests) - len(answered) - len(refused),
        "checked_count": sum(request.body is not None for request in requests),
        "wrong_answer_count": _count_wrong(ScenarioRouter.of(network), requests),
        "median_ms": _latency_ms(answered, 50),
        "p95_ms": _latency_ms(answered, 95),
        "p95_in_first_third_ms": _latency_ms(by_third[0], 95),
        "p95_in_last_third_ms": _latency_ms(by_third[2], 95),
        "refusal_p95_ms": _latency_ms(refused, 95),
        "slowest_ms": _latency_ms(requests, 100),
        "server_cpu_per_request_ms": cpu_s * 1000 / len(requests),
        "clients_cpu_per_request_ms": own_s * 1000 / len(requests),
        "memory_at_start_mb": memory_mb[0],
        "memory_in_middle_third_mb": median(memory_mb[len(memory_mb) // 3 : 2 * len(memory_mb) // 3 + 1]),
        "memory_in_last_third_mb": median(memory_mb[2 * len(memory_mb) // 3 :]),
        "memory_peak_mb": max(memory_mb),
    }


def _latency_ms(requests: list[_Request], percentile: int) -> float:
    return float(np.percentile([request.latency_ms for request in requests] or [0], percentile))


def _script(network: Network, person: _Person, duration_s: int) -> list[_Request]:
    """One client's requests. Each moves a marker to a new place anywhere, so no reply repeats another."""
    chance = random.Random(seed := person.seed)
    source, destination, *places = seeded_positions(network, duration_s * REQUESTS_PER_S + 2, seed)
    offset_s = chance.random() / REQUESTS_PER_S
    drags_source, script = False, []
    for step, place in enumerate(places):
        if step % (GESTURE_S * REQUESTS_PER_S) == 0:
            drags_source = chance.random() < SOURCE_GESTURES
        source, destination = (place, destination) if drags_source else (source, place)
        due_s, is_checked = offset_s + step / REQUESTS_PER_S, (seed + step) % CHECKED_EVERY == 0
        script.append(_Request(person, source, destination, due_s, is_checked))
    return script


def _play(server: Server, scripts: list[list[_Request]]) -> list[float]:
    """Send every request when it is due, even after a 503, and return the server's memory now and then.

    It shares the cores with the server, so it is one plain loop.
    """
    url, memory_mb = urlsplit(server.url), [server.memory_mb]
    texts = [[f"GET {r.target} HTTP/1.1\r\nHost: {url.netloc}\r\n\r\n".encode() for r in s] for s in scripts]
    with ExitStack() as stack, selectors.DefaultSelector() as selector:
        connections = [
            stack.enter_context(_used_connection(url.netloc))
            for _ in range(len(scripts) * CONNECTIONS_PER_CLIENT)
        ]
        clients = [_Client(*both) for both in zip(scripts, connections, strict=False)]
        for number, client in enumerate(clients):
            selector.register(client.connection, selectors.EVENT_READ, number)
        due = sorted((script[0].due_s, number) for number, script in enumerate(scripts))
        began_s = time.perf_counter() + 0.5
        while selector.get_map():
            while due and began_s + due[0][0] <= time.perf_counter():
                number = heapq.heappop(due)[1]
                clients[number].connection.sendall(texts[number][clients[number].step])
            for key, _ in selector.select(began_s + due[0][0] - time.perf_counter() if due else 1):
                if (client := clients[key.data]).take_reply(time.perf_counter() - began_s):
                    if client.step < len(client.script):
                        heapq.heappush(due, (client.script[client.step].due_s, key.data))
                    else:
                        selector.unregister(client.connection)
            if time.perf_counter() - began_s > GESTURE_S * len(memory_mb):
                memory_mb.append(server.memory_mb)
    return memory_mb


def _used_connection(address: str) -> socket.socket:
    """Open one as a browser does, for a request. gunicorn would hold a thread for one that stays silent."""
    connection = HTTPConnection(address)
    connection.request("GET", "/api/v1/health")
    connection.getresponse().read()
    return connection.sock


def _count_wrong(router: ScenarioRouter, requests: list[_Request]) -> int:
    """Compare whole replies, geometry included, but for the stages' timings."""

    @lru_cache(1)
    def router_of(person: _Person) -> ScenarioRouter:
        return router.under(person.scenario) if person.scenario else router

    def is_wrong(request: _Request, body: bytes) -> bool:
        person, ends = request.person, (request.source, request.destination)
        times, constraints = Times(depart=person.depart), Constraints.of(vehicle=person.vehicle)
        trip = router_of(person).plan(Itinerary.of(router.network, ends, times, constraints))
        untimed = {"stages": None}
        return bool(orjson.loads(body) | untimed != orjson.loads(orjson.dumps(front_answer(trip) | untimed)))

    return sum(is_wrong(request, request.body) for request in requests if request.body is not None)
