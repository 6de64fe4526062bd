"""Tables at size: batches of trips, a matrix, and a long table of edits.

Each time runs from the bytes of the file to the result, with the network open and the kernels loaded.
"""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from routing import Router
from routing.batch.columns import read_trips
from routing.batch.itineraries import itineraries_of
from routing.batch.results import GEOPACKAGE, results_file
from routing.batch.running import plan_all
from routing.networks.opening import open_network
from routing.roads.network import NO_ID, Network
from routing.roads.runs import positions
from routing.scenarios.applying import apply
from routing.scenarios.tables.files import read_edits
from routing.tables.writing import FORMATS, csv_bytes
from routing.traffic import Times
from routing.trips.itinerary import Itinerary
from routing.trips.scenario_router import ScenarioRouter

DEPARTURE, SLACK = "2026-12-22T08:30", 1.05
MATRIX_SIDE = 1000


def run(path: Path, *, trips: int = 10_000, sources: int = 100, edits: int = 100_000) -> dict[str, float]:
    """Return the seconds of a batch, its gain over planning trip by trip, and the seconds of the edits."""
    network, rng = open_network(path), np.random.default_rng(5)
    starts, ends = random_places(network, sources, rng), random_places(network, trips, rng)
    rows = [(starts[i % sources], end, int(rng.integers(20, 120))) for i, end in enumerate(ends)]
    data = csv_bytes(("from", "to", "limit"), rows)
    _batch(network, csv_bytes(("from", "to", "limit"), rows[:2]), GEOPACKAGE)
    figures = {
        "batch_s": _seconds(lambda: _batch(network, data, "csv")),
        "batch_one_thread_s": _seconds(lambda: _batch(network, data, "csv", threads=1)),
        "batch_geopackage_s": _seconds(lambda: _batch(network, data, GEOPACKAGE)),
        "trip_by_trip_s": _seconds(lambda: _trip_by_trip(network, data)),
    }
    figures["batch_speedup"] = figures["trip_by_trip_s"] / figures["batch_s"]
    figures |= _scattered(network, trips, rng) | _matrix(network, MATRIX_SIDE, rng)
    for form, table in _edit_tables(network, edits, rng).items():
        began = time.perf_counter()
        apply(read_edits(table, network).scenario, network)
        figures[f"edits_{form}_s"] = time.perf_counter() - began
    return figures


def _scattered(network: Network, trips: int, rng: np.random.Generator) -> dict[str, float]:
    """Every trip has its own source, and a limit that costs distance. Each run prepares the hour's roads."""
    rows = list(zip(random_places(network, trips, rng), random_places(network, trips, rng), strict=True))
    table = read_trips(csv_bytes(("from", "to", "depart"), [(*row, DEPARTURE) for row in rows]))
    quickest = plan_all(ScenarioRouter.of(network), itineraries_of(table, network, Times(limit_s=0)))
    limits_s = [round((each.fastest_allow_s or 0) * SLACK) for each in quickest]
    data = csv_bytes(
        ("from", "to", "depart", "limit_s"),
        [(*row, DEPARTURE, limit_s) for row, limit_s in zip(rows, limits_s, strict=True)],
    )
    one_s, all_s = (_seconds(partial(_batch, network, data, "csv", threads)) for threads in (1, None))
    return {"scattered_s": all_s, "scattered_one_thread_s": one_s, "scattered_speedup": one_s / all_s}


def _matrix(network: Network, side: int, rng: np.random.Generator) -> dict[str, float]:
    sources, destinations = random_places(network, side, rng), random_places(network, side, rng)
    matrix = partial(Router(network).matrix, limit_s=30 * 60)
    matrix(sources[:1], destinations)
    return {"matrix_s": _seconds(lambda: matrix(sources, destinations))}


def random_places(network: Network, count: int, rng: np.random.Generator) -> list[str]:
    """Return `LAT,LON` of places in mid-road, which cost more to join than junctions do."""
    segments = rng.choice(np.flatnonzero(network.stretch_is_snappable[network.segment_stretch]), count)
    places = segments + network.segment_stretch[segments] + rng.random(count)
    return [f"{lat:.6f},{lon:.6f}" for lon, lat in positions(network, places).tolist()]


def _batch(network: Network, data: bytes, form: str, threads: int | None = None) -> bytes:
    table = read_trips(data)
    outcomes = plan_all(
        ScenarioRouter.of(network),
        itineraries_of(table, network),
        with_routes=form == GEOPACKAGE,
        threads=threads,
    )
    return results_file(table, outcomes, form)


def _trip_by_trip(network: Network, data: bytes) -> None:
    """Give the cache every chance, by taking the trips source by source."""
    router, rows = ScenarioRouter.of(network), itineraries_of(read_trips(data), network)
    itineraries = [each for each in rows if isinstance(each, Itinerary)]
    for itinerary in sorted(itineraries, key=lambda each: each.stops[0].position.lat):
        router.plan(itinerary).shortest_within()


def _edit_tables(network: Network, count: int, rng: np.random.Generator) -> dict[str, bytes]:
    starts = np.arange(len(network.segment_way)) + network.segment_stretch
    points = rng.choice(starts[(network.point_id[[starts, starts + 1]] != NO_ID).all(axis=0)], count)
    nodes = (network.point_id[points + offset].tolist() for offset in (0, 1))
    rows = list(zip(*nodes, rng.uniform(5, 90, count).round(1).tolist(), strict=True))
    tables = {name: form.write(("from_node", "to_node", "speed_kmh"), rows) for name, form in FORMATS.items()}
    return tables | {"osrm": tables["csv"].partition(b"\n")[2]}


def _seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began
