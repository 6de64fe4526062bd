"""One request to one Overpass server. Only a job's own process may import this: it changes osmnx's settings.

osmnx asks for the roads. Its interface has no way to ask for relations alone, so the rest is asked directly.

| osmnx would | so |
|---|---|
| build a graph without most tags, even from a partial reply | a hook takes the reply from it |
| retry 429 and 504 for ever | that hook comes first |
| sleep on the status page's word, unseen | `slot_wait_s` reads the page instead |
| ask a public DNS-over-HTTPS server, and write `./cache` | both are turned off |
| pin the host to one IPv4 address, by replacing `socket.getaddrinfo` | that is undone before it connects |
"""

import math
import re
import socket
from dataclasses import dataclass
from typing import Any, NamedTuple

import osmnx
import requests
from osmnx import settings
from requests.auth import HTTPBasicAuth
from requests.utils import get_auth_from_url, get_netrc_auth

from routing.errors import ServiceBusyError, ServiceError
from routing.networks.download.queries import QUERY_TIMEOUT_S, SETTINGS, Part
from routing.networks.download.services import CONNECT_TIMEOUT_S, Server, user_agent

BUSY_WAIT_S = 30
"""The least that overpass-api.de allows after a 429."""
FAULT_WAIT_S = 15
RECONNECT_WAIT_S = 2
MAX_RETRY_WAIT_S = 600
STATUS_TIMEOUT_S = 10
_TIMEOUTS_S = (CONNECT_TIMEOUT_S, QUERY_TIMEOUT_S + 30)  # a query may queue before its own clock starts

Elements = list[dict[str, Any]]


class Answer(NamedTuple):
    """What Overpass sent for a part."""

    elements: Elements
    day: str
    """The date of the server's copy of the map, as `2021-05-09`. Empty if the reply has none."""


class PartialReplyError(ServiceError):
    """Overpass gave up part-way through the query."""

    code = "partial_reply"


class TileTooLargeError(PartialReplyError):
    """Overpass ran out of time or memory for the query, so a smaller tile may do."""


class RepeatedQueryError(ServiceBusyError):
    """Overpass has had this very query too often of late."""

    code = "duplicate_query"


@dataclass
class SetbackError(Exception):
    """A request failed. This says whether and when its server is worth asking again."""

    cause: ServiceError
    tries: int = 1
    """After this many failures of one part, the server is given up."""
    wait_s: float = 0
    is_quota: bool = False
    """The user has had their share, which is to be waited out and not taken elsewhere."""


@dataclass
class _Replied(Exception):  # noqa: N818, as it is no error
    reply: requests.Response


def slot_wait_s(server: Server) -> int:
    """Return how long the server's status page says that it is until a slot is free. It is only advice."""
    try:
        page = requests.get(
            f"{server.url}/status",
            headers={"User-Agent": user_agent()},
            timeout=(CONNECT_TIMEOUT_S, STATUS_TIMEOUT_S),
            **server.request_options,
        ).text
    except (requests.RequestException, ValueError):
        return 0
    if not re.search(r"^Rate limit: [1-9]", page, re.MULTILINE) or re.search(
        r"[1-9]\d* slots? available", page
    ):
        return 0
    # With no time given, every slot is taken by a query that is still running.
    waits_s = [
        int(seconds) + 1 for seconds in re.findall(r"Slot available after: .* in (-?\d{1,9}) sec", page)
    ]
    return min(max(0, min(waits_s, default=BUSY_WAIT_S)), MAX_RETRY_WAIT_S)


def ask(server: Server, part: Part) -> Answer:
    """Return the whole answer, or raise `SetbackError`."""
    try:
        reply = _ask_through_osmnx(server, part) if part.kind == "roads" else _ask_directly(server, part)
    except (requests.RequestException, ValueError) as error:  # the latter for a proxy's bad address
        was_dropped = isinstance(error, requests.exceptions.ChunkedEncodingError) or "aborted" in str(error)
        tries, wait_s = (4, FAULT_WAIT_S) if was_dropped else (2, RECONNECT_WAIT_S)
        raise SetbackError(server.no_connection(), tries, wait_s) from error
    _check_status(server, reply)
    try:
        answer = reply.json()
        remark, elements = " ".join(str(answer.get("remark", "")).split()), list(answer["elements"])
        day = re.match(r"\d{4}-\d\d-\d\d", str(answer.get("osm3s", {}).get("timestamp_osm_base")))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        if "duplicate_query" in reply.text[:4000]:  # the server remembers a query for as long as it may run
            cause = RepeatedQueryError(f"{server} has had this query too often: try again in a few minutes.")
            raise SetbackError(cause, 3, QUERY_TIMEOUT_S + 1) from error
        raise SetbackError(server.bad_reply(200), 3, FAULT_WAIT_S) from error
    if remark:
        kind = TileTooLargeError if re.search("timed out|out of memory", remark) else PartialReplyError
        raise SetbackError(
            kind(f"Overpass gave up part-way ({remark[:120]}): try again later, or choose a smaller area.")
        )
    return Answer(elements, day[0] if day else "")


def _check_status(server: Server, reply: requests.Response) -> None:
    status = reply.status_code
    if status in (429, 503, 504):
        told = re.fullmatch("[0-9]{1,9}", reply.headers.get("Retry-After", ""))
        wait_s = min(max(BUSY_WAIT_S, int(told[0]) if told else 0), MAX_RETRY_WAIT_S)
        cause = ServiceBusyError(f"{server} is busy: try again later, or set {server.service.setting}.")
        raise SetbackError(cause, 5, wait_s, is_quota=status == 429)
    if status >= 500:
        raise SetbackError(server.bad_reply(status), 4, FAULT_WAIT_S)
    if status != 200:
        raise SetbackError(server.bad_reply(status))


def _ask_directly(server: Server, part: Part) -> requests.Response:
    return requests.post(
        f"{server.url}/interpreter",
        data={"data": part.query},
        headers={"User-Agent": user_agent()},
        timeout=_TIMEOUTS_S,
        **server.request_options,
    )


def _ask_through_osmnx(server: Server, part: Part) -> requests.Response:
    look_up = socket.getaddrinfo

    def unpin(request: requests.PreparedRequest) -> requests.PreparedRequest:
        """As `auth`, this runs after osmnx has pinned the host and before the connection is made."""
        socket.getaddrinfo = look_up
        login = get_netrc_auth(server.url) or get_auth_from_url(server.url)  # as without `auth`
        return HTTPBasicAuth(*login)(request) if any(login) else request

    def take(reply: requests.Response, **_: Any) -> None:
        if server.is_on_loopback or not reply.is_redirect:
            reply.content  # noqa: B018, which reads it all
            raise _Replied(reply)

    settings.overpass_url = server.url
    settings.overpass_settings = SETTINGS
    settings.max_query_area_size = math.inf
    settings.http_user_agent = settings.http_referer = user_agent()
    settings.overpass_rate_limit = settings.use_cache = False
    settings.doh_url_template = None
    settings.requests_timeout = _TIMEOUTS_S  # type: ignore[assignment]
    settings.requests_kwargs = {"auth": unpin, "hooks": {"response": take}, **server.request_options}
    try:
        osmnx.graph_from_polygon(part.tile, custom_filter=part.query)
    except _Replied as replied:
        return replied.reply
    finally:
        socket.getaddrinfo = look_up
    raise AssertionError("osmnx did not pass on its requests_kwargs.")
