"""A trip as a Folium map, for a notebook. This is public, as `routing` itself may not import Folium."""

import html
import json
from pathlib import Path
from typing import cast

import folium
from branca.element import Element
from jinja2.utils import htmlsafe_json_dumps
from xstatic.pkg import leaflet

from routing import Trip
from routing.durations import format_duration
from routing.output import estimate
from routing.output.handout import Spread, surroundings_answer
from webapp.app import ASSETS
from webapp.linking import import_map
from webapp.tile_server import NONE, OPENSTREETMAP, choose_tile_server

__all__ = ["trip_map"]

CHOSEN = {"color": "#3d3ae6", "weight": 6}
TOO_SLOW = {"color": "#e07412", "weight": 5, "dash_array": "2 10"}
OTHER = {"color": "#9496ea", "weight": 3}
INK = "#161a2e"

_ENTRY = "notebook/main.js"
_STAND_INS = {"server/api.js": "handout/tiles.js", "server/sentences.zh.js": "handout/sentences.js"}


class _Verbatim(Element):
    """Markup that Folium must not read as a template."""

    def __init__(self, markup: str) -> None:
        super().__init__()
        self._markup = markup

    def render(self, **_: object) -> str:
        return self._markup


def trip_map(trip: Trip, limit_s: float | None = None, *, tiles: str | None = "default") -> folium.Map:
    """Draw the route that the limit picks, and the others faint. If none is quick enough, dash the fastest.

    Without `limit_s`, the trip's own limit holds.
    `tiles` is a tile server's address, or a name that Folium knows. The default is that of `DTROUTE_TILES`,
    or OpenStreetMap's. With None, or when tiles fail, the map draws the network itself.
    """
    if not isinstance(trip, Trip):
        raise TypeError(f"trip_map takes the Trip that Router.plan returns, not a {type(trip).__name__}.")
    chart, figure = folium.Map(tiles=None), folium.Figure()
    figure.add_child(chart)
    _embed_leaflet(chart, figure)
    _embed_base_layer(trip, chart, figure, _tile_layer(tiles))

    chosen = trip.select(limit_s)
    styled = [(index, OTHER) for index in range(len(trip.front))]
    if styled:
        styled.append((len(trip.front) - 1, TOO_SLOW) if chosen is None else (chosen, CHOSEN))
    for index, style in styled:
        line = [(lat, lon) for lon, lat in trip.route(index).geometry["coordinates"]]
        tooltip = _summary(trip, index, limit_s)
        folium.PolyLine(line, tooltip=tooltip, **style).add_to(chart)  # type: ignore[no-untyped-call]
    for waypoint in trip.waypoints:
        place = (waypoint.asked.lat, waypoint.asked.lon)
        folium.CircleMarker(place, 7, color="white", fill_color=INK, fill_opacity=1).add_to(chart)
    chart.fit_bounds(cast("list[list[float]]", chart.get_bounds()), padding=(20, 20))
    credit = html.escape(trip.timing.network.attribution).replace("{", "&#123;")
    figure.html.add_child(_Verbatim(f'<small class="credit">{credit}</small>'))
    return chart


def _tile_layer(tiles: str | None) -> folium.TileLayer | None:
    """It is not shown, as the base layer's script decides that."""
    if not tiles:
        return None
    if isinstance(tiles, str) and (tiles in ("default", NONE) or "/" in tiles):
        server = choose_tile_server(None if tiles == "default" else tiles)
        if not server:
            return None
        if server.url != OPENSTREETMAP:
            return folium.TileLayer(server.url, attr=server.host, show=False)
        tiles = "OpenStreetMap"
    return folium.TileLayer(tiles, show=False)


def _embed_base_layer(
    trip: Trip, chart: folium.Map, figure: folium.Figure, tiles: folium.TileLayer | None
) -> None:
    """The page's own modules draw it, as in a hand-out."""
    static = ASSETS / "static"
    style = (static / "css/base-map.css").read_text("utf-8")
    tiles_variable = tiles.add_to(chart).get_name() if tiles else ""
    contents = htmlsafe_json_dumps(surroundings_answer(Spread.of(trip)), separators=(",", ":"))
    figure.header.add_child(
        _Verbatim(
            f"<style>{style}</style>"
            f'<script id="contents" type="application/json" data-map="{chart.get_name()}"'
            f' data-tiles="{tiles_variable}">{contents}</script>'
            f'<script type="importmap">{json.dumps(import_map(static / "js", [_ENTRY], _STAND_INS))}</script>'
            f'<script type="module">import "{_ENTRY}";</script>'
        )
    )


def _embed_leaflet(chart: folium.Map, figure: folium.Figure) -> None:
    """Folium's own links lead to CDNs, which fail offline and from China."""
    chart.default_js, chart.default_css = [], []
    script, style = (
        Path(leaflet.BASE_DIR, name).read_text("utf-8") for name in ("leaflet.js", "leaflet.css")
    )
    style += ".credit { position: fixed; z-index: 1000; bottom: 0; left: 4px; font: 12px sans-serif }"
    figure.header.add_child(_Verbatim(f"<style>{style}</style><script>{script}</script>"))


def _summary(trip: Trip, index: int, limit_s: float | None) -> str:
    distance_m, time_s = trip.front[index]
    if trip.schedule:
        return f"{distance_m / 1000:.2f} km. {estimate(trip, index, limit_s)}"
    return f"{distance_m / 1000:.2f} km in {format_duration(round(time_s))}"
