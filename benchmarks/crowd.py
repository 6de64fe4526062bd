"""A room full of people who drag markers at once, over loopback."""

import asyncio
import random
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlsplit

import orjson

from benchmarks.measuring import SEED, Figures, seeded_positions
from benchmarks.running import Server, served
from routing.output.answers import front_answer
from routing.roads.coordinates import LatLon
from routing.roads.network import Network
from routing.trips.planner import Planner

CLIENTS = 50
REQUESTS_PER_S = 5
DURATION_S = 60
CONNECTIONS_PER_CLIENT = 6
"""As in a browser. One carries the drag, and the server must watch the others until it closes them."""
GESTURE_S = 4
SOURCE_GESTURES = 1 / 4
"""The share of gestures that drag the source, where every request needs a new DT graph."""


@dataclass
class _Request:
    source: LatLon
    destination: LatLon
    due_s: float
    latency_ms: float = 0
    body: bytes | None = None
    """None unless the status was 200."""


def run(network: Network, path: Path | None, clients: int = CLIENTS, duration_s: int = DURATION_S) -> Figures:
    scripts = [_script(network, SEED + client, duration_s) for client in range(clients)]
    with tempfile.TemporaryDirectory() as home:
        with served(path, Path(home)):
            pass  # the first start fills the caches on disk
        with served(path, Path(home)) as server:
            cpu_before_s = sum(server.process.cpu_times()[:2])
            memory_mb = asyncio.run(_play(server, scripts))
            cpu_s = sum(server.process.cpu_times()[:2]) - cpu_before_s
    requests = [request for script in scripts for request in script]
    latencies_ms, third = [request.latency_ms for request in requests], len(memory_mb) // 3
    return {
        "request_count": len(requests),
        "error_count": sum(request.body is None for request in requests),
        "wrong_answer_count": _count_wrong(Planner(network), requests),
        "median_ms": median(latencies_ms),
        "p95_ms": quantiles(latencies_ms, n=20)[-1],
        "slowest_ms": max(latencies_ms),
        "server_cpu_per_request_ms": cpu_s * 1000 / len(requests),
        "memory_at_start_mb": memory_mb[0],
        "memory_in_middle_third_mb": median(memory_mb[third : 2 * third]),
        "memory_in_last_third_mb": median(memory_mb[2 * third :]),
        "memory_peak_mb": max(memory_mb),
    }


def _script(network: Network, seed: int, duration_s: int) -> list[_Request]:
    """One client's requests. Each moves a marker to a new place anywhere, so no reply repeats another."""
    chance = random.Random(seed)
    source, destination, *places = seeded_positions(network, duration_s * REQUESTS_PER_S + 2, seed)
    offset_s, drags_source, script = chance.random() / REQUESTS_PER_S, False, []
    for step, place in enumerate(places):
        if step % (GESTURE_S * REQUESTS_PER_S) == 0:
            drags_source = chance.random() < SOURCE_GESTURES
        source, destination = (place, destination) if drags_source else (source, place)
        script.append(_Request(source, destination, offset_s + step / REQUESTS_PER_S))
    return script


async def _play(server: Server, scripts: list[list[_Request]]) -> list[float]:
    """Send every request when it is due, and return the server's memory at each half second."""
    address = urlsplit(server.url)
    connections = [
        await asyncio.open_connection(address.hostname, address.port)
        for _ in range(len(scripts) * CONNECTIONS_PER_CLIENT)
    ]
    memory_mb, began_s = [server.memory_mb], time.perf_counter() + 0.5

    async def drag(
        script: list[_Request], reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        for request in script:
            await asyncio.sleep(began_s + request.due_s - time.perf_counter())
            target = f"/api/v1/front?from={request.source}&to={request.destination}"
            writer.write(f"GET {target} HTTP/1.1\r\nHost: {address.netloc}\r\n\r\n".encode())
            request.body = await _read_reply(reader)
            # From when it was due, so that a slow reply also counts against those that it holds up.
            request.latency_ms = (time.perf_counter() - began_s - request.due_s) * 1000

    crowd = asyncio.gather(*(drag(script, *connections[at]) for at, script in enumerate(scripts)))
    while not crowd.done():
        await asyncio.wait([crowd], timeout=0.5)
        memory_mb.append(server.memory_mb)
    for _, writer in connections:
        writer.close()
    crowd.result()
    return memory_mb


async def _read_reply(reader: asyncio.StreamReader) -> bytes | None:
    status, *lines = (await reader.readuntil(b"\r\n\r\n")).decode().lower().strip().splitlines()
    headers = dict(line.split(": ", 1) for line in lines)
    body = await reader.readexactly(int(headers["content-length"]))
    return body if status.split()[1] == "200" else None


def _count_wrong(planner: Planner, requests: list[_Request]) -> int:
    """Compare whole replies, geometry included, but for the stages' timings."""

    def is_wrong(request: _Request, body: bytes) -> bool:
        expected = front_answer(planner.plan(request.source, request.destination))
        untimed = {"stages": None}
        return bool(orjson.loads(body) | untimed != orjson.loads(orjson.dumps(expected | untimed)))

    return sum(is_wrong(request, request.body) for request in requests if request.body is not None)
