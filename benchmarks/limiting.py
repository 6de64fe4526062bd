"""With one more limit: from a move of the slider for turns to the painted route."""

import tempfile
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.dragging import start_clock
from benchmarks.measuring import Figures, seeded_positions
from benchmarks.running import IMPORT_APP, open_page, served
from routing.roads import Network

TRIPS = 8
MOVES = 8
SLIDER = "#budget-turns"
_SHOW_TRIP = f"""async (points) => {{
  {IMPORT_APP}
  const {{ NO_MORE }} = await import("state/more.js");
  app.store.set({{ points, more: NO_MORE, gesture: false }});
  app.camera.frameTrip();
  while (!app.store.get().free || app.store.get().pending) await new Promise(requestAnimationFrame);
  return app.store.get().answer.front.length > 0;
}}"""
_MOVE = f"""async (input, value) => {{
  {IMPORT_APP}
  expectChange("answer");
  input.value = value;
  input.dispatchEvent(new Event("input", {{ bubbles: true }}));
  const time_ms = await nextPaint;
  const {{ front, front_is_whole }} = app.store.get().answer;
  return [time_ms, front.length > 0, front_is_whole];
}}"""


def run(network: Network, path: Path | None, trips: int = TRIPS) -> Figures:
    """On seeded random trips, tighten the budget in even steps from no limit until no route is left.

    Times are those of the speed limits, and the limit is 10% over the fastest. Each move waits for its paint.
    """
    places = [{"lat": each.lat, "lon": each.lon} for each in seeded_positions(network, 2 * trips)]
    moves: list[tuple[float, bool]] = []
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        page = open_page(browser, f"{server.url}?depart=")
        page.locator("#more summary").click()
        start_clock(page)
        for ends in zip(places[::2], places[1::2], strict=True):
            if page.evaluate(_SHOW_TRIP, list(ends)):
                page.wait_for_timeout(1000)  # for the map's tiles
                moves += _tighten(page)
    times_ms = [time_ms for time_ms, _ in moves]
    return {
        "moves": len(moves),
        "turns_median_ms": median(times_ms),
        "turns_p95_ms": quantiles(times_ms, n=20, method="inclusive")[-1],
        "turns_most_ms": max(times_ms),
        "share_with_whole_front": sum(is_whole for _, is_whole in moves) / len(moves),
    }


def _tighten(page: Page) -> list[tuple[float, bool]]:
    slider = page.locator(SLIDER)
    last = int(slider.get_attribute("max") or 0)
    moves = []
    for turns in range(last - 1, -1, -max(1, last // MOVES)):
        time_ms, has_route, is_whole = slider.evaluate(_MOVE, turns)
        moves.append((time_ms, is_whole))
        if not has_route:
            break
    return moves
