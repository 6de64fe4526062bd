"""Overpass and Nominatim on loopback. They have a few made-up places and roads, or replay real replies.

Nominatim answers a query by `places`, and with nothing for any other. Overpass runs the query on `elements`.
Its slots, status page and error pages follow the server's source (github.com/drolbr/Overpass-API).
"""

import gzip
import json
import re
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from uuid import uuid4

import shapely

from tests.overpass_language import Database

RECORDED_PLACES = {"shanghai": "shanghai", "shanghai city": "shanghai-point-first", "athens": "point-only"}
MAP_TIME = "2026-03-01T00:00:00Z"
DROPPED, CUT_SHORT = (None, b""), (200, None)
"""For `next_replies`: a connection that closes before the reply, and one that closes in the middle of it."""
BAD_GATEWAY = 502, b"<html><head><title>502 Proxy Error</title></head></html>"


def error_page(origin):
    cause = (
        f"runtime error: open64: 0 Success /osm3s_osm_base Dispatcher_Client::request_read_and_idx::{origin}"
    )
    return f'<?xml version="1.0"?><html><body><p><strong>Error</strong>: {cause}</p></body></html>'.encode()


def _stamp(time_s):
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(time_s))


@dataclass
class Request:
    service: str
    parameters: dict
    user_agent: str
    time_s: float


@cache
def recorded_elements(shared_data):
    folder = shared_data / "overpass"
    replies = [gzip.decompress(path.read_bytes()) for path in sorted(folder.glob("chongming-*.json.gz"))]
    replies.append((folder / "two-ways.json").read_bytes())
    return list(
        {(e["type"], e["id"]): e for reply in replies for e in json.loads(reply)["elements"]}.values()
    )


def match(name, lat, lon, box=None):
    """A Nominatim match for `places`. With `box` (west, south, east, north) it has an outline."""
    geometry = shapely.box(*box) if box else shapely.Point(lon, lat)
    return {
        "osm_type": "relation" if box else "node",
        "osm_id": uuid4().int % 10**9,
        "lat": str(lat),
        "lon": str(lon),
        "type": "town",
        "display_name": name,
        "geojson": geometry.__geo_interface__,
    }


def roads_along(*lines):
    """Overpass elements for residential roads through these points of latitude and longitude."""
    points = dict.fromkeys(point for line in lines for point in line)
    ids = {point: number for number, point in enumerate(points, 1)}
    return [{"type": "node", "id": id_, "lat": lat, "lon": lon} for (lat, lon), id_ in ids.items()] + [
        {
            "type": "way",
            "id": id_,
            "nodes": [ids[point] for point in line],
            "tags": {"highway": "residential"},
        }
        for id_, line in enumerate(lines, 1)
    ]


_ISLET = [(30.85, 122.66), (30.85, 122.67)], [(30.85, 122.67), (30.86, 122.67)]
_ROWS = [[(31.62 + row / 100, 121.4 + column / 100) for column in range(4)] for row in range(4)]
TWO_WAYS = roads_along(*_ISLET)
MADE_UP_ROADS = roads_along(*_ISLET, *_ROWS, *zip(*_ROWS, strict=True))
"""Two ways on an islet, and a grid in the area of the preset."""


class StandIn:
    """`env` points dtroute at it, and `requests` is what it was asked.

    A test may add to `places` (by lower-case query), replace `elements`, queue `(status, body)` pairs in
    `next_replies`, and clear `answering` to make requests hang. The status page heeds neither of those two.
    Overpass has `slots`, each taken for `cooldown_s` after a query, by the clock `now_s`.
    """

    def __init__(self):
        self.places = {
            "athens": [match("Athens", 37.98, 23.73)],
            "shanghai": [match("Shanghai", 31.2, 121.5, box=(121, 31, 122, 32))],
        }
        self.elements = MADE_UP_ROADS
        self.requests, self.next_replies = [], []
        self.slots, self.cooldown_s, self.now_s = 2, 0, time.time
        self._slots_free_s, self._remembered, self._database = [], [], (None, None)
        self.asked, self.answering = threading.Event(), threading.Event()
        self.answering.set()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.stand_in = self
        # The path keeps replies that were cached from an earlier stand-in on this port apart.
        url = f"http://127.0.0.1:{self._server.server_port}/{uuid4().hex}"
        self.env = {"DTROUTE_NOMINATIM_URL": url, "DTROUTE_OVERPASS_URL": f"{url}/api"}
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def replay(self, shared_data):
        """Answer with real replies from now on: Chongming's roads, and `RECORDED_PLACES`."""
        self.places |= {
            query: json.loads((shared_data / "nominatim" / f"{name}.json").read_bytes())
            for query, name in RECORDED_PLACES.items()
        }
        self.elements = recorded_elements(shared_data)

    def stop(self):
        self.answering.set()
        self._server.shutdown()
        self._server.server_close()

    @property
    def queries(self):
        return [request for request in self.requests if request.service == "interpreter"]

    def answer(self, request):
        self.requests.append(request)
        if request.service == "status":
            return 200, self._status_page().encode()
        self.asked.set()
        self.answering.wait()
        if self.next_replies and (reply := self.next_replies.pop(0)):  # None lets one request pass
            return reply
        if request.service == "search":
            return 200, self.places.get(request.parameters["q"].lower(), [])
        if request.service == "interpreter":
            return self._interpret(request.parameters["data"])
        return 404, b"Not found"

    def _taken_slots(self):
        return [free_s for free_s in self._slots_free_s if free_s > self.now_s()]

    def _status_page(self):
        now_s, taken = self.now_s(), self._taken_slots()
        lines = ["Connected as: 2130706433", f"Current time: {_stamp(now_s)}", "Announced endpoint: none"]
        lines.append(f"Rate limit: {self.slots}")
        if len(taken) < self.slots:
            lines.append(f"{self.slots - len(taken)} slots available now.")
        lines += [f"Slot available after: {_stamp(at_s)}, in {int(at_s - now_s)} seconds." for at_s in taken]
        return "\n".join([*lines, "Currently running queries (pid, space limit, time limit, start time):\n"])

    def _interpret(self, query):
        if sum(other == query and self.now_s() <= until_s for other, until_s in self._remembered) >= 3:
            return 200, error_page("duplicate_query")
        if self._database[0] is not self.elements:
            self._database = self.elements, Database(self.elements)
        try:
            elements = self._database[1].run(query)
        except SyntaxError as error:
            return 400, f"parse error: {error}".encode()
        self._remembered.append((query, self.now_s() + int(re.search(r"timeout:(\d+)", query)[1])))
        if 0 < self.slots <= len(self._taken_slots()):
            return 429, error_page("rate_limited")
        self._slots_free_s.append(self.now_s() + self.cooldown_s)
        return 200, {"version": 0.6, "osm3s": {"timestamp_osm_base": MAP_TIME}, "elements": elements}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self._reply(urlsplit(self.path).query)

    def do_POST(self):
        self._reply(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def _reply(self, form):
        service = urlsplit(self.path).path.rpartition("/")[2]
        request = Request(
            service, dict(parse_qsl(form)), self.headers["User-Agent"], self.server.stand_in.now_s()
        )
        status, body = self.server.stand_in.answer(request)
        if status is None:
            return
        content = body if isinstance(body, bytes) else json.dumps(body).encode()
        with suppress(OSError):  # a cancelled download has hung up
            self.send_response(status)
            self.send_header("Content-Length", str(len(content) + (1000 if body is None else 0)))
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass
