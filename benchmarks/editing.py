"""From an edit to the painted route in Chromium, and from a long table to its route through the server."""

import http.client
import json
import random
import tempfile
import time
from contextlib import closing
from pathlib import Path
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlsplit

import numpy as np
from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.measuring import SAMPLES, SEED, Figures, seeded_positions
from benchmarks.running import IMPORT_APP, open_page, served
from routing.networks.opening import open_network
from routing.roads.network import NO_ID, Network
from routing.tables.writing import csv_bytes

TABLE_ROWS = 100_000
_PAUSE_MS = 400
"""As a person would take, so that one edit's list and layers are not counted against the next."""

_SELECT_ON_ROUTE = f"""async (share) => {{
  {IMPORT_APP}
  const {{ front, lines }} = app.store.get().answer;
  const line = front[0].shapes.flatMap((index) => lines[index]);
  const at = Math.floor(share * (line.length - 1));
  const latlng = L.latLngBounds(line.slice(at, at + 2)).getCenter();
  app.map.fire("click", {{ latlng, originalEvent: {{}} }});
}}"""
# A task queued in an animation frame runs once that frame has been painted.
_APPLY_AND_TIME = f"""async () => {{
  {IMPORT_APP}
  const [before, began] = [app.store.get().scenario, performance.now()];
  performance.clearResourceTimings();
  document.querySelector("#edit-apply").click();
  await new Promise((answered) => app.store.watch(["scenario", "pending"], (state) => {{
    if (state.scenario !== before && !state.pending) answered();
  }}));
  await new Promise((painted) => requestAnimationFrame(() => scheduler.postTask(painted)));
  const fronts = performance.getEntriesByType("resource").filter(({{ name }}) => name.includes("/front?"));
  return [performance.now() - began, fronts.find(({{ startTime }}) => startTime > began).duration];
}}"""


def run(path: Path, edits: int = SAMPLES) -> Figures:
    """Slow stretches of the example's route one after another, then post tables of node pairs."""
    network = open_network(path)
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server:
        with chromium() as browser:
            edits_ms, fronts_ms = zip(
                *_edit_on_page(open_page(browser, f"{server.url}?depart="), edits), strict=True
            )
        tables_s = [_table_to_route_s(server.url, network, SEED + attempt) for attempt in range(3)]
    return {
        "first_edit_ms": edits_ms[0],
        "edit_median_ms": median(edits_ms),
        "edit_p95_ms": quantiles(edits_ms, n=20, method="inclusive")[-1],
        "its_front_median_ms": median(fronts_ms),
        "table_to_route_median_s": median(tables_s),
    }


def _edit_on_page(page: Page, count: int) -> list[list[float]]:
    """Return each edit's milliseconds to the painted route, and those of the request for its front."""
    page.locator("[aria-controls=drawer-edit]").click()
    rng, times_ms = random.Random(SEED), []
    for number in range(count):
        page.evaluate(_SELECT_ON_ROUTE, rng.random())
        page.locator("[name=effect][value=factor]").check()
        page.locator("#edit-amount").fill(f"{2 + number}")
        page.wait_for_timeout(_PAUSE_MS)
        times_ms.append(page.evaluate(_APPLY_AND_TIME))
    return times_ms


def _table_to_route_s(url: str, network: Network, seed: int) -> float:
    """The table is uploaded, read, hashed, stored and applied, and a front is found under it."""
    rng = np.random.default_rng(seed)
    points = rng.integers(len(network.point_id) - 1, size=2 * TABLE_ROWS)
    has_ids = (network.point_id[[points, points + 1]] != NO_ID).all(axis=0)
    points = points[has_ids & ~np.isin(points + 1, network.first_point)][:TABLE_ROWS]
    rows = np.column_stack((*network.point_id[[points, points + 1]], rng.integers(20, 60, len(points))))
    table = csv_bytes(("from_node", "to_node", "speed_kmh"), rows.tolist())
    source, destination = seeded_positions(network, 2)
    with closing(http.client.HTTPConnection(urlsplit(url).netloc)) as connection:

        def call(method: str, endpoint: str, body: bytes | None = None) -> Any:
            connection.request(method, f"/api/v1/{endpoint}", body)
            reply = connection.getresponse()
            assert reply.status < 400, reply.read()
            return json.load(reply)

        began = time.perf_counter()
        made = call("POST", "scenarios/table", table)
        answer = call("GET", f"front?from={source}&to={destination}&scenario={made['id']}")
        taken_s = time.perf_counter() - began
    assert (made["edit_count"], answer["status"]) == (TABLE_ROWS, "ok")
    return taken_s
