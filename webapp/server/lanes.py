"""Bounds on the work that one process takes on, so that overload is told at once and passes by itself."""

import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from contextvars import copy_context
from dataclasses import dataclass
from functools import partial

import flask
from flask.typing import ResponseReturnValue

from webapp.api.replies import error_reply
from webapp.server.withdrawing import answer_if_awaited

RETRY_AFTER_S = 1
MAX_BACKLOG = 200
"""Requests that have no thread yet. Past it, only light ones are served until the server has caught up."""
BACKLOG_KEY = "dtroute.backlog"
"""Where the WSGI server may put their number, in a request's environment."""
_EXTENSION = "dtroute.lanes"


@dataclass(frozen=True)
class Bounds:
    """How much of one kind of work may run and may wait, and for how long."""

    at_once: int
    waiting: int
    wait_s: float
    run_s: float = 600


MAX_WORK = {
    "trips": Bounds(at_once=3, waiting=64, wait_s=2, run_s=300),
    # A browser does not ask for a download again, so these wait longer.
    "files": Bounds(at_once=2, waiting=16, wait_s=20),
    # Ordering a day's stops takes seconds or minutes, mostly outside the interpreter's lock.
    "plans": Bounds(at_once=2, waiting=16, wait_s=20),
    # These mostly wait, for Nominatim or for the one request that plans the tour.
    "errands": Bounds(at_once=4, waiting=48, wait_s=10),
}
THREADS = sum(bounds.at_once + bounds.waiting for bounds in MAX_WORK.values()) + 8
"""With every lane full, some threads are still free for light requests and for refusals."""

LANE_BY_RULE = {
    "/api/v1/matrix": "files",
    "/table/<version>/<profile>/<coordinates>": "files",
    "/api/v1/reach": "files",
    "/api/v1/roads": "files",
    "/api/v1/scenarios": "files",
    "/api/v1/scenarios/table": "files",
    "/page/fleet/handout": "files",
    "/page/fleet/trips": "files",
    "/page/handout": "files",
    "/page/imports": "files",
    "/page/networks/export": "files",
    "/page/rounds/file": "files",
    "/page/rounds/read": "files",
    "/page/rounds/sheet": "files",
    "/page/rounds/template": "files",
    "/page/reach/mesh": "files",
    "/page/reach/places": "files",
    "/page/table": "files",
    "/page/tour/own": "files",
    "/page/traffic/fit": "files",
    "/api/v1/rounds": "plans",
    "/page/rounds/baseline": "plans",
    "/page/rounds/plan": "plans",
    "/page/app": "errands",
    "/page/areas": "errands",
    "/page/downloads": "errands",
    "/page/rounds/sample": "errands",
    "/page/search/online": "errands",
    "/page/tour": "errands",
    "/": None,
    "/static/<path:filename>": None,
    "/leaflet/<path:name>": None,
    "/api/v1/health": None,
    "/api/v1/openapi.json": None,
    "/page/modules.js": None,
    "/page/styles.css": None,
    "/page/access": None,
    "/page/jobs": None,
    "/page/jobs/<id>": None,
    "/page/jobs/<id>/cancel": None,
    "/page/rounds/progress": None,
    "/page/traffic/progress": None,
}
"""None is for light requests, which never wait. Whatever is not listed counts as a trip."""
HURRIED_RULES = {"/api/v1/front", "/page/source"}
"""A dragged marker asks for these, and has moved on by the time that a late reply comes."""
MAX_HURRIED_WAIT_S = 0.05
SHORT_QUEUE = 8
"""One browser cannot make a longer one, so whoever is alone is never refused, however slow the work."""


class Lane:
    """Lets a few requests work and some more wait, in order, and turns the rest away.

    The work is done on the lane's own few threads. The allocator keeps freed memory per thread, so work that
    went round all of the server's threads would hold on to far more.
    """

    def __init__(self, bounds: Bounds) -> None:
        self._bounds = bounds
        self._workers = ThreadPoolExecutor(bounds.at_once, thread_name_prefix="dtroute-lane")
        self._lock = threading.Lock()
        self._inside = 0
        self._ends_s: deque[float] = deque(maxlen=bounds.waiting)

    def run(
        self, work: Callable[[], ResponseReturnValue], *, is_hurried: bool = False
    ) -> ResponseReturnValue:
        with self._lock:
            if not self.has_room(is_hurried=is_hurried):
                return busy()
            self._inside += 1
        try:
            outcome = self._workers.submit(copy_context().run, work)
            with suppress(TimeoutError):
                outcome.exception(self._bounds.wait_s)
            return busy() if outcome.cancel() else outcome.result()  # work that has begun stops itself
        finally:
            with self._lock:
                self._inside -= 1
                self._ends_s.append(time.monotonic())

    def has_room(self, *, is_hurried: bool, on_their_way: int = 0) -> bool:
        """A queue takes as long to go as the same number of requests have just taken."""
        ahead = self._inside + on_their_way - self._bounds.at_once
        if ahead >= self._bounds.waiting:
            return False
        if not is_hurried or ahead < SHORT_QUEUE:
            return True
        return ahead <= len(self._ends_s) and time.monotonic() - self._ends_s[-ahead] < MAX_HURRIED_WAIT_S


def install_lanes(app: flask.Flask) -> None:
    """Install it last: it answers the request, so no later `before_request` runs."""
    lanes = {name: Lane(bounds) for name, bounds in MAX_WORK.items()}
    app.extensions[_EXTENSION] = lanes

    @app.before_request
    def answer_in_lane() -> ResponseReturnValue | None:
        request = flask.request
        if not request.url_rule or not (name := LANE_BY_RULE.get(rule := request.url_rule.rule, "trips")):
            return None
        if request.environ.get(BACKLOG_KEY, 0) > MAX_BACKLOG:
            return busy()
        return lanes[name].run(
            partial(answer_if_awaited, MAX_WORK[name].run_s), is_hurried=rule in HURRIED_RULES
        )


def lanes_of(app: flask.Flask) -> dict[str, Lane]:
    lanes: dict[str, Lane] = app.extensions[_EXTENSION]
    return lanes


def busy() -> flask.Response:
    reply = error_reply("busy", "The server is busy: ask again in a moment.", 503)
    reply.headers["Retry-After"] = str(RETRY_AFTER_S)
    return reply
