"""From a move of the pointer to the painted route, while dragging a marker or the slider."""

import cmath
import math
import random
import tempfile
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.measuring import SEED, Figures
from benchmarks.running import IMPORT_APP, open_page, served

MOVES = 100
GRIP_PX = 30
FRAME_S = 1 / 60
DAY = "2026-12-22"
HOURS = ("03:00", "00:00", "06:30", "07:00", "07:30", "12:00", "17:00", "20:00", "21:00", "23:00")
"""Of a weekday. Only those that meet traffic for which the server has prepared nothing are counted."""

# The clock runs from the pointer event to the end of the first frame that shows the state it led to.
# A message posted in an animation frame arrives once that frame has been painted.
_WATCH = f"""async () => {{
  {IMPORT_APP}
  let movedAt = 0;
  for (const type of ["pointermove", "input"])
    addEventListener(type, (event) => (movedAt = event.timeStamp), true);
  const painted = (done) => requestAnimationFrame(() => {{
    const channel = new MessageChannel();
    channel.port1.onmessage = () => done(performance.now() - movedAt);
    channel.port2.postMessage(0);
  }});
  let waiting = null;
  window.expectChange = (key) => void (window.nextPaint = new Promise((done) => {{
    waiting = {{ key, before: app.store.get()[key], done }};
    setTimeout(() => waiting?.done !== done || app.store.get().pending || done(null), 500);
  }}));
  app.store.watch(["answer", "limit", "pending"], (state) => {{
    if (!waiting || state.pending || state[waiting.key] === waiting.before) return;
    painted(waiting.done);
    waiting = null;
  }});
  return app.store.get().points.map(({{ lat, lon }}) => app.map.latLngToContainerPoint([lat, lon]));
}}"""
_AT_REST = "while (app.store.get().pending) await new Promise(requestAnimationFrame);"


def run(path: Path | None, moves: int = MOVES) -> Figures:
    """Drag on the page's example trip: each marker about as a hand would, and the slider end to end.

    That is on the speed limits. Then come the destination again with a departure, and new departures.
    """
    with tempfile.TemporaryDirectory() as home, served(path, Path(home)) as server, chromium() as browser:
        page = open_page(browser, f"{server.url}?depart=")
        source, destination = start_clock(page)
        box = page.locator(".slider input").bounding_box()
        assert box is not None
        left = complex(box["x"], box["y"] + box["height"] / 2)
        times_ms = {
            "destination": _drag(page, "answer", _by_hand(destination, source, 3 * moves)),
            "smooth_destination": _drag(page, "answer", _loop(destination, source, moves)),
            "source": _drag(page, "answer", _by_hand(source, destination, 3 * moves)),
            "slider": _drag(page, "limit", [left + box["width"] * (0.1 + 0.8 * n / 40) for n in range(41)]),
        }
        page.close()
        page = open_page(browser, f"{server.url}?depart={DAY}T08:30")
        source, destination = start_clock(page)
        times_ms["timed_destination"] = _drag(page, "answer", _by_hand(destination, source, 3 * moves))
        page.locator("#when-chosen").click()
        departures = [_depart(page, hour) for hour in HOURS]
        times_ms["new_departure"] = [time_ms for time_ms in departures if time_ms is not None]
    figures: Figures = {}
    for name, times in times_ms.items():
        figures |= {f"{name}_median_ms": median(times), f"{name}_p95_ms": quantiles(times, n=20)[-1]}
    return figures


def start_clock(page: Page) -> list[complex]:
    """Let the page settle, start the clock, and return where to take hold of each marker."""
    page.wait_for_timeout(2000)
    return [complex(place["x"], place["y"] - GRIP_PX) for place in page.evaluate(_WATCH)]


def _depart(page: Page, hour: str) -> float | None:
    """Return the time from typing a departure to its painted route, or None if its DT graph was at hand."""
    page.evaluate(f"async () => {{ {IMPORT_APP} {_AT_REST} expectChange('answer'); }}")
    page.locator("#when-time").fill(f"{DAY}T{hour}")
    time_ms: float | None = page.evaluate("nextPaint")
    stages = page.evaluate(f"async () => {{ {IMPORT_APP} return app.store.get().answer.stages; }}")
    page.wait_for_timeout(1000)  # for the hours of the day, which follow
    return None if stages["dt_graph_cached"] else time_ms


def _loop(start: complex, other: complex, moves: int) -> list[complex]:
    """A flat ellipse that goes four fifths of the way to `other` and back."""
    angles = [2 * math.pi * move / moves for move in range(moves + 1)]
    return [start + (other - start) * complex(0.4 - 0.4 * math.cos(a), 0.05 * math.sin(a)) for a in angles]


def _by_hand(start: complex, other: complex, moves: int) -> list[complex]:
    """Return the pointer's pixel in each frame in which it moves, on seeded strokes that end back at `start`.

    Each stroke aims somewhere on the way to `other` and overshoots. A short one corrects it, and in the pause
    that follows the hand only trembles.
    """
    chance, pixels = random.Random(SEED), [start]

    def stroke(stop: complex, duration_s: float) -> None:
        origin, bend = pixels[-1], chance.gauss(0, 0.1)
        frames = round(duration_s / FRAME_S)
        for elapsed in (frame / frames for frame in range(1, frames + 1)):
            along = 10 * elapsed**3 - 15 * elapsed**4 + 6 * elapsed**5  # the least jerk, as arms move
            place = origin + (stop - origin) * complex(along, bend * math.sin(math.pi * along))
            place += complex(chance.gauss(0, 0.5), chance.gauss(0, 0.5))
            if (pixel := complex(round(place.real), round(place.imag))) != pixels[-1]:
                pixels.append(pixel)

    while len(pixels) < moves:
        aim = start + (other - start) * complex(chance.uniform(0, 0.8), chance.uniform(-0.15, 0.15))
        miss = cmath.rect(chance.uniform(1.03, 1.2), chance.gauss(0, 0.08))
        stroke(pixels[-1] + (aim - pixels[-1]) * miss, chance.uniform(0.2, 0.5))
        stroke(aim, chance.uniform(0.1, 0.2))
        stroke(aim, chance.uniform(0.05, 0.3))
    stroke(start, 0.4)
    return [*pixels, start]


def _drag(page: Page, key: str, pixels: list[complex]) -> list[float]:
    """Each move waits for its paint. One that changes nothing, as within a pixel, is not counted."""
    page.mouse.move(pixels[0].real, pixels[0].imag)
    page.mouse.down()
    times_ms = []
    for pixel in pixels[1:]:
        page.evaluate("(key) => expectChange(key)", key)
        page.mouse.move(pixel.real, pixel.imag)
        times_ms.append(page.evaluate("nextPaint"))
    page.mouse.up()
    return [time_ms for time_ms in times_ms if time_ms is not None]
