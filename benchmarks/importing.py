"""Importing an OSM file and the same roads as XML, against osmnx on that XML, and opening them once stored.

Each build runs in a fresh process. The clock starts once the libraries are loaded.
"""

import math
import os
import re
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

if TYPE_CHECKING:
    from routing.networks import ReadOptions
    from routing.roads.network import Network

Result = TypeVar("Result")


class Build(NamedTuple):
    """What one build took, and the length of what it made, counted once in each open direction."""

    time_s: float
    cpu_s: float
    peak_mb: float
    directed_km: float


def run(path: Path) -> dict[str, float]:
    """Return the times, peak memories and road lengths of both builders, and how much quicker ours is."""
    from benchmarks.osm_files import read_roads, write_roads  # not at the top, which each child runs

    with tempfile.TemporaryDirectory() as folder:
        xml = write_roads(Path(folder) / "roads.osm", *read_roads(path))  # osmnx filters nothing itself
        ours, ours_from_xml = import_alone(path), import_alone(xml)
        stored = _in_a_child(partial(_store, path), Path(folder))
        opened = _in_a_child(partial(_open_stored, stored), Path(folder))
        theirs = _in_a_child(_build_with_osmnx, xml)
    return {
        "import_s": ours.time_s,
        "import_from_xml_s": ours_from_xml.time_s,
        "osmnx_s": theirs.time_s,
        "speedup_xml_against_xml": theirs.time_s / ours_from_xml.time_s,
        "speedup_xml_against_xml_in_cpu_time": theirs.cpu_s / ours_from_xml.cpu_s,
        "speedup_given_file_against_xml": theirs.time_s / ours.time_s,
        "open_stored_s": opened.time_s,
        "import_peak_mb": ours.peak_mb,
        "import_from_xml_peak_mb": ours_from_xml.peak_mb,
        "osmnx_peak_mb": theirs.peak_mb,
        "import_directed_km": ours.directed_km,
        "osmnx_directed_km": theirs.directed_km,
    }


def import_alone(path: Path, options: "ReadOptions | None" = None) -> Build:
    return _in_a_child(partial(_build_ours, options), path)


def _in_a_child(work: Callable[[Path], Result], path: Path) -> Result:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(work, path).result()


def _build_ours(options: "ReadOptions | None", path: Path) -> Build:
    from routing.importing.sources import read_network
    from routing.importing.sources.options import NO_OPTIONS

    for loaded_on_demand in ("osmium", "scipy.sparse.csgraph"):
        import_module(loaded_on_demand)
    return _measure(lambda: read_network(path, options=options or NO_OPTIONS)[0])


def _store(path: Path, home: Path) -> str:
    from routing.importing.sources import read_network
    from routing.networks.store import save_network

    os.environ["DTROUTE_HOME"] = str(home)
    return save_network(*read_network(path, name="measured")).name


def _open_stored(name: str, home: Path) -> Build:
    from routing.networks.store import load_network

    os.environ["DTROUTE_HOME"] = str(home)
    return _measure(lambda: load_network(name))


def _measure(make: Callable[[], "Network"]) -> Build:
    from routing.roads.network import CLOSED, DM_PER_M

    start, cpu_start = time.perf_counter(), time.process_time()
    network = make()
    time_s, cpu_s = time.perf_counter() - start, time.process_time() - cpu_start
    directed_dm = network.segment_length_dm @ (network.segment_time_cs != CLOSED).sum(axis=1)
    return Build(time_s, cpu_s, _peak_mb(), float(directed_dm) / DM_PER_M / 1000)


def _build_with_osmnx(xml: Path) -> Build:
    import osmnx

    start, cpu_start = time.perf_counter(), time.process_time()
    graph = osmnx.graph_from_xml(xml, retain_all=True)
    osmnx.add_edge_travel_times(osmnx.add_edge_speeds(graph, fallback=30))
    time_s, cpu_s = time.perf_counter() - start, time.process_time() - cpu_start
    return Build(time_s, cpu_s, _peak_mb(), graph.size(weight="length") / 1000)


def _peak_mb() -> float:
    """Return the most memory that this process has held, or NaN on Windows."""
    if sys.platform == "win32":
        return math.nan
    import resource

    # On Linux getrusage would include what the parent held when it started this process.
    status = Path("/proc/self/status")
    if status.exists() and (match := re.search(r"VmHWM:\s*(\d+) kB", status.read_text())):
        return int(match[1]) * 1024 / 1e6
    unit_bytes = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit_bytes / 1e6
