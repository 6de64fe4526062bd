"""Frames a second while the slider sweeps with Reach on, in Chromium without a GPU."""

import tempfile
import time
from pathlib import Path
from statistics import mean, quantiles

from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.measuring import Figures
from benchmarks.running import open_page, served

FRAMES = 240

# Every frame moves the slider, so no idle frame flatters the count.
_SWEEP = """async ([selector, frames]) => {
  const input = document.querySelector(selector);
  const times = [];
  for (let frame = 0; frame <= frames; frame++) {
    times.push(await new Promise(requestAnimationFrame));
    const share = Math.abs((frame % 80) / 40 - 1);
    input.value = Number(input.min) + share * (input.max - input.min);
    input.dispatchEvent(new Event("input"));
  }
  input.dispatchEvent(new Event("change"));
  return times.slice(1).map((time, frame) => time - times[frame]);
}"""


def run(path: Path | None, frames: int = FRAMES) -> Figures:
    """Sweep the panel's slider without Reach's detours and with them, and Reach's own two sliders."""
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        page = open_page(browser, f"{server.url}?depart=")
        figures = _sweep(page, "without_reach", "#panel", frames)
        began = time.perf_counter()
        page.locator("#modes [value=reach]").check()
        page.locator(".reach-areas .road-legend li").first.wait_for(timeout=120_000)
        figures["switch_on_s"] = time.perf_counter() - began
        figures |= _sweep(page, "minutes", ".reach-areas", frames)
        page.locator("#mode-reach [value=detour]").check()
        page.locator("canvas.reach-roads").wait_for()
        figures |= _sweep(page, "whole_network", ".reach-detours", frames)
        page.get_by_role("switch").check()
        page.locator("#modes [value=trip]").check()
        return figures | _sweep(page, "with_reach", "#panel", frames)


def _sweep(page: Page, name: str, place: str, frames: int) -> Figures:
    page.wait_for_timeout(2000)  # for the map's tiles
    frames_ms = page.evaluate(_SWEEP, [f"{place} .slider input", frames])
    return {f"{name}_fps": 1000 / mean(frames_ms), f"{name}_frame_p95_ms": quantiles(frames_ms, n=20)[-1]}
