"""The Networks drawer, with the real osmnx against the stand-in."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.server import Server
from tests.stand_in import StandIn, match

ODD_NAME = "<img src=x onerror=alert(1)> {{7*7}}"
VIEW = "[state.scenario, state.points, state.limit]"
DROP = """(files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
  const fire = (type) => document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true }));
  fire("dragover");
  const wasVeiled = !document.querySelector("#drop-veil").hidden;
  fire("drop");
  return wasVeiled;
}"""


@pytest.fixture(scope="module")
def services(shared_data):
    stand_in = StandIn()
    stand_in.replay(shared_data)
    yield stand_in
    stand_in.stop()


@pytest.fixture(scope="module")
def own_server(services, tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("server"), env=services.env)
    server.start()
    yield server
    server.stop()


def shows(ui, name):
    ui.wait_until(f"state.networkInfo?.name === {json.dumps(name)} && !state.pending")


def test_download_by_preset_place_and_rectangle(services, own_server, open_page):
    ui = open_page(server=own_server)
    ui.press_button("Download Chongming Island")
    shows(ui, "chongming")
    drawer = ui.locator("#drawer-networks")
    expect(drawer.locator(".job")).to_contain_text("the speed is assumed")
    assert ui.shown_distance_km() > 10

    services.places["town"] = [
        match("Too much", 30, 120, box=(115, 25, 125, 35)),
        match(f"{ODD_NAME}, Chongming", 31.62, 121.4, box=(121.37, 31.6, 121.43, 31.65)),
    ]
    ui.allow_console_error("page/areas")
    field = drawer.get_by_role("searchbox")
    field.fill("Athens")
    field.press("Enter")
    expect(drawer).to_contain_text("only as a point")
    field.fill("")
    field.press_sequentially("town")
    field.press("Enter")
    expect(drawer).to_contain_text("over the limit of 30,000 km²")
    assert [r.parameters["q"] for r in services.requests if r.service == "search"] == ["Athens", "town"]
    drawer.get_by_role("radio", name="32 km²").check()
    drawer.get_by_role("button", name=f"Download {ODD_NAME}").click()
    shows(ui, ODD_NAME)
    assert ui.state("networkInfo.junctions") < 1000

    trip = ui.state("points")
    drawer.get_by_role("radio", name="Rectangle").check()
    download = drawer.get_by_role("button", name="Download this area")
    ui.press_button("Draw a rectangle")
    ui.page.mouse.click(500, 300)
    expect(download).to_be_disabled()
    ui.page.mouse.click(600, 400)
    expect(download).to_be_enabled()
    corners = drawer.get_by_label("South, west, north, east")
    by_clicks = corners.input_value()
    ui.press_button("Draw a rectangle")
    ui.page.mouse.move(600, 300)
    ui.page.mouse.down()
    ui.page.mouse.move(500, 400, steps=3)
    ui.page.mouse.up()
    expect(corners).to_have_value(by_clicks)
    assert ui.state("points") == trip

    services.answering.clear()
    download.click()
    expect(drawer.locator(".job")).to_contain_text("Downloading Area at 31.6")
    ui.page.reload()
    ui.open_drawer("networks").get_by_role("button", name="Cancel").click()
    expect(drawer.locator(".job")).to_contain_text("Nothing was stored")
    expect(drawer.locator("#networks-list")).not_to_contain_text("Area at")


def test_offline_says_why_nothing_can_be_downloaded(ui):
    drawer = ui.open_drawer("networks")
    expect(drawer.get_by_text("This server runs offline")).to_be_visible()
    expect(drawer.get_by_role("button", name="Download Chongming Island")).to_be_disabled()


def test_drop_export_switch_and_remove(own_server, open_page):
    ui = open_page(server=own_server)
    drawer = ui.locator("#drawer-networks")
    edits = {"last": [{"everything": True, "factor": 2}]}
    scenario = ui.page.request.post(f"{ui.server_url}page/edits", data=edits).json()["id"]
    ui.evaluate("app.store.set({ scenario: arg })", scenario)
    ui.drag(1, ui.on_route(0.5))
    left = ui.evaluate(VIEW)
    assert ui.page.evaluate(DROP, {"holiday.jpg": "x"})
    expect(drawer.locator(".job")).to_contain_text("holiday.jpg is no road file")

    features = [
        {
            "type": "Feature",
            "properties": {"highway": highway, "TEMPO": 30},
            "geometry": {"type": "LineString", "coordinates": [[10, 0], end]},
        }
        for highway, end in (("primary", [10.02, 0]), ("footway", [10, 0.01]))
    ]
    drawer.get_by_text("Name and columns").click()
    drawer.get_by_label("Speed limit").fill("TEMPO")
    ui.page.evaluate(
        DROP, {"Village.GeoJSON": json.dumps({"type": "FeatureCollection", "features": features})}
    )
    shows(ui, "Village")
    assert ui.state("scenario") is None
    for words in ("Kept 2.2 km", "Why: footway (1)", "On 0% of the length"):
        expect(drawer.locator(".job")).to_contain_text(words)

    expect(drawer.get_by_label("Speed limit")).to_have_value("")

    drawer.get_by_role("button", name="Details of Village").click()
    with ui.page.expect_download() as download:
        drawer.get_by_role("link", name="Export as GeoPackage").click()
    assert download.value.suggested_filename == "Village.gpkg"
    assert download.value.path().read_bytes().startswith(b"SQLite format 3")

    drawer.get_by_role("button", name="Coquimbo and La Serena Built in").click()
    shows(ui, "coquimbo")
    assert ui.evaluate(VIEW) == left
    ui.page.go_back()
    shows(ui, "Village")

    drawer.get_by_role("button", name="Remove", exact=True).dblclick()
    ui.page.keyboard.press("Enter")  # the focus is on the harmless answer
    drawer.get_by_role("button", name="Remove", exact=True).click()
    drawer.get_by_role("button", name="Yes, remove it").click()
    shows(ui, "coquimbo")
    expect(ui.locator("#toast")).to_contain_text("Village is removed")
    expect(drawer.locator("#networks-list")).not_to_contain_text("Village")
