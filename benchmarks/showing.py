"""How soon the map of a stored network shows, and how smoothly it pans, in Chromium without a GPU.

The server is started on the built-in network, so the first visit also opens the stored one.
"""

import os
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Browser, Page

from benchmarks.browser import chromium
from benchmarks.running import DTROUTE, served

_ALL_TILES_DRAWN = """new Promise((done) => {
  const count = (selector) => document.querySelectorAll(selector).length;
  const check = () =>
    count("canvas.leaflet-tile") && !count("canvas.leaflet-tile:not(.leaflet-tile-loaded)")
      ? done(performance.now())
      : requestAnimationFrame(check);
  check();
})"""
_TIME_FRAMES = """() => {
  window.frameTimes = [];
  const note = (time) => frameTimes.push(time) && requestAnimationFrame(note);
  requestAnimationFrame(note);
}"""
_ZOOM_IN = """async () => {
  const { app } = await import("main.js");
  app.map.setZoom(13, { animate: false });
}"""


def run(path: Path) -> dict[str, float]:
    """Return the time until every road in sight is drawn, and the time of a frame while dragging the map."""
    with tempfile.TemporaryDirectory() as home:
        importing = [*DTROUTE, "import", str(path), "--name", "shown"]
        subprocess.run(importing, env=os.environ | {"DTROUTE_HOME": home}, check=True, capture_output=True)
        with served(None, Path(home)) as server, chromium() as browser:
            first, first_s = _visit(browser, f"{server.url}?network=shown")
            first.close()
            page, later_s = _visit(browser, f"{server.url}?network=shown")
            frames_ms = _pan(page)
    return {
        "first_visit_s": first_s,
        "later_visit_s": later_s,
        "pan_frame_median_ms": median(frames_ms),
        "pan_frame_p95_ms": quantiles(frames_ms, n=20)[-1],
    }


def _visit(browser: Browser, url: str) -> tuple[Page, float]:
    """Each visit has an empty browser cache."""
    page = browser.new_page(viewport={"width": 1440, "height": 900})
    page.goto(url, wait_until="commit")
    return page, page.evaluate(_ALL_TILES_DRAWN) / 1000


def _pan(page: Page) -> list[float]:
    page.evaluate(_ZOOM_IN)
    time.sleep(2)
    page.evaluate(_TIME_FRAMES)
    for start_x, end_x in ((1250, 500), (500, 1250), (500, 1250), (1250, 500)):
        page.mouse.move(start_x, 700)
        page.mouse.down()
        page.mouse.move(end_x, 600, steps=60)
        page.mouse.up()
    frames_ms: list[float] = page.evaluate("frameTimes.slice(1).map((time, at) => time - frameTimes[at])")
    return frames_ms
