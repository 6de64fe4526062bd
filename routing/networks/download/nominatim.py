"""Find places by name. Nominatim forbids search as you type: call this only when the user submits."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from routing.errors import InputError, ServiceBusyError
from routing.networks.download.pacing import wait_for_turn
from routing.networks.download.services import CONNECT_TIMEOUT_S, NOMINATIM, Server, user_agent
from routing.roads.coordinates import LatLon

MAX_QUERY_LENGTH = 200
MAX_MATCHES = 10
READ_TIMEOUT_S = 10
OUTLINE_TOLERANCE_DEG = 0.0002


@dataclass(frozen=True, kw_only=True)
class Place:
    """One match."""

    id: str
    """The OSM object, as in `relation/913067`."""
    name: str
    address: str
    """The name with all that contains the place, as in `Shanghai, China`."""
    kind: str
    position: LatLon
    outline: dict[str, Any] | None
    """A GeoJSON polygon or multipolygon, if outlines were asked for and the place has one."""


def search_places(
    query: str,
    *,
    offline: bool,
    within: tuple[float, float, float, float] | None = None,
    language: str = "en",
    with_outlines: bool = False,
) -> tuple[Place, ...]:
    """Return the matches, best first. `within` is west, south, east and north, as in `Network.bounds`.

    Raises:
        InputError: The query is empty or too long.
        ServiceError: Nominatim is ruled out by `offline`, out of reach, busy or faulty.
    """
    words = " ".join(query.encode(errors="ignore").decode().split())
    if not 0 < len(words) <= MAX_QUERY_LENGTH:
        raise InputError(f"Give a place name of 1 to {MAX_QUERY_LENGTH} characters.")
    NOMINATIM.require(offline=offline)
    parameters = {"q": words, "format": "json", "limit": str(MAX_MATCHES), "accept-language": language}
    if within:
        parameters |= {"viewbox": ",".join(f"{side:.6f}" for side in within), "bounded": "1"}
    if with_outlines:
        parameters |= {"polygon_geojson": "1", "polygon_threshold": str(OUTLINE_TOLERANCE_DEG)}
    places = _ask(NOMINATIM.servers[0], tuple(parameters.items()))
    if not within:
        return places
    # Nominatim also returns large places that merely overlap the box.
    west, south, east, north = within
    return tuple(p for p in places if west <= p.position.lon <= east and south <= p.position.lat <= north)


@lru_cache(maxsize=128)  # the usage policy asks that no question be repeated
def _ask(server: Server, parameters: tuple[tuple[str, str], ...]) -> tuple[Place, ...]:
    import requests

    wait_for_turn()
    try:
        reply = requests.get(
            f"{server.url}/search",
            params=parameters,
            headers={"User-Agent": user_agent()},
            timeout=(CONNECT_TIMEOUT_S, READ_TIMEOUT_S),
            **server.request_options,
        )
    except (requests.RequestException, ValueError) as error:  # the latter for a proxy's bad address
        raise server.no_connection() from error
    if reply.status_code in (429, 503, 504):
        raise ServiceBusyError(f"{server} is busy: try again in a minute.")
    try:
        if reply.status_code == 200 and isinstance(matches := reply.json(), list):
            return tuple(map(_place, matches))
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise server.bad_reply(reply.status_code) from error
    raise server.bad_reply(reply.status_code)


def _place(match: dict[str, Any]) -> Place:
    geometry = match.get("geojson") or {}
    return Place(
        id=f"{match.get('osm_type', 'place')}/{match.get('osm_id') or match['place_id']}",
        name=match.get("name") or match["display_name"].partition(",")[0],
        address=match["display_name"],
        kind=(match.get("addresstype") or match.get("type", "")).replace("_", " "),
        position=LatLon(lat=float(match["lat"]), lon=float(match["lon"])),
        outline=geometry if geometry.get("type") in ("Polygon", "MultiPolygon") else None,
    )
