"""The position in a link to a map. A link is only read, never followed."""

import re
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import parse_qsl, unquote_plus

from routing.errors import InputError
from routing.roads.datums import Datum, datum_named, from_baidu_metres, is_in_mainland
from routing.roads.degrees import NUMBER, Degrees, pair_in

Found = tuple[Degrees, Datum | None]
"""A position, and its datum where the link settles that."""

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

    def apart(self, lat: str, lon: str) -> Degrees | None:
        return pair_in(f"{self.query.get(lat)},{self.query.get(lon)}")


def _found(pattern: str, text: str) -> Degrees | None:
    """Of several matches the last counts: Google puts the places that were looked at earlier first."""
    found = re.findall(pattern.format(f"({NUMBER})", f"({NUMBER})"), text)
    return Degrees(*map(float, found[-1])) if found else None


def _in(datum: Datum | None, degrees: Degrees | None) -> Found | None:
    return (degrees, datum) if degrees else None


def _lon_first(degrees: Degrees | None) -> Degrees | None:
    return Degrees(degrees.lon, degrees.lat) if degrees else None


def _google(link: Link) -> Found | None:
    """Its pins and views follow its road map, which is shifted in mainland China. A query is as typed."""

    def on_its_map(degrees: Degrees | None) -> Found | None:
        return _in("gcj02" if degrees and is_in_mainland(degrees) else "wgs84", degrees)

    named = re.search(r"/(?:place|search)/([^/@]+)", link.path)
    return (
        on_its_map(_found("!3d{}!4d{}", link.path))
        or _in(None, pair_in(named[1]) if named else None)
        or _in(None, link.pair("q", "query", "destination", "daddr", "ll", "center", "viewpoint"))
        or on_its_map(_found("@{},{}", link.path))
    )


def _openstreetmap(link: Link) -> Found | None:
    marked = link.apart("mlat", "mlon") or link.apart("lat", "lon")
    return _in("wgs84", marked or link.pair("query") or _found(r"map=[\d.]+/{}/{}", link.fragment))


def _apple(link: Link) -> Found | None:
    return _in(None, link.pair("coordinate", "ll", "q", "daddr", "destination", "address", "center"))


def _bing(link: Link) -> Found | None:
    pin = link.query.get("sp") or link.query.get("ppois", "")
    return _in(
        None,
        _found(r"^(?:point\.)?{}_{}", pin)
        or link.pair("q", "where1")
        or _found("^{}~{}", link.query.get("cp", "")),
    )


def _amap(link: Link) -> Found | None:
    """Shared places have `p=ID,LAT,LON,NAME` or `q=LAT,LON,NAME`."""
    return _in(
        "wgs84" if link.query.get("coordinate") == "wgs84" else "gcj02",
        _found("^[^,]*,{},{}", link.query.get("p", ""))
        or _found("^{},{}", link.query.get("q", ""))
        or link.apart("lat", "lng")
        or _lon_first(link.pair("position", "center") or _found("^{},{}", link.query.get("to", ""))),
    )


def _tencent(link: Link) -> Found | None:
    return _in(
        "wgs84" if link.query.get("coord_type") == "1" else "gcj02",
        _found("coord:{},{}", link.query.get("marker", ""))
        or link.apart("pointy", "pointx")
        or link.pair("coord", "tocoord", "center"),
    )


def _baidu(link: Link) -> Found | None:
    """The website's own addresses have metres, east first."""
    if degrees := link.pair("location", "latlng"):
        return degrees, datum_named(link.query.get("coord_type", "bd09"))
    metres = _found("@{},{}", link.path)
    return _in("bd09", from_baidu_metres(east_m=metres[0], north_m=metres[1]) if metres else None)


READER_BY_HOST: dict[str, Callable[[Link], Found | None]] = {
    r"google(\.\w{2,3}){1,2}|goo\.gl": _google,
    r"openstreetmap\.(org|de)|osm\.org": _openstreetmap,
    r"maps\.apple(\.com)?": _apple,
    r"bing\.com": _bing,
    r"(amap|gaode)\.com": _amap,
    r"map(\.wap)?\.qq\.com": _tencent,
    r"(map|ditu)\.baidu\.com": _baidu,
}
"""A pin comes before the middle of the view."""
_ROUTE_PARAMETERS = {"saddr", "origin", "route", "rtp", "from[lnglat]", "fromcoord"}


def position_in_link(text: str) -> Found | None:
    """Return None for what is no link, and refuse a link that shows no single position."""
    if text[:4].lower() == "geo:":
        return _geo_uri(text), "wgs84"
    if not (address := _ADDRESS.fullmatch(text)):
        return None
    host, path, query, fragment = address.groups()
    readers = (read for own, read in READER_BY_HOST.items() if re.search(rf"(^|\.)({own})$", host.lower()))
    if not (read := next(readers, None)):
        raise InputError(
            f"Links to {host[:60]} are not read: copy the place's coordinates, as LAT,LON.",
            reason="unknown_link",
            host=host[:60],
        )
    link = Link(unquote_plus(path), dict(parse_qsl(query)), unquote_plus(fragment))
    starts_somewhere = _found("^{},{}", link.query.get("from", ""))
    if re.search("/dir/[^@]", link.path) or link.query.keys() & _ROUTE_PARAMETERS or starts_somewhere:
        raise InputError(
            "The link shows a route, not one position: give a link to each of its points.",
            reason="route_link",
        )
    if not (found := read(link)):
        raise InputError(
            f"The link to {host[:60]} holds no position. Open it, and copy its full address.",
            reason="empty_link",
            host=host[:60],
        )
    return found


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
