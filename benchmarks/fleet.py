"""From choosing a table of trips to its curve, in Chromium, with the first progress on the way."""

import tempfile
import time
from pathlib import Path

import numpy as np
from playwright.sync_api import Page

from benchmarks.batching import random_places
from benchmarks.browser import chromium
from benchmarks.measuring import Figures
from benchmarks.running import open_page, served
from routing.roads.network import Network
from routing.tables.writing import csv_bytes

DEPARTURES = {"speed_limits": "", "rush_hour": "2026-12-22T08:30"}


def run(network: Network, path: Path | None, trips: int = 1000) -> Figures:
    """Trips between random places: from 20 depots, and each from a place of its own. No table comes twice."""
    figures, rng = Figures(), np.random.default_rng(5)

    def table(count: int, sources: int) -> bytes:
        starts, ends = random_places(network, sources, rng), random_places(network, count, rng)
        return csv_bytes(("from", "to"), [(starts[i % sources], end) for i, end in enumerate(ends)])

    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        for times, depart in DEPARTURES.items():
            page = open_page(browser, f"{server.url}?depart={depart}")
            _seconds(page, table(5, 1))  # loads the kernels
            for kind, sources in (("depots", 20), ("scattered", trips)):
                began_cpu_s = server.cpu_s
                progress_s, whole_s = _seconds(page, table(trips, sources))
                figures[f"{times}_{kind}_s"] = whole_s
                figures[f"{times}_{kind}_first_progress_s"] = progress_s
                figures[f"{times}_{kind}_server_cpu_s"] = server.cpu_s - began_cpu_s
            page.close()
    return figures


def _seconds(page: Page, data: bytes) -> tuple[float, float]:
    name = f"{len(data)}.csv"
    page.set_input_files("#drawer-fleet [type=file]", {"name": name, "mimeType": "text/csv", "buffer": data})
    page.locator("#table-preview .primary").click()
    began = time.perf_counter()
    page.locator("#fleet-name", has_text=name).wait_for()
    page.locator("#drawer-fleet progress:not([value='0'])").wait_for(state="attached")
    progress_s = time.perf_counter() - began
    page.locator(".fleet-chart svg").wait_for()
    return progress_s, time.perf_counter() - began
