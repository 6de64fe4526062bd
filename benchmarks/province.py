"""A served network of two million junctions: its trips, its Reach and its memory.

A smaller file stands for as many synthetic copies of itself as that takes.
"""

import json
import math
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles
from typing import Any
from urllib.error import HTTPError
from urllib.request import urlopen

from benchmarks.copies import write_copies
from benchmarks.measuring import SEED, Figures, seeded_positions
from benchmarks.running import DTROUTE, Server, served
from routing.home import data_folder
from routing.networks.opening import open_network
from routing.roads.coordinates import LatLon

JUNCTIONS, ROWS = 2_000_000, 5
TRIPS, CHARTS, REACHES = 60, 10, 3
EXTRA_PERCENTS = (2, 5, 10, 20)
DEPARTURE = "2026-12-22T08:30"


def run(path: Path) -> Figures:
    with tempfile.TemporaryDirectory() as folder:
        network = open_network(path)
        if network.junction_count < JUNCTIONS / ROWS:
            columns = math.ceil(JUNCTIONS / ROWS / network.junction_count)
            path = write_copies(path, network, Path(folder) / "synthetic.osm.pbf", columns, ROWS)
        began = time.perf_counter()
        subprocess.run([*DTROUTE, "import", str(path), "--name", "province"], check=True, capture_output=True)
        return {"import_s": time.perf_counter() - began} | measure("province")


def measure(name: str) -> Figures:
    network = open_network(name)
    trips = list(
        zip(seeded_positions(network, TRIPS), seeded_positions(network, TRIPS, SEED + 1), strict=True)
    )
    with served(name, data_folder()) as server:
        figures = {"junctions": network.junction_count, "start_s": time.perf_counter() - server.started_at}
        figures |= _trips(server, trips, "", "")
        reach_s = [_reach_s(server, source) for source, _ in trips[:REACHES]]
        figures |= {"reach_median_s": median(reach_s), "memory_mb": server.memory_mb}
        figures |= _trips(server, trips, "timed_", f"&depart={DEPARTURE}")
        return figures | {"timed_memory_mb": server.memory_mb}


def _trips(server: Server, trips: list[tuple[LatLon, LatLon]], label: str, when: str) -> Figures:
    """Ask as the page does: in a hurry for the limit's route, and then for the whole chart."""
    fronts = [f"api/v1/front?from={source}&to={destination}{when}" for source, destination in trips]
    first_s, first_mb = _get(server, f"{fronts[0]}&hurry=true")[0], server.memory_mb
    hurried = [
        _get(server, f"{front}&hurry=true&extra_percent={EXTRA_PERCENTS[number % len(EXTRA_PERCENTS)]}")
        for number, front in enumerate(fronts)
    ]
    if not all(answer and answer["front"] for _, answer in hurried):
        raise AssertionError("A trip got no route.")
    route_s, charts = [taken_s for taken_s, _ in hurried], [_get(server, front) for front in fronts[:CHARTS]]
    return {
        f"{label}first_route_s": first_s,
        f"{label}first_route_memory_mb": first_mb,
        f"{label}route_median_s": median(route_s),
        f"{label}route_p95_s": quantiles(route_s, n=20)[-1],
        f"{label}chart_median_s": median(taken_s for taken_s, _ in charts),
        f"{label}charts_refused": sum(answer is None for _, answer in charts),
    }


def _reach_s(server: Server, source: LatLon) -> float:
    began = time.perf_counter()
    while (answer := _get(server, f"page/insight/reach?at={source}")[1]) and answer["state"] == "building":
        time.sleep(0.25)
    if not answer or answer["state"] != "ready":
        raise AssertionError(f"Reach failed from {source}.")
    return time.perf_counter() - began


def _get(server: Server, path: str) -> tuple[float, Any]:
    """Return the seconds and the answer, which is None if it was refused."""
    began = time.perf_counter()
    try:
        with urlopen(f"{server.url.rstrip('/')}/{path}") as reply:
            body = reply.read()
    except HTTPError:
        body = b"null"
    return time.perf_counter() - began, json.loads(body)
