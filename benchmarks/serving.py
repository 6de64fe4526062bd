"""The server over loopback: its start, its replies to a dragged marker, and its memory."""

import tempfile
import time
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from statistics import median, quantiles
from urllib.parse import urlsplit

from benchmarks.measuring import SAMPLES, SEED, Figures, seeded_positions
from benchmarks.running import Server, served
from routing.roads.coordinates import LatLon
from routing.roads.network import Network

REQUESTS = 400


def run(network: Network, path: Path | None, requests: int = REQUESTS) -> Figures:
    sources = seeded_positions(network, requests)
    destinations = seeded_positions(network, requests, SEED + 1)
    with tempfile.TemporaryDirectory() as home:
        with served(path, Path(home)):
            pass  # the first start fills the caches on disk
        with served(path, Path(home)) as server:
            _fronts_ms(server, [(sources[0], destinations[0])])
            start_s, at_rest_mb = time.perf_counter() - server.started_at, server.memory_mb
            new_source_ms = _fronts_ms(server, list(zip(sources, destinations, strict=True)))
            same_source_ms = []
            for source in sources[:SAMPLES]:
                trips = [(source, end) for end in destinations[: requests // SAMPLES + 1]]
                same_source_ms += _fronts_ms(server, trips)[1:]
            return {
                "start_to_first_answer_s": start_s,
                "front_median_ms": median(same_source_ms),
                "front_p95_ms": quantiles(same_source_ms, n=20)[-1],
                "front_from_new_source_median_ms": median(new_source_ms),
                "front_from_new_source_p95_ms": quantiles(new_source_ms, n=20)[-1],
                "memory_at_start_mb": at_rest_mb,
                "memory_at_end_mb": server.memory_mb,
            }


def _fronts_ms(server: Server, trips: list[tuple[LatLon, LatLon]]) -> list[float]:
    times_ms = []
    with closing(HTTPConnection(urlsplit(server.url).netloc)) as connection:
        for source, destination in trips:
            began = time.perf_counter()
            connection.request("GET", f"/api/v1/front?from={source}&to={destination}")
            reply = connection.getresponse()
            body = reply.read()
            times_ms.append((time.perf_counter() - began) * 1000)
            if reply.status != 200:
                raise AssertionError(f"From {source} to {destination}: {body.decode()}")
    return times_ms
