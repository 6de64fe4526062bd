"""The map page as tests drive it. Points are `{"lat": ..., "lon": ...}`, as in the page's state."""

import re
from contextlib import contextmanager
from urllib.parse import urlsplit

TIMEOUT_MS = 30_000
IN_TRAFFIC = "?depart=2026-12-22T08:30"
"""The example trip with a departure, as the page opens, but one that does not depend on when a test runs."""
SPEED_LIMITS = "?depart="
"""The example trip for a test that needs times to the second."""
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}

# Playwright's wait_for_function needs eval, which the page's Content-Security-Policy forbids.
WAIT_UNTIL = """new Promise((done, fail) => {
  const deadline = performance.now() + %d;
  const check = () => {
    const state = app.store.get();
    if (%s) done();
    else if (performance.now() > deadline) fail(new Error("timed out"));
    else setTimeout(check, 10);
  };
  check();
})"""


class MapPage:
    """`page` is Playwright's own. `faults` gathers console errors and requests to other hosts."""

    def __init__(self, page, server_url):
        self.page = page
        self.server_url = server_url
        self.requests = []
        self._faults = []
        self._allowed = []
        self._local_hosts = {"127.0.0.1"}
        page.set_default_timeout(TIMEOUT_MS)
        page.on("console", self._note_message)
        page.on("pageerror", lambda error: self._faults.append(f"uncaught: {error.stack}"))
        page.on("request", self._note_request)

    def _note_message(self, message):
        if message.type == "error":
            self._faults.append(f"console: {message.text} ({message.location['url']})")

    def _note_request(self, request):
        self.requests.append(request.url)
        address = urlsplit(request.url)
        if address.netloc and address.hostname not in self._local_hosts:
            self._faults.append(f"outside request: {request.url}")

    def allow_console_error(self, pattern):
        """Chromium logs every failed request, so a test that provokes one says so."""
        self._allowed.append(f"console: .*(?:{pattern})")

    def stand_in_for(self, host, handler):
        """Answer every request to another host inside the browser, so that none leaves it."""
        self.page.route(f"https://{host}/**", handler)
        self._local_hosts.add(host)

    @property
    def faults(self):
        return [fault for fault in self._faults if not any(re.match(ok, fault) for ok in self._allowed)]

    def goto(self, query=IN_TRAFFIC):
        self.page.goto(self.server_url + query)
        self.settle()

    def evaluate(self, expression, arg=None):
        """The value of a JavaScript expression, which can use `app`, `state` and `arg`."""
        return self.page.evaluate(
            f"""async (arg) => {{
              const {{ app }} = await import("main.js");
              const state = app.store.get();
              return {expression};
            }}""",
            arg,
        )

    def state(self, path):
        return self.evaluate(f"state.{path}")

    def wait_until(self, condition):
        """Wait for a JavaScript condition on `state` or `app`."""
        self.evaluate(WAIT_UNTIL % (TIMEOUT_MS, condition))

    def settle(self):
        """Wait until the server has answered for the trip on screen, or refused it."""
        self.wait_until("(state.networkInfo || state.problem) && !state.pending")

    def locator(self, selector):
        return self.page.locator(selector)

    def press_button(self, name):
        self.page.get_by_role("button", name=name).click()
        self.settle()

    def field(self, name):
        """The search field of a point of the trip, such as `Start` or `Stop 1`."""
        return self.page.get_by_role("combobox", name=name, exact=True)

    def open_mode(self, mode):
        """Choose Trip, Rounds or Reach, and return the panel."""
        self.locator(f"#modes [value={mode}]").check()
        return self.locator("#panel" if mode == "trip" else f"#mode-{mode}")

    def open_drawer(self, feature):
        tool = self.locator(f"#toolbar [aria-controls=drawer-{feature}]")
        tool.wait_for(state="attached")
        if tool.is_hidden():
            self.locator("#more-tools").click()
        tool.click()
        return self.locator(f"#drawer-{feature}")

    def confirm_table(self):
        self.locator("#table-preview .primary").click()

    def choose_fleet(self, trips):
        """Give the page a table of these pairs of points, and wait for its case."""
        rows = [",".join('"{lat},{lon}"'.format(**point) for point in trip) for trip in trips]
        file = {"name": "fleet.csv", "mimeType": "text/csv", "buffer": "\n".join(["from,to", *rows]).encode()}
        self.page.set_input_files("#drawer-fleet [type=file]", file)
        self.confirm_table()
        self.locator(".fleet-chart svg").wait_for()

    def pixel(self, point):
        place = self.evaluate("app.map.latLngToContainerPoint([arg.lat, arg.lon])", point)
        return place["x"], place["y"]

    def click(self, point):
        self.page.mouse.click(*self.pixel(point))
        self.settle()

    @contextmanager
    def holding(self, index):
        """Hold a marker down, and yield a function that moves its tip to a point."""
        grip_px = 30
        x, y = self.pixel(self.state(f"points.at({index})"))
        self.page.mouse.move(x, y - grip_px)
        self.page.mouse.down()

        def move_to(point):
            x, y = self.pixel(point)
            self.page.mouse.move(x, y - grip_px, steps=3)
            tip = f"app.map.latLngToContainerPoint(state.points.at({index}))"
            self.wait_until(f"{tip}.distanceTo([{x}, {y}]) < 3")

        yield move_to
        self.page.mouse.up()

    def drag(self, index, point):
        with self.holding(index) as move_to:
            move_to(point)
        self.settle()

    def own_the_example(self):
        """Move B by a hair. The trip is then the user's own, in which a click on the map moves B."""
        self.evaluate(
            "app.store.set({ points: [state.points[0], { ...state.points[1], lat: arg }] })",
            round(self.state("points[1].lat") + 1e-6, 6),
        )
        self.settle()

    def limit_s(self):
        return self.evaluate("(await import('limit/limit.js')).limitSeconds(state.answer.front, state.limit)")

    def type_limit(self, text, mode="Minutes"):
        self.page.get_by_role("radio", name=mode).evaluate("(radio) => radio.click()")
        self.locator("#limit-field").fill(text)
        self.locator("#limit-field").press("Enter")

    def along_route(self, share):
        """A point on the shortest route: on a road and in sight, whatever the network."""
        line = self.state("answer.front[0].shapes.flatMap((index) => state.answer.lines[index])")
        lat, lon = line[round(share * (len(line) - 1))]
        return {"lat": lat, "lon": lon}

    def on_route(self, share):
        """A point on the route on screen, where a click places a point and picks no other route."""
        outcome = "(await import('limit/outcome.js')).outcomeOf(state.answer.front, state.limit)"
        line = self.evaluate(f"{outcome}.route.shapes.flatMap((index) => state.answer.lines[index])")
        lat, lon = line[round(share * (len(line) - 1))]
        return {"lat": lat, "lon": lon}

    def drawn(self, name="route-chosen"):
        """The SVG path of a line on the map, or None if it is not drawn."""
        path = self.locator(f"path.{name}").get_attribute("d")
        return None if path in (None, "M0 0") else path

    def shown_distance_km(self):
        return float(self.locator(".figure.distance").inner_text().removesuffix(" ").removesuffix("km"))
