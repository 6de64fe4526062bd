"""Ask Overpass through osmnx. Only a job's own process may import this: it changes osmnx for good.

| osmnx would | so |
|---|---|
| retry 429 and 504 for ever | a hook on each reply raises first, and the retries here are counted |
| sleep 60 s if the status page is out of reach | the page is not asked |
| ask a public DNS-over-HTTPS server | that is turned off |
| replace `socket.getaddrinfo` | it does, in a process that ends with the job |
| write `./cache` | its cache is off |
| build a graph from a reply with a `remark` | such a reply ends the download |
| drop tags, and fetch no relations | the query is ours, and the replies go to the builder whole |
"""

import time
from collections import OrderedDict
from collections.abc import Callable, Iterator
from typing import Any

import requests
import shapely
from osmnx import _overpass, settings

from routing.errors import ServiceBusyError, ServiceError
from routing.importing.tags import CLASS_SPEED_KMH
from routing.networks.download.areas import AreaTooLargeError
from routing.networks.download.services import CONNECT_TIMEOUT_S, OVERPASS, user_agent

MAX_REQUESTS = 64
QUERY_TIMEOUT_S = 180
RETRY_WAITS_S = (2, 4, 8, 16)
MAX_RETRY_WAIT_S = 30
NEIGHBOURS_DEG = 0.1
MARGIN_DEG = 0.001


class _BusyError(Exception):
    def __init__(self, retry_after: str) -> None:
        self.wait_s = min(int(retry_after), MAX_RETRY_WAIT_S) if retry_after.isdecimal() else None


def fetch_elements(
    outline: shapely.MultiPolygon, on_step: Callable[[str, int, int], None]
) -> Iterator[dict[str, Any]]:
    """Yield the roads in and near `outline`, with their nodes and turn restrictions. Some come twice.

    `on_step` is told `downloading` or `waiting`, and how many requests are done, of how many.
    """
    _restrain_osmnx()
    tiles = _tiles(outline)
    if len(tiles) > MAX_REQUESTS:
        raise AreaTooLargeError(f"The area is so scattered that it needs over {MAX_REQUESTS} requests.")
    for done, tile in enumerate(tiles):
        for wait_s in (*RETRY_WAITS_S, None):
            on_step("downloading", done, len(tiles))
            try:
                yield from _ask(_query(tile))
                break
            except _BusyError as busy:
                if wait_s is None:
                    raise ServiceBusyError(
                        f"Overpass at {OVERPASS.host} is busy: try again later, or set {OVERPASS.setting}."
                    ) from None
                on_step("waiting", done, len(tiles))
                time.sleep(wait_s if busy.wait_s is None else busy.wait_s)


def _restrain_osmnx() -> None:
    settings.overpass_url = OVERPASS.url
    settings.http_user_agent = settings.http_referer = user_agent()
    settings.overpass_rate_limit = False
    settings.doh_url_template = None
    settings.use_cache = False
    # osmnx hands it to requests as it is. Overpass may queue a query before its own clock starts.
    settings.requests_timeout = (CONNECT_TIMEOUT_S, QUERY_TIMEOUT_S + 30)  # type: ignore[assignment]
    settings.requests_kwargs = {"hooks": {"response": _check_status}, **OVERPASS.request_options}


def _check_status(reply: requests.Response, **_: Any) -> None:
    if reply.status_code in (429, 503, 504):
        raise _BusyError(reply.headers.get("Retry-After", ""))
    if reply.status_code != 200 and (OVERPASS.is_on_loopback or not reply.is_redirect):
        raise OVERPASS.bad_reply(reply.status_code)


def _tiles(outline: shapely.MultiPolygon) -> list[str]:
    """Have osmnx cut up each group of neighbouring pieces. Given all, it takes in what lies between."""
    pieces = shapely.get_parts(outline)
    tiles = []
    for group in shapely.get_parts(shapely.union_all(shapely.envelope(pieces)).buffer(NEIGHBOURS_DEG)):
        hull = shapely.union_all(pieces[shapely.intersects(group, pieces)]).convex_hull
        # The margin and the added vertices keep the outline inside, although projection bends the edges.
        padded = hull.buffer(MARGIN_DEG, join_style="mitre").segmentize(NEIGHBOURS_DEG)
        tiles += _overpass._make_overpass_polygon_coord_strs(
            shapely.Polygon(shapely.get_coordinates(padded).clip((-180, -90), (180, 90)))
        )
    return [tile for tile in tiles if outline.intersects(_polygon(tile))]


def _polygon(tile: str) -> shapely.Polygon:
    numbers = [float(number) for number in tile.split()]
    return shapely.Polygon(list(zip(numbers[1::2], numbers[::2], strict=True)))


def _query(tile: str) -> str:
    """Ask by class alone, and leave access to the builder: osmnx's filter drops roads that cars may use."""
    roads = f"""way["highway"~"^({"|".join(CLASS_SPEED_KMH)})(;|$)"](poly:'{tile}')"""
    ferries = f"""way["route"="ferry"](poly:'{tile}')"""
    restrictions = 'rel(bw)["type"~"^restriction"]'
    return f"[out:json][timeout:{QUERY_TIMEOUT_S}];(({roads};{ferries};);>;);out;{restrictions};out;"


def _ask(query: str) -> list[dict[str, Any]]:
    try:
        reply = _overpass._overpass_request(OrderedDict(data=query))
    except requests.RequestException as error:
        raise OVERPASS.no_connection() from error
    except ValueError as error:  # osmnx's errors for a reply that is not a JSON object
        raise OVERPASS.bad_reply(200) from error
    if remark := " ".join(str(reply.get("remark", "")).split()):
        raise ServiceError(
            f"Overpass gave up part-way ({remark[:120]}): try again later, or choose a smaller area."
        )
    if not isinstance(elements := reply.get("elements"), list):
        raise OVERPASS.bad_reply(200)
    return elements
