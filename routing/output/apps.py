"""Links that open a route in the maps apps. docs/china.md says what each app takes."""

import json
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode

from routing.errors import InputError
from routing.output.pinning import pin
from routing.roads.coordinates import LatLon
from routing.roads.datums import Datum, from_wgs84, is_in_mainland
from routing.roads.degrees import Degrees
from routing.roads.timing import Timing
from routing.trips.trip import Trip


class App(NamedTuple):
    """`link` takes the source, the via points and the destination, in `datum`."""

    link: Callable[[Degrees, list[Degrees], Degrees], str]
    most_via: int
    datum: Datum = "gcj02"
    is_worldwide: bool = False
    """Then its map is shifted only in mainland China."""


def _address(base: str, **parameters: object) -> str:
    given = {name: value for name, value in parameters.items() if value not in ("", [])}
    return f"{base}?{urlencode(given, doseq=True, safe=',:', quote_via=quote)}"


def _pair(point: Degrees) -> str:
    return f"{point.lat},{point.lon}"


def _amap_app(start: Degrees, via: list[Degrees], end: Degrees) -> str:
    columns = {
        "vialons": [at.lon for at in via],
        "vialats": [at.lat for at in via],
        "vianames": range(1, len(via) + 1),
    }
    ends = {
        "slat": start.lat,
        "slon": start.lon,
        "sname": "A",
        "dlat": end.lat,
        "dlon": end.lon,
        "dname": "B",
    }
    passed = {name: "|".join(map(str, column)) for name, column in columns.items()}
    return _address(
        "amapuri://route/plan/",
        sourceApplication="dtroute",
        **ends,
        dev=0,
        t=0,
        vian=len(via) or "",
        **passed,
    )


def _amap_site(start: Degrees, via: list[Degrees], end: Degrees) -> str:
    named = [("from", start, "A"), ("to", end, "B"), *(("via", point, "1") for point in via)]
    points = {role: f"{point.lon},{point.lat},{name}" for role, point, name in named}
    return _address("https://uri.amap.com/navigation", **points, mode="car", src="dtroute")


def _baidu(base: str, start: Degrees, end: Degrees, **more: str) -> str:
    origin, destination = f"name:A|latlng:{_pair(start)}", f"name:B|latlng:{_pair(end)}"
    return _address(base, origin=origin, destination=destination, mode="driving", coord_type="bd09ll", **more)


def _baidu_app(start: Degrees, via: list[Degrees], end: Degrees) -> str:
    points = [{"name": str(number), "lat": at.lat, "lng": at.lon} for number, at in enumerate(via, 1)]
    passed = json.dumps({"viaPoints": points}, separators=(",", ":")) if via else ""
    return _baidu("baidumap://map/direction", start, end, viaPoints=passed, src="webapp.dtroute.dtroute")


def _baidu_site(start: Degrees, _via: list[Degrees], end: Degrees) -> str:
    site = "https://api.map.baidu.com/direction"
    return _baidu(site, start, end, region="中国", output="html", src="webapp.dtroute.dtroute")


def _google(start: Degrees, via: list[Degrees], end: Degrees) -> str:
    points = {"origin": _pair(start), "destination": _pair(end), "waypoints": "|".join(map(_pair, via))}
    return _address("https://www.google.com/maps/dir/", api=1, **points, travelmode="driving")


def _apple(start: Degrees, via: list[Degrees], end: Degrees) -> str:
    points = {"source": _pair(start), "destination": _pair(end), "waypoint": list(map(_pair, via))}
    return _address("https://maps.apple.com/directions", **points, mode="driving")


APPS = {
    "amap": App(_amap_app, 5),
    "amap_site": App(_amap_site, 1),
    "baidu": App(_baidu_app, 3, "bd09"),
    "baidu_site": App(_baidu_site, 0, "bd09"),
    "google": App(_google, 9, is_worldwide=True),
    "apple": App(_apple, 9, is_worldwide=True),
}


def app_answer(trip: Trip, unedited: Timing, wanted: str | None) -> dict[str, Any]:
    """Give the link for the trip's route, in the `wanted` app if it has roads here and else in the first.

    An app knows nothing of a scenario, so it is taken to drive by the `unedited` times.
    """
    import segno

    if (index := trip.select()) is None:
        raise InputError("No route meets the limit, so there is none to open.")
    offered = apps_at(trip.waypoints[0].on_road)
    name = wanted if wanted in offered else offered[0]
    app, route = APPS[name], trip.route(index)
    pinned = pin(route, trip.waypoints, unedited, app.most_via)
    link = link_through(app, pinned.points)
    return {
        "apps": offered,
        "app": name,
        "link": link,
        "qr_code": segno.make_qr(link).svg_data_uri(light="white", omitsize=True),
        "via_count": len(pinned.points) - 2,
        "most_via": app.most_via,
        "strayed_m": round(pinned.strayed_m),
        "stops_left_out": pinned.stops_left_out,
    }


def apps_at(position: LatLon) -> list[str]:
    """Return the names of the apps that have roads there, the local ones first."""
    point = Degrees(position.lat, position.lon)
    return [name for name, app in APPS.items() if app.is_worldwide or from_wgs84(point, app.datum) != point]


def link_through(app: App, positions: Sequence[LatLon]) -> str:
    """Return the link from the first position to the last, by way of the others."""
    start, *via, end = (_on_its_map(app, position) for position in positions)
    return app.link(start, via, end)


def _on_its_map(app: App, position: LatLon) -> Degrees:
    point = Degrees(position.lat, position.lon)
    if not app.is_worldwide or is_in_mainland(point):
        point = from_wgs84(point, app.datum)
    return Degrees(round(point.lat, 6), round(point.lon, 6))
