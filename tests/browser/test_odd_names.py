"""Names that look like markup, a template or a formula stay text, from the page to every export."""

import csv
import io
import json
import re
from urllib.parse import urlencode
from xml.etree import ElementTree
from zipfile import ZipFile

import pyogrio
import pytest
from playwright.sync_api import expect

from routing.networks.store import save_network
from tests.browser.server import Server
from tests.browser.test_networks import DROP
from tests.roads.handmade import at, handmade_with_report, way
from webapp.page import FEATURES

NAMES = ("</script><img src=x onerror=alert(1)>", "{{7*7}}", "=1+1")
POINTS = {"a": (0, 0), "b": (1000, 0), "c": (1000, 1000), "d": (2000, 1000), "e": (2200, -200)}
MIDDLES = (at(500, 0), at(1000, 500), at(1500, 1000))


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """A server with --shared, and the fragment of its presenter's link."""
    server = Server(tmp_path_factory.mktemp("odd"), [NAMES[0], "--shared"])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DTROUTE_HOME", str(server.home))
        roads = [way(ends, name=name) for ends, name in zip(("ab", "bc", "cd"), NAMES, strict=True)]
        for name in NAMES:
            bypass = way("bed", highway="primary", maxspeed=100, name=NAMES[0])
            save_network(*handmade_with_report(POINTS, *roads, bypass, name=name))
    server.start()
    yield server, re.search(r"#token=\w+", server.log.read_text())[0]
    server.stop()


def open_trip(open_page, shared):
    query = urlencode({"from": at(0, 0), "to": at(2000, 1000), "limit_s": 3600})
    return open_page(f"?{query}{shared[1]}", server=shared[0])


def download(ui, link):
    with ui.page.expect_download() as started:
        link.click()
    assert not re.search("[<>/]", started.value.suggested_filename)
    return started.value.path().read_bytes()


def texts_in_xml(content):
    return "\n".join(ElementTree.fromstring(content).itertext())


def cells(content):
    found = {cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row}
    assert not [cell for cell in found if cell.startswith("=")]
    return "\n".join(found)


def test_odd_names_stay_text_in_every_drawer_tooltip_and_export(shared, open_page, tmp_path):
    ui = open_trip(open_page, shared)
    ui.page.evaluate("""new MutationObserver(() => {
      if (document.querySelector("[onerror], img[src=x]")) reportError(new Error("a name became markup"));
    }).observe(document, { subtree: true, childList: true })""")

    def shows_all(part):
        for name in NAMES:
            expect(part).to_contain_text(name)

    expect(ui.locator("#network-title")).to_have_text(NAMES[0])
    shows_all(ui.open_drawer("directions"))
    ui.field("Destination").fill("onerror")
    expect(ui.page.get_by_role("option").first).to_contain_text(NAMES[0])
    ui.page.keyboard.press("Escape")

    drawer = ui.open_drawer("edit")
    for name, middle in zip(NAMES, MIDDLES, strict=True):
        ui.page.mouse.move(*ui.pixel(vars(middle)))
        expect(ui.locator(".edit-tooltip strong").last).to_have_text(name)
    ui.click(vars(MIDDLES[0]))
    expect(drawer).to_contain_text(NAMES[0])
    edits = [{"name": name, "factor": 1.25} for name in NAMES]
    ui.page.evaluate(DROP, {f"{NAMES[1]}.json": json.dumps({"version": 1, "edits": edits})})
    shows_all(drawer.locator("#edit-list"))
    drawer.get_by_role("radio", name="Scenarios").check()
    for name in NAMES:
        drawer.locator("#edit-name").fill(name)
        drawer.locator("#edit-name").press("Enter")
        expect(drawer.locator("#edit-saved")).to_contain_text(name)
    shows_all(drawer.locator("#edit-compare"))
    drawer.locator("#edit-saved .icon-button").first.click()
    assert json.loads(download(ui, drawer.locator("#edit-saved a")))["edits"] == edits

    ui.page.evaluate(DROP, {f"{NAMES[0]}.csv": f"name,closed\nNo {NAMES[0]},yes\n"})
    expect(ui.locator("#table-rows")).to_contain_text(f"No {NAMES[0]}")
    ui.press_button("Apply the edits")
    expect(drawer.locator("#edit-report li")).to_contain_text(f"No {NAMES[0]}")
    exports = [cells(download(ui, drawer.locator("a[data-format=csv]")))]
    with ZipFile(io.BytesIO(download(ui, drawer.locator("a[data-format=xlsx]")))) as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")
        exports.append("".join(texts_in_xml(book.read(part)) for part in book.namelist()))

    drawer = ui.open_drawer("share")
    link = "[data-endpoint={}][data-format={}][href]".format
    exports.append(texts_in_xml(download(ui, drawer.locator(link("route", "gpx")))))
    for endpoint in ("route", "front"):
        assert json.loads(download(ui, drawer.locator(link(endpoint, "geojson"))))["features"]
    assert cells(download(ui, drawer.locator(link("front", "csv"))))

    drawer = ui.open_drawer("networks")
    shows_all(drawer.locator("#networks-list"))
    drawer.get_by_role("button", name=f"Details of {NAMES[0]}").click()
    exports.append(texts_in_xml(download(ui, drawer.locator("[data-focus=graphml]"))))
    (tmp_path / "roads.gpkg").write_bytes(download(ui, drawer.locator("[data-focus=gpkg]")))
    exports.append("\n".join(pyogrio.read_dataframe(tmp_path / "roads.gpkg", layer="edges")["name"]))
    drawer.get_by_role("button", name="Remove", exact=True).click()
    expect(drawer.locator(".question")).to_contain_text(NAMES[0])
    assert [[name in export for name in NAMES] for export in exports] == [[True] * 3] * len(exports)

    drawer = ui.open_drawer("explain")
    drawer.get_by_role("radio", name=re.compile("Variant DT tree")).check()
    expect(drawer.locator(".leaf")).to_have_count(2)
    drawer.locator(".leaf").first.hover(force=True)
    for feature in set(FEATURES) - {"explain", "present", "fleet", "timetable"}:
        expect(ui.open_drawer(feature)).to_be_visible()
    for name in NAMES[1:]:
        ui.evaluate("app.store.set({ network: arg })", name)
        expect(ui.locator("#network-title")).to_have_text(name)
    expect(ui.open_drawer("present")).to_contain_text("Two clicks")


def test_a_dropped_json_file_of_roads_is_no_scenario(shared, open_page):
    ui = open_page(server=shared[0])
    ui.allow_console_error("status of 403")
    roads = {"type": "FeatureCollection", "features": [{"properties": {"edits": 1}}]}
    ui.page.evaluate(DROP, {"roads.json": json.dumps(roads)})
    ui.page.get_by_role("dialog").get_by_role("button", name="Cancel").click()
    expect(ui.locator("#drawer-networks .job")).to_contain_text("Only the presenter")
