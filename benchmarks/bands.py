"""Reach's bands: how often they agree with a matrix, and their CPU time beside Valhalla's isochrones."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np

from benchmarks.measuring import SEED, Figures, seeded_positions
from routing import LatLon, Router
from routing.roads.network import Network
from routing.roads.runs import positions

DEPART = "2027-01-12T08:00"
WITHIN_MIN = (15, 30)
CHECKED_MIN = (5, 10, 15, 20, 25, 30)
SINGLE_PLACES, CHECKED_POINTS, REPEATS = 8, 2000, 2
_PEER = Path(__file__).with_name("valhalla_bands.py")


def run(network: Network, osm_path: Path, valhalla_python: Path | None, scratch: Path) -> Figures:
    router, places = Router(network), seeded_positions(network, 1000)
    within_s = [60.0 * minutes for minutes in WITHIN_MIN]

    def cpu_ms(some: list[LatLon], towards: bool, depart: str | None = DEPART) -> float:
        return _least_cpu_ms(lambda: router.reach(some, within_s, towards=towards, depart=depart))

    figures = {
        "first_answer_s": _least_cpu_ms(lambda: router.reach(places[0], within_s, depart=DEPART), 1) / 1000
    }
    singles = places[:SINGLE_PLACES]
    peer_ms = _valhalla_ms(valhalla_python, osm_path, scratch, singles) if valhalla_python else None
    for towards, way in enumerate(("from", "towards")):
        for name, depart in (("one_place", DEPART), ("one_place_at_limits", None)):
            own_ms = [cpu_ms([place], bool(towards), depart) for place in singles]
            figures[f"{way}_{name}_ms"] = median(own_ms)
            if peer_ms:
                figures[f"{way}_{name}_quicker_by"] = geometric_mean(np.divide(peer_ms[towards], own_ms))
        if peer_ms:
            figures[f"{way}_valhalla_ms"] = median(peer_ms[towards])
        for count in (20, 1000):
            figures[f"{way}_{count}_places_ms"] = cpu_ms(places[:count], bool(towards))
        figures |= _agreement(router, network, places[:4], bool(towards), way)
    return figures


def _least_cpu_ms(work: Callable[[], object], repeats: int = REPEATS) -> float:
    times_ms = []
    for _ in range(repeats):
        began = time.process_time()
        work()
        times_ms.append((time.process_time() - began) * 1000)
    return min(times_ms)


def _valhalla_ms(python: Path, osm_path: Path, scratch: Path, places: list[LatLon]) -> list[list[float]]:
    """Return the CPU time of each place's isochrones: from it, and towards it."""
    asked = {"places": [[each.lat, each.lon] for each in places], "minutes": WITHIN_MIN, "repeats": REPEATS}
    command = [str(python), "-I", str(_PEER), str(osm_path), str(scratch / "valhalla"), json.dumps(asked)]
    printed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    times_ms: list[list[float]] = json.loads(printed.splitlines()[-1])
    return times_ms


def _agreement(router: Router, network: Network, places: list[LatLon], towards: bool, way: str) -> Figures:
    """Draw points evenly along the roads that a trip may use, minor ones included, and ask a matrix."""
    random, stretch = np.random.default_rng(SEED), network.segment_stretch
    length_dm = (
        network.segment_length_dm * (network.stretch_is_snappable | ~network.stretch_is_through)[stretch]
    )
    segments = random.choice(len(length_dm), CHECKED_POINTS, p=length_dm / length_dm.sum())
    drawn = positions(network, segments + stretch[segments] + random.random(CHECKED_POINTS))
    points = [LatLon(lat=lat, lon=lon) for lon, lat in drawn.tolist()]
    matrix = (
        router.matrix(points, places, depart=DEPART)
        if towards
        else router.matrix(places, points, depart=DEPART)
    )
    true_s = np.nan_to_num(matrix.fastest_time_s, nan=np.inf).min(axis=int(towards))

    within_s = [60.0 * minutes for minutes in CHECKED_MIN]
    counted = router.reach(places, within_s, towards=towards, depart=DEPART, count=points, layer="points")
    shapes = router.reach(places, within_s, towards=towards, depart=DEPART).geometry
    is_right = [
        counted.sindex.query(shape, "intersects", output_format="dense") == (true_s <= time_s)
        for shape, time_s in zip(shapes, within_s, strict=True)
    ]
    is_same = np.isclose(counted["time_s"].fillna(np.inf).to_numpy(), true_s, rtol=0, atol=0.05)
    return {
        f"{way}_in_their_band_percent": 100 * float(np.all(is_right, axis=0).mean()),
        f"{way}_counted_time_agrees_percent": 100 * float(is_same.mean()),
        f"{way}_points_within_last_band_percent": 100 * float((true_s <= within_s[-1]).mean()),
    }
