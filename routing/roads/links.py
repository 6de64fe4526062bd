"""The position in a link to a map. A link is only read, never followed."""

import re
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote_plus

from routing.errors import InputError
from routing.roads.degrees import NUMBER, Degrees, pair_in

_ADDRESS = re.compile(
    r"(?:https?://|(?=[\w.-]+/))([\w-]+(?:\.[\w-]+)*\.[a-z]{2,})(?::\d+)?(?![^/?#])([^?#]*)\??([^#]*)#?(.*)",
    re.IGNORECASE,
)


class Link(NamedTuple):
    """The parts of an address, decoded."""

    path: str
    query: dict[str, str]
    fragment: str

    def pair(self, *names: str) -> Degrees | None:
        """Read the first of these parameters that holds `LAT,LON`, perhaps with a label after it."""
        values = (re.sub(r"^loc:|\(.*", "", self.query.get(name, "")).strip() for name in names)
        return next(filter(None, map(pair_in, values)), None)


def _found(pattern: str, text: str) -> Degrees | None:
    """Of several matches the last counts: Google puts the places that were looked at earlier first."""
    found = re.findall(pattern.format(f"({NUMBER})", f"({NUMBER})"), text)
    return Degrees(*map(float, found[-1])) if found else None


def _google(link: Link) -> Degrees | None:
    named = re.search(r"/(?:place|search)/([^/@]+)", link.path)
    return (
        _found("!3d{}!4d{}", link.path)
        or (pair_in(named[1]) if named else None)
        or link.pair("q", "query", "destination", "daddr", "ll", "center", "viewpoint")
        or _found("@{},{}", link.path)
    )


def _openstreetmap(link: Link) -> Degrees | None:
    pairs = (f"{link.query.get(f'{mark}lat')},{link.query.get(f'{mark}lon')}" for mark in ("m", ""))
    marked = next(filter(None, map(pair_in, pairs)), None)
    return marked or link.pair("query") or _found(r"map=[\d.]+/{}/{}", link.fragment)


def _apple(link: Link) -> Degrees | None:
    return link.pair("coordinate", "ll", "q", "daddr", "destination", "address", "center")


def _bing(link: Link) -> Degrees | None:
    pin = link.query.get("sp") or link.query.get("ppois", "")
    return (
        _found(r"^(?:point\.)?{}_{}", pin)
        or link.pair("q", "where1")
        or _found("^{}~{}", link.query.get("cp", ""))
    )


READER_BY_HOST: dict[str, Callable[[Link], Degrees | None]] = {
    r"google(\.\w{2,3}){1,2}|goo\.gl": _google,
    r"openstreetmap\.(org|de)|osm\.org": _openstreetmap,
    r"maps\.apple(\.com)?": _apple,
    r"bing\.com": _bing,
}
"""Each reader gives WGS 84. A pin comes before the middle of the view."""


def position_in_link(text: str) -> Degrees | None:
    """Return None for what is no link, and refuse a link that shows no single position."""
    if text[:4].lower() == "geo:":
        return _geo_uri(text)
    if not (address := _ADDRESS.fullmatch(text)):
        return None
    host, path, query, fragment = address.groups()
    readers = (read for own, read in READER_BY_HOST.items() if re.search(rf"(^|\.)({own})$", host.lower()))
    if not (read := next(readers, None)):
        raise InputError(f"Links to {host[:60]} are not read: copy the place's coordinates, as LAT,LON.")
    link = Link(unquote_plus(path), dict(parse_qsl(query)), unquote_plus(fragment))
    if re.search("/dir/[^@]", link.path) or link.query.keys() & {"saddr", "origin", "route", "rtp"}:
        raise InputError("The link shows a route, not one position: give a link to each of its points.")
    if not (degrees := read(link)):
        raise InputError(f"The link to {host[:60]} holds no position. Open it, and copy its full address.")
    return degrees


def _geo_uri(text: str) -> Degrees:
    """RFC 5870, and Android's `geo:0,0?q=LAT,LON(label)`."""
    path, _, query = text[4:].partition("?")
    link = Link(unquote_plus(path), dict(parse_qsl(query)), "")
    if re.search(";crs=(?!wgs84)", path, re.IGNORECASE):
        raise InputError(f"{text[:60]!r} is not in WGS 84.")
    degrees = link.pair("q") or _found(r"^ *{}, *{}(?:[,;]|$)", link.path)
    if not degrees or (degrees == (0, 0) and "q" in link.query):
        raise InputError(f"{text[:60]!r} holds no position: write geo:LAT,LON.")
    return degrees
