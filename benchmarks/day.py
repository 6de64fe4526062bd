"""A day of stops with windows: its first answer, dragging one stop, and a day of a hundred."""

import random
import tempfile
import time
from collections.abc import Sequence
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median, quantiles
from typing import Any

import requests

from benchmarks.measuring import SEED, Figures, seeded_positions
from benchmarks.running import Server, served
from routing.roads.coordinates import LatLon
from routing.roads.network import Network

MORNING = datetime(2027, 1, 12, 7)
STOPS, MANY_STOPS, DRAG_STEPS = 12, 100, 25
NEAREST_SHARE = 0.4
"""A day's stops are drawn from this share of the network, round a random depot, so a van can keep them."""


def run(network: Network, path: Path | None) -> Figures:
    """The day runs from 07:00 to 19:00, with a window of half an hour and a stop of ten minutes every 54."""
    depot, *stops = near_one_another(network, 1 + STOPS)
    starts = [MORNING + timedelta(minutes=54 * number) for number in range(1, STOPS + 1)]
    windows = [f"{n}={each:%H:%M}-{each + timedelta(minutes=30):%H:%M}" for n, each in enumerate(starts, 1)]
    with tempfile.TemporaryDirectory() as home:
        with served(path, Path(home)) as server:  # the first start fills the caches on disk
            _front(server, depot, stops[:2], windows[:2])
        with served(path, Path(home)) as server:
            first_ms = _front(server, depot, stops, windows)[0]
            whole_ms, answer = _front(server, depot, stops, windows, hurry=False)
            drags_ms = [
                _front(server, depot, [*stops[:moved], each, *stops[moved + 1 :]], windows)[0]
                for moved in range(0, STOPS, 3)
                for each in _dragged(stops[moved], depot)
            ]
            many = near_one_another(network, 1 + MANY_STOPS)[1:]
            many_ms, many_answer = _front(server, depot, many, [])
            return {
                "first_answer_s": first_ms / 1000,
                "whole_front_after_it_s": whole_ms / 1000,
                "best_routes": len(answer["front"]),
                "drag_median_ms": median(drags_ms),
                "drag_p95_ms": quantiles(drags_ms, n=20)[-1],
                "hundred_stops_first_answer_s": many_ms / 1000,
                "hundred_stops_again_s": _front(server, depot, many, [])[0] / 1000,
                "hundred_stops_km": many_answer["front"][0]["distance_m"] / 1000,
                "server_memory_mb": server.memory_mb,
            }


def near_one_another(network: Network, count: int) -> list[LatLon]:
    depot, *others = seeded_positions(network, max(1000, 3 * count))
    others.sort(key=lambda each: abs(each.lat - depot.lat) + abs(each.lon - depot.lon))
    return [depot, *random.Random(SEED).sample(others[: int(NEAREST_SHARE * len(others))], count - 1)]


def _dragged(stop: LatLon, towards: LatLon) -> list[LatLon]:
    shares = (step / (4 * DRAG_STEPS) for step in range(1, DRAG_STEPS + 1))
    return [
        LatLon(
            lat=stop.lat + share * (towards.lat - stop.lat), lon=stop.lon + share * (towards.lon - stop.lon)
        )
        for share in shares
    ]


def _front(
    server: Server, depot: LatLon, stops: Sequence[LatLon], windows: list[str], *, hurry: bool = True
) -> tuple[float, Any]:
    """Ask as the page does, by default while someone drags, and return the milliseconds and the answer."""
    query = {"from": str(depot), "to": str(depot), "via": list(map(str, stops)), "window": windows}
    query |= {
        "depart": MORNING.isoformat(),
        "stop_s": "600",
        "hurry": str(hurry).lower(),
        "extra_percent": "5",
    }
    began = time.perf_counter()
    reply = requests.get(f"{server.url}api/v1/front", query, timeout=120)
    took_ms = (time.perf_counter() - began) * 1000
    reply.raise_for_status()
    return took_ms, reply.json()
