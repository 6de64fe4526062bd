"""The Rounds mode in Chromium: planning a sample day, trips beside it, a moved stop, and the day's slider."""

import tempfile
import time
from pathlib import Path
from statistics import mean, median, quantiles

from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.measuring import Figures
from benchmarks.running import open_page, served

STOP_COUNTS = (40, 1000)
MOVES, FRAMES, TRIPS = 12, 80, 20
_LONGEST_MS = 900_000

# The search is cut short, as `dispatching` measures it.
_OPEN = """async (stops) => {
  const { desk } = (await import("rounds/index.js")).rounds;
  const day = await (await fetch(`page/rounds/sample?stops=${stops}`)).json();
  desk.open({ ...day, options: { ...day.options, seconds: "5" } });
}"""
# From the drop to the frame with the new times. Each stop goes to the middle of the next round.
_MOVE = """async (turn) => {
  const { desk } = (await import("rounds/index.js")).rounds;
  const { drives } = desk.get().plan;
  const stopsOf = (drive) => drive.visits.flatMap(({ stop }) => stop ?? []);
  const [own, other] = [turn, turn + 1].map((at) => drives[at % drives.length]);
  const stop = stopsOf(own).at(turn % stopsOf(own).length);
  const ahead = stopsOf(other).at(stopsOf(other).length / 2);
  const began = performance.now();
  desk.move(stop.row, { vehicle: other.vehicle.name, ahead_of: ahead.row });
  do await new Promise(requestAnimationFrame); while (desk.get().isPending);
  const taken = performance.now() - began;
  desk.travel(-1);
  return taken;
}"""
_SLIDE = """async (frames) => {
  const [input, times] = [document.querySelector("#rounds-pace input"), []];
  while (times.length <= frames) {
    times.push(await new Promise(requestAnimationFrame));
    input.value = (input.max * times.length) / frames;
    input.dispatchEvent(new Event("input"));
  }
  return times.slice(1).map((time, frame) => time - times[frame]);
}"""
_TRIPS = """async (count) => {
  const { from, to } = (await import("main.js")).app.store.get().networkInfo.example;
  const times = [];
  while (times.length < count) {
    const began = performance.now();
    await (await fetch(`api/v1/front?from=${from.lat},${from.lon}&to=${to.lat},${to.lon}`)).json();
    times.push(performance.now() - began);
  }
  return times;
}"""


def run(path: Path | None, stop_counts: tuple[int, ...] = STOP_COUNTS) -> Figures:
    figures: Figures = {}
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        page = open_page(browser, server.url)
        page.locator("#modes [value=rounds]").check()
        for count in stop_counts:
            figures |= {f"{count}_stops_{name}": value for name, value in measure(page, count).items()}
    return figures


def measure(page: Page, stop_count: int) -> Figures:
    began = time.perf_counter()
    page.evaluate(_OPEN, stop_count)
    _settle(page)
    figures: Figures = {"made_and_opened_s": time.perf_counter() - began}
    figures["trip_alone_ms"] = median(page.evaluate(_TRIPS, TRIPS))
    began = time.perf_counter()
    page.locator("#rounds-plan").click()
    page.locator("#rounds-progress progress[value]").wait_for(timeout=_LONGEST_MS)
    figures["trip_beside_planning_ms"] = median(page.evaluate(_TRIPS, TRIPS))
    _settle(page)
    figures["planned_s"] = time.perf_counter() - began
    page.locator("[data-side=before] [data-total=cost]:not(:text('…'))").wait_for(timeout=_LONGEST_MS)
    moves_ms = []
    for turn in range(MOVES):
        moves_ms.append(page.evaluate(_MOVE, turn))
        _settle(page)
    figures |= {"move_median_ms": median(moves_ms), "move_p90_ms": quantiles(moves_ms, n=10)[-1]}
    return figures | {"slider_fps": 1000 / mean(page.evaluate(_SLIDE, FRAMES))}


def _settle(page: Page) -> None:
    page.locator("#mode-rounds[aria-busy=false]").wait_for(timeout=_LONGEST_MS)
