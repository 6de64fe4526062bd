"""A tile server's pictures, from a stand-in on loopback that refuses as OpenStreetMap's does."""

import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

import routing
from tests.browser.server import ROOT
from tests.roads.handmade import at, handmade, way
from webapp.notebook import trip_map

TILES = "window[document.body.dataset.tiles]"
DRAWING, PICTURE = ".leaflet-roads-pane .leaflet-layer", ".leaflet-tile-pane img"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        status, kind, body = 200, "text/html", self.server.notebook.encode()
        if self.path.endswith(".png"):
            self.server.referers.append(self.headers["Referer"])
            status = self.server.status if self.headers["Referer"] else 403
            kind, body = "image/svg+xml", (ROOT / "static/logo.svg").read_bytes()
        self.send_response(status)
        self.send_header("Content-Type", kind)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def tiles():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.status, server.referers, server.notebook = 200, [], ""
        server.origin = f"http://127.0.0.1:{server.server_port}/"
        server.url = server.origin + "{z}/{x}/{y}.png"
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        yield server
        server.shutdown()


def test_pictures_replace_the_drawing_only_while_they_arrive(tiles, start_server, open_page):
    ui = open_page(server=start_server(env={"DTROUTE_TILES": tiles.url}))
    ui.allow_console_error("status of (403|502)")
    drawing, picture = ui.locator(DRAWING), ui.locator(PICTURE).first
    expect(picture).to_be_visible()
    expect(drawing).to_have_count(0)
    assert set(tiles.referers) == {ui.server_url}

    def arrive_after(move):
        ui.evaluate(f"new Promise((done) => ({TILES}.once('load', done), app.map.{move})).then(() => null)")

    tiles.status = 502
    arrive_after("setZoom(17, { animate: false })")
    expect(drawing).to_have_count(1)
    tiles.status = 200
    arrive_after("panBy([300, 0], { animate: false })")
    assert drawing.count() == 1, "the tiles that failed are still in view"
    arrive_after("setZoom(16, { animate: false })")
    expect(drawing).to_have_count(0)

    tiles.status = 403
    ui.evaluate("void app.map.setZoom(15, { animate: false })")
    settings = ui.open_drawer("settings")
    expect(settings.get_by_text("not sending its map")).to_be_visible()
    assert (drawing.count(), picture.count(), ui.evaluate(f"app.map.hasLayer({TILES})")) == (1, 0, False)

    tiles.status = 200
    settings.get_by_label("Built in").check()
    settings.get_by_label("127.0.0.1").check()
    expect(picture).to_be_visible()
    settings.get_by_label("Built in").check()
    assert (drawing.count(), picture.count()) == (1, 0)


def test_a_notebook_sends_a_referer_and_a_saved_map_draws_its_own(tiles, open_page, tmp_path):
    router = routing.Router(handmade({"a": (0, 0), "b": (1600, 300)}, way("ab", name="</script>{{7*7}}")))
    chart = trip_map(router.plan(at(0, 0), at(1600, 300)), tiles=tiles.url)
    tiles.notebook = chart._repr_html_()
    reader = open_page(None, server=tiles)
    reader.allow_console_error("status of 403")
    reader.page.goto(tiles.origin)
    expect(reader.page.frame_locator("iframe").locator(PICTURE).first).to_be_visible()
    assert set(tiles.referers) == {tiles.origin}

    chart.save(tmp_path / "map.html")
    with reader.page.expect_response(lambda reply: reply.status == 403):
        reader.page.goto((tmp_path / "map.html").as_uri())
    expect(reader.locator(".leaflet-tile-pane .leaflet-layer")).to_have_count(0)
    expect(reader.locator(f"{DRAWING} canvas[width]").first).to_be_visible()
