"""Overpass and Nominatim on loopback, replaying the real replies in ../shared/data.

Nominatim answers a query by `places`, and with nothing for any other. Overpass answers with those recorded
ways that touch the query's polygon, with their nodes, and with their relations if the query asks for them.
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

RECORDED_PLACES = {"shanghai": "shanghai", "shanghai city": "shanghai-point-first", "athens": "point-only"}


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


class StandIn:
    """`env` points dtroute at it, and `requests` is what it was asked.

    A test may add to `places` (by lower-case query), replace `elements`, queue `(status, body)` pairs in
    `next_replies`, and clear `answering` to make requests hang.
    """

    def __init__(self, shared_data):
        self.places = {
            query: json.loads((shared_data / "nominatim" / f"{name}.json").read_bytes())
            for query, name in RECORDED_PLACES.items()
        }
        self.elements = recorded_elements(shared_data)
        self.requests, self.next_replies = [], []
        self.asked, self.answering = threading.Event(), threading.Event()
        self.answering.set()
        self._empty = json.loads((shared_data / "overpass" / "empty.json").read_bytes())
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.stand_in = self
        # The path keeps replies that were cached from an earlier stand-in on this port apart.
        url = f"http://127.0.0.1:{self._server.server_port}/{uuid4().hex}"
        self.env = {"DTROUTE_NOMINATIM_URL": url, "DTROUTE_OVERPASS_URL": f"{url}/api"}
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def stop(self):
        self.answering.set()
        self._server.shutdown()
        self._server.server_close()

    def answer(self, request):
        self.requests.append(request)
        self.asked.set()
        self.answering.wait()
        if self.next_replies:
            return self.next_replies.pop(0)
        if request.service == "search":
            return 200, self.places.get(request.parameters["q"].lower(), [])
        if request.service == "interpreter":
            return 200, self._empty | {"elements": self._select(request.parameters["data"])}
        return 404, b"Not found"

    def _select(self, query):
        numbers = [float(number) for number in re.search(r"poly:['\"]([^'\"]+)", query)[1].split()]
        polygon = shapely.Polygon(zip(numbers[1::2], numbers[::2], strict=True))
        classes = re.search(r'\["highway"~"([^"]+)"\]', query)[1]
        nodes = {e["id"]: e for e in self.elements if e["type"] == "node"}
        ways = [
            e
            for e in self.elements
            if e["type"] == "way"
            and re.search(classes, e["tags"].get("highway", ""))
            and polygon.intersects(
                shapely.linestrings([(nodes[n]["lon"], nodes[n]["lat"]) for n in e["nodes"]])
            )
        ]
        way_ids = {way["id"] for way in ways}
        relations = [
            e
            for e in self.elements
            if e["type"] == "relation"
            and "rel(bw)" in query
            and any(member["type"] == "way" and member["ref"] in way_ids for member in e["members"])
        ]
        return [nodes[n] for n in sorted({n for way in ways for n in way["nodes"]})] + ways + relations


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self._reply(urlsplit(self.path).query)

    def do_POST(self):
        self._reply(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def _reply(self, form):
        service = urlsplit(self.path).path.rpartition("/")[2]
        request = Request(service, dict(parse_qsl(form)), self.headers["User-Agent"], time.time())
        status, body = self.server.stand_in.answer(request)
        content = body if isinstance(body, bytes) else json.dumps(body).encode()
        with suppress(OSError):  # a cancelled download has hung up
            self.send_response(status)
            self.send_header("Content-Length", str(len(content)))
            if status != 200:
                self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass
