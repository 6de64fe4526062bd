"""A room full of people who drag markers at once, over loopback."""

import heapq
import random
import selectors
import socket
import tempfile
import time
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import numpy as np
import orjson

from benchmarks.measuring import SEED, Figures, seeded_positions
from benchmarks.running import Server, served
from routing.output.answers import front_answer
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.traffic.schedule import Times
from routing.trips.itinerary import Itinerary
from routing.trips.scenario_router import ScenarioRouter

CLIENTS = 100
REQUESTS_PER_S = 5
DURATION_S = 60
CONNECTIONS_PER_CLIENT = 6
"""As in a browser. One carries the drag, and the server must watch the others until it closes them."""
GESTURE_S = 4
SOURCE_GESTURES = 1 / 4
"""The share of gestures that drag the source, where no request finds a DT graph."""
DEPARTURES = ("2026-12-22T08:30", "2026-12-22T13:00", "2026-12-22T22:00")
CHECKED_EVERY = 10


@dataclass
class _Request:
    source: LatLon
    destination: LatLon
    depart: str
    due_s: float
    is_checked: bool
    latency_ms: float = 0
    status: int = 0
    body: bytes | None = None
    """Kept if it is to be checked, and the status was 200."""

    @property
    def target(self) -> str:
        """As the page writes it."""
        return f"/api/v1/front?from={self.source}&to={self.destination}&depart={self.depart}&datum=wgs84"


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


def run(network: Network, path: Path | None, clients: int = CLIENTS, duration_s: int = DURATION_S) -> Figures:
    scripts = [_script(network, SEED + client, duration_s) for client in range(clients)]
    with tempfile.TemporaryDirectory() as home:
        with served(path, Path(home)):
            pass  # the first start fills the caches on disk
        with served(path, Path(home)) as server:
            cpu_before_s, own_before_s = server.cpu_s, time.process_time()
            memory_mb = _play(server, scripts)
            cpu_s, own_s = server.cpu_s - cpu_before_s, time.process_time() - own_before_s
    requests = [request for script in scripts for request in script]
    answered, refused = ([each for each in requests if each.status == status] for status in (200, 503))
    by_third = [[each for each in answered if 3 * each.due_s // duration_s == third] for third in range(3)]
    return {
        "request_count": len(requests),
        "refused_count": len(refused),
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


def _script(network: Network, seed: int, duration_s: int) -> list[_Request]:
    """One client's requests. Each moves a marker to a new place anywhere, so no reply repeats another."""
    chance = random.Random(seed)
    source, destination, *places = seeded_positions(network, duration_s * REQUESTS_PER_S + 2, seed)
    offset_s, depart = chance.random() / REQUESTS_PER_S, chance.choice(DEPARTURES)
    drags_source, script = False, []
    for step, place in enumerate(places):
        if step % (GESTURE_S * REQUESTS_PER_S) == 0:
            drags_source = chance.random() < SOURCE_GESTURES
        source, destination = (place, destination) if drags_source else (source, place)
        due_s, is_checked = offset_s + step / REQUESTS_PER_S, (seed + step) % CHECKED_EVERY == 0
        script.append(_Request(source, destination, depart, due_s, is_checked))
    return script


def _play(server: Server, scripts: list[list[_Request]]) -> list[float]:
    """Send every request when it is due, even after a 503, and return the server's memory now and then.

    It shares the cores with the server, so it is one plain loop.
    """
    url, memory_mb = urlsplit(server.url), [server.memory_mb]
    texts = [[f"GET {r.target} HTTP/1.1\r\nHost: {url.netloc}\r\n\r\n".encode() for r in s] for s in scripts]
    with ExitStack() as stack, selectors.DefaultSelector() as selector:
        connections = [
            stack.enter_context(socket.create_connection((url.hostname, url.port or 80)))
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


def _count_wrong(router: ScenarioRouter, requests: list[_Request]) -> int:
    """Compare whole replies, geometry included, but for the stages' timings."""

    def is_wrong(request: _Request, body: bytes) -> bool:
        trip = router.plan(
            Itinerary.of(router.network, (request.source, request.destination), Times(depart=request.depart))
        )
        untimed = {"stages": None}
        return bool(orjson.loads(body) | untimed != orjson.loads(orjson.dumps(front_answer(trip) | untimed)))

    return sum(is_wrong(request, request.body) for request in requests if request.body is not None)
