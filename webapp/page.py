"""The map page: Folium makes the map, and the modules under static/js give it its behaviour."""

from dataclasses import dataclass
from pathlib import Path

import flask
import folium
from markupsafe import Markup
from xstatic.pkg import leaflet

from webapp.context import context
from webapp.handout.opening import HEADING_LENGTHS
from webapp.tile_server import TileServer

# In toolbar order. Each has static/js/NAME/index.js, static/css/NAME.css and templates/drawers/NAME.html.
FEATURES = (
    "present",
    "directions",
    "edit",
    "share",
    "reach",
    "explain",
    "networks",
    "fleet",
    "settings",
)  # fmt: skip

blueprint = flask.Blueprint("page", __name__)


@dataclass(frozen=True)
class MapParts:
    """A Folium map, taken apart for a template. The variables are the globals that its script defines."""

    html: Markup
    script: Markup
    variable: str
    tiles_variable: str


def build_map(tile_server: TileServer | None) -> MapParts:
    """Build the map, which the page frames once it knows the network.

    No text from data goes in, as Folium renders its own output as a template again. Folium's header
    is left out: it holds CDN links and a script with no nonce, and forbids zooming the page.
    """
    base = folium.Map(
        tiles=None, zoom_control=False, attribution_control=False, zoom_snap=0.25, wheel_px_per_zoom_level=90
    )
    base.options.update(min_zoom=3, max_zoom=18, zoom=3)
    tiles_variable = ""
    if tile_server:
        tiles = folium.TileLayer(tile_server.url, attr=tile_server.host, show=False).add_to(base)
        tiles_variable = tiles.get_name()
    figure = folium.Figure()
    figure.add_child(base).render()
    return MapParts(
        Markup(figure.html.render()), Markup(figure.script.render()), base.get_name(), tiles_variable
    )


@blueprint.get("/")
def page() -> str:
    tile_server = context().tile_server
    logo = Path(flask.current_app.static_folder or "", "logo.svg").read_text(encoding="utf-8")
    return flask.render_template(
        "page.html",
        map=build_map(tile_server),
        features=FEATURES,
        logo=logo,
        tile_server=tile_server,
        heading_lengths=HEADING_LENGTHS,
    )


@blueprint.get("/leaflet/<path:name>")
def leaflet_file(name: str) -> flask.Response:
    return flask.send_from_directory(leaflet.BASE_DIR, name)
