"""The map page: Folium makes the map, and the modules under static/js give it its behaviour."""

import gzip
import hashlib
import json
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import flask
import folium
from markupsafe import Markup
from xstatic.pkg import leaflet

from webapp.context import context
from webapp.handout.opening import HEADING_LENGTHS
from webapp.linking import import_map
from webapp.tile_server import TileServer

# In toolbar order. Each has static/js/NAME/index.js, static/css/NAME.css and templates/drawers/NAME.html.
FEATURES = (
    "present",
    "directions",
    "edit",
    "share",
    "timetable",
    "explain",
    "networks",
    "fleet",
    "settings",
)  # fmt: skip
_STYLESHEETS = (
    "tokens", "controls", "layout", "base-map", "map", "map-menu", "panel", "modes", "search",
    "trade-off", "when", "more", "rounds", "rounds-result", "rounds-timeline", "rounds-map", "reach",
    "drops", "access", "calibrate", *FEATURES,
)  # fmt: skip
_ENTRIES = (*(f"{name}/index.js" for name in FEATURES), "main.js")
# An import map has to be inline, which no browser would keep from one visit to the next.
_ADD_IMPORT_MAP = """document.currentScript.after(Object.assign(document.createElement("script"), {
  type: "importmap", nonce: document.currentScript.nonce, text: JSON.stringify(%s) }));"""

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
        entries=_ENTRIES,
        logo=logo,
        tile_server=tile_server,
        heading_lengths=HEADING_LENGTHS,
    )


@blueprint.get("/page/modules.js")
def modules() -> flask.Response:
    """All of the page's modules in one reply, linked anew whenever one has changed."""
    folder = Path(flask.current_app.static_folder or "", "js")
    changed_ns = max(path.stat().st_mtime_ns for path in folder.rglob("*.js"))
    return _reply(_packed_modules(folder, changed_ns), "text/javascript")


@blueprint.get("/page/styles.css")
def styles() -> flask.Response:
    """All of the page's stylesheets in one reply."""
    folder = Path(flask.current_app.static_folder or "", "css")
    joined = b"".join((folder / f"{name}.css").read_bytes() for name in _STYLESHEETS)
    return _reply(gzip.compress(joined, compresslevel=4, mtime=0), "text/css")


def _reply(packed: bytes, media_type: str) -> flask.Response:
    """Send gzipped text, which a browser keeps until it changes."""
    is_packed = bool(flask.request.accept_encodings["gzip"])
    response = flask.Response(packed if is_packed else gzip.decompress(packed), mimetype=media_type)
    response.headers.update({"Cache-Control": "no-cache", "Vary": "Accept-Encoding"})
    if is_packed:
        response.content_encoding = "gzip"
    response.set_etag(hashlib.sha256(packed).hexdigest(), weak=True)
    response.make_conditional(flask.request)
    return response


@lru_cache(maxsize=1)
def _packed_modules(folder: Path, _changed_ns: int) -> bytes:
    script = _ADD_IMPORT_MAP % json.dumps(import_map(folder, _ENTRIES, {}))
    return gzip.compress(script.encode(), compresslevel=4, mtime=0)


@blueprint.get("/leaflet/<path:name>")
def leaflet_file(name: str) -> flask.Response:
    return flask.send_from_directory(leaflet.BASE_DIR, name)
