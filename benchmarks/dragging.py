"""From a move of the pointer to the painted route, while dragging a marker or the slider."""

import cmath
import math
import random
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import Page

from benchmarks.browser import chromium
from benchmarks.measuring import SEED, Figures
from benchmarks.running import IMPORT_APP, open_page, served

FRAMES = 600
"""How long one drag of a marker lasts."""
FRAMES_PER_LOOP = 100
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
    channel.port1.onmessage = () => done(performance.now());
    channel.port2.postMessage(0);
  }});
  let waiting = null;
  window.expectChange = (key) => void (window.nextPaint = new Promise((done) => {{
    waiting = {{ key, before: app.store.get()[key], done }};
    setTimeout(() => waiting?.done !== done || app.store.get().pending || done(null), 500);
  }}));
  app.store.watch(["answer", "limit", "pending"], (state) => {{
    if (!waiting || state.pending || state[waiting.key] === waiting.before) return;
    const {{ done }} = waiting;
    painted((now) => done(now - movedAt));
    waiting = null;
  }});

  // A route ends the wait of the move that it answers, and of the earlier moves that the page skipped.
  let moves = [];
  window.dragTimes = [];
  app.store.watch(["points"], ({{ points, gesture }}) => gesture && moves.push({{ points, movedAt }}));
  app.store.watch(["answer"], ({{ answer }}) => {{
    if (!answer) return void (moves = []);
    const gaps = moves.map(({{ points }}) =>
      Math.max(...points.map((point, at) => app.map.distance(point, answer.waypoints[at]))));
    const answered = moves.splice(0, gaps.lastIndexOf(Math.min(...gaps)) + 1);
    painted((now) => dragTimes.push(...answered.map((move) => now - move.movedAt)));
  }});
  return app.store.get().points.map(({{ lat, lon }}) => app.map.latLngToContainerPoint([lat, lon]));
}}"""
_AT_REST = "while (app.store.get().pending) await new Promise(requestAnimationFrame);"


def run(path: Path | None, frames: int = FRAMES) -> Figures:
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
            "destination": _drag_marker(page, _by_hand(destination, source, frames)),
            "smooth_destination": _drag_marker(page, _loop(destination, source, frames)),
            "source": _drag_marker(page, _by_hand(source, destination, frames)),
            "slider": _drag_slider(page, [left + box["width"] * (0.1 + 0.8 * n / 40) for n in range(41)]),
        }
        page.close()
        page = open_page(browser, f"{server.url}?depart={DAY}T08:30")
        source, destination = start_clock(page)
        times_ms["timed_destination"] = _drag_marker(page, _by_hand(destination, source, frames))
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


def _loop(start: complex, other: complex, frames: int) -> list[complex]:
    """Return the pointer's pixel in each frame, on a flat ellipse that goes most of the way to `other`."""
    angles = [2 * math.pi * frame / FRAMES_PER_LOOP for frame in range(frames + 1)]
    return [start + (other - start) * complex(0.4 - 0.4 * math.cos(a), 0.05 * math.sin(a)) for a in angles]


def _by_hand(start: complex, other: complex, frames: int) -> list[complex]:
    """Return the pointer's pixel in each frame, on seeded strokes that end back at `start`.

    Each stroke aims somewhere on the way to `other` and overshoots. A short one corrects it, and in the pause
    that follows the hand only trembles.
    """
    chance, pixels = random.Random(SEED), [start]

    def stroke(stop: complex, duration_s: float) -> None:
        origin, bend = pixels[-1], chance.gauss(0, 0.1)
        count = round(duration_s / FRAME_S)
        for elapsed in (frame / count for frame in range(1, count + 1)):
            along = 10 * elapsed**3 - 15 * elapsed**4 + 6 * elapsed**5  # the least jerk, as arms move
            place = origin + (stop - origin) * complex(along, bend * math.sin(math.pi * along))
            place += complex(chance.gauss(0, 0.5), chance.gauss(0, 0.5))
            pixels.append(complex(round(place.real), round(place.imag)))

    while len(pixels) < frames:
        aim = start + (other - start) * complex(chance.uniform(0, 0.8), chance.uniform(-0.15, 0.15))
        miss = cmath.rect(chance.uniform(1.03, 1.2), chance.gauss(0, 0.08))
        stroke(pixels[-1] + (aim - pixels[-1]) * miss, chance.uniform(0.2, 0.5))
        stroke(aim, chance.uniform(0.1, 0.2))
        stroke(aim, chance.uniform(0.05, 0.3))
    stroke(start, 0.4)
    return [*pixels, start]


def _drag_marker(page: Page, pixels: list[complex]) -> list[float]:
    """Move the pointer in real time, as a hand does not wait for the page. Return each move's wait."""
    page.mouse.move(pixels[0].real, pixels[0].imag)
    page.mouse.down()
    began_s = time.perf_counter()
    while (frame := int((time.perf_counter() - began_s) / FRAME_S)) < len(pixels):
        page.mouse.move(pixels[frame].real, pixels[frame].imag)
        time.sleep(max(began_s + (frame + 1) * FRAME_S - time.perf_counter(), 0))
    page.mouse.move(pixels[-1].real, pixels[-1].imag)
    page.mouse.up()
    page.wait_for_timeout(1000)
    times_ms: list[float] = page.evaluate("dragTimes.splice(0)")
    return times_ms


def _drag_slider(page: Page, pixels: list[complex]) -> list[float]:
    """Each move waits for its paint. One that changes nothing, as within a pixel, is not counted."""
    page.mouse.move(pixels[0].real, pixels[0].imag)
    page.mouse.down()
    times_ms = []
    for pixel in pixels[1:]:
        page.evaluate("expectChange('limit')")
        page.mouse.move(pixel.real, pixel.imag)
        times_ms.append(page.evaluate("nextPaint"))
    page.mouse.up()
    return [time_ms for time_ms in times_ms if time_ms is not None]
