"""The server whose pictures of the map are shown in place of dtroute's own drawing, while they arrive."""

import os
import re
from dataclasses import dataclass

from routing.errors import InputError

SETTING = "DTROUTE_TILES"
OPENSTREETMAP = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
NONE = "none"

# The origin goes into a header, and Leaflet throws at a placeholder that it does not know.
_ADDRESS = re.compile(
    r"(?P<origin>https?://(?:\{s\}\.)?(?P<host>[a-z\d][a-z\d.-]*)(?::\d{1,5})?)/(?:[^\s{}]|\{(?:-y|[rsxyz])\})+",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class TileServer:
    """`url` is a template for Leaflet, and `origin` a source for a Content-Security-Policy."""

    url: str
    host: str
    origin: str


def choose_tile_server(address: str | None = None, *, offline: bool = False) -> TileServer | None:
    """Return the one at `address`, or else the environment's, or else OpenStreetMap's.

    Raises:
        InputError: The address is no template, or `offline` rules out one that was asked for.
    """
    asked = (address or os.environ.get(SETTING, "")).strip()
    if asked.lower() == NONE or (offline and not asked):
        return None
    url = asked or OPENSTREETMAP
    found = _ADDRESS.fullmatch(url)
    if not found or not all(part in url for part in ("{z}", "{x}", "y}")):
        raise InputError(f"The tile server must be {NONE}, or an address like {OPENSTREETMAP}, not {url!r}.")
    if offline and found["host"].lower() not in ("localhost", "127.0.0.1"):
        if address:
            raise InputError(f"--offline rules out the tile server at {found['host']}.")
        return None
    return TileServer(url, found["host"], found["origin"].replace("{s}", "*"))
