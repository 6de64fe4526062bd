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

TRIPS = 12
MOVES = 10
SLIDER = "#budget-turns"
_AT_REST = f"""async () => {{
  {IMPORT_APP}
  while (!app.store.get().free || app.store.get().pending) await new Promise(requestAnimationFrame);
}}"""
_ANSWER = f"""async () => {{
  {IMPORT_APP}
  const {{ answer }} = app.store.get();
  return [Boolean(answer?.front.length), answer?.front_is_whole ?? false];
}}"""


def run(network: Network, path: Path | None, trips: int = TRIPS) -> Figures:
    """On the example and on seeded random trips, tighten the budget in even steps until no route is left.

    It starts from no limit, on the speed limits, with the fold open. Each move waits for its paint.
    """
    moves: list[tuple[float, bool]] = []
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        for query in ["?depart=", *_queries(network, trips - 1)]:
            page = open_page(browser, server.url + query)
            moves += _tighten(page)
            page.close()
    times_ms = [time_ms for time_ms, _ in moves]
    return {
        "moves": len(moves),
        "turns_median_ms": median(times_ms),
        "turns_p95_ms": quantiles(times_ms, n=20, method="inclusive")[-1],
        "turns_most_ms": max(times_ms),
        "share_with_whole_front": sum(is_whole for _, is_whole in moves) / len(moves),
    }


def _queries(network: Network, count: int) -> list[str]:
    places = [f"{each.lat},{each.lon}" for each in seeded_positions(network, 2 * count)]
    return [f"?from={source}&to={to}" for source, to in zip(places[::2], places[1::2], strict=True)]


def _tighten(page: Page) -> list[tuple[float, bool]]:
    page.locator("#more summary").click()
    page.evaluate(_AT_REST)
    start_clock(page)
    last = int(page.locator(SLIDER).get_attribute("max") or 0)
    moves = []
    for turns in range(last - 1, -1, -max(1, last // MOVES)):
        page.evaluate("expectChange('answer')")
        page.locator(SLIDER).evaluate(
            """(input, value) => {
              input.value = value;
              input.dispatchEvent(new Event("input", { bubbles: true }));
            }""",
            turns,
        )
        time_ms, (has_route, is_whole) = page.evaluate("nextPaint"), page.evaluate(_ANSWER)
        moves.append((time_ms, is_whole))
        if not has_route:
            break
    return moves
