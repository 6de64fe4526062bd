"""OSRM's real clients run the examples of docs/clients.md, with only the address changed."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.server import ROOT, Server
from tests.built_in import stock_built_in

MANUAL = (ROOT / "docs/clients.md").read_text("utf-8")
MACHINE = ROOT / "node_modules/leaflet-routing-machine/dist"


def examples(language, server):
    code = "\n".join(re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE))
    return code.replace("127.0.0.1:8000", urlsplit(server.url).netloc)


class _EmptyMap(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(b'<!doctype html><div id="view" style="height: 95vh"></div>')

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def other_site():
    with ThreadingHTTPServer(("127.0.0.1", 0), _EmptyMap) as site:
        threading.Thread(target=site.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{site.server_port}"
        site.shutdown()


@pytest.fixture(scope="module")
def allowing(other_site, tmp_path_factory):
    own = Server(tmp_path_factory.mktemp("server"), ["--allow-origin", other_site])
    stock_built_in(own.home)
    own.start()
    yield own
    own.stop()


def test_leaflet_routing_machine_shows_a_route_on_another_site(open_page, other_site, allowing):
    ui = open_page(None, server=allowing)
    ui.page.goto(other_site)
    ui.page.add_style_tag(url=f"{allowing.url}leaflet/leaflet.css")
    ui.page.add_script_tag(url=f"{allowing.url}leaflet/leaflet.js")
    ui.page.add_style_tag(path=MACHINE / "leaflet-routing-machine.css")
    ui.page.add_script_tag(path=MACHINE / "leaflet-routing-machine.js")
    ui.page.evaluate(f'() => {{ const map = L.map("view"); {examples("js", allowing)} }}')

    directions = ui.page.locator(".leaflet-routing-alt").first
    expect(directions.locator("tr").first).to_contain_text("Head ")
    expect(directions.locator("tr").last).to_contain_text("You have arrived at your destination")
    trip = "from=-29.9533,-71.3395&to=-29.9027,-71.2519&depart=Mon 08:30"
    quickest = ui.page.request.get(f"{allowing.url}api/v1/front?{trip}").json()["front"][-1]
    expect(directions.locator("h3")).to_contain_text(f"{round(quickest['distance_m'] / 1000, 1):g} km")
    assert ui.page.locator(".leaflet-overlay-pane path").count() > 0

    posting = """url => fetch(url, { method: "POST", headers: { "Content-Type": "application/json" },
      body: '{"sources": ["-29.9533,-71.3395"]}' }).then((reply) => reply.json())"""
    assert ui.page.evaluate(posting, f"{allowing.url}api/v1/matrix")["time_s"] == [[0]]


def test_vroom_and_routingpy_agree_on_a_round(allowing, monkeypatch):
    vroom = pytest.importorskip("vroom")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    exec(examples("py", allowing), names := {})
    assert 0 < names["route"].duration <= 2400
    assert len(names["table"].durations) == 3

    [driven] = names["solution"].to_dict()["routes"]
    stops = [step["location"] for step in driven["steps"]]
    again = names["client"].directions(stops, overview="full")
    assert len(stops) == 4
    assert (driven["duration"], driven["distance"]) == pytest.approx((again.duration, again.distance), abs=3)
    assert driven["geometry"] == again.raw["routes"][0]["geometry"]

    lost = vroom.Input(servers={"car": urlsplit(allowing.url).netloc})
    lost.add_vehicle(vroom.Vehicle(1, start=vroom.Location(coords=names["depot"])))
    lost.add_job(vroom.Job(1, location=vroom.Location(coords=[-72, -30])))
    with pytest.raises(Exception, match=r"near location \[-72"):
        lost.solve(exploration_level=1, nb_threads=1)
