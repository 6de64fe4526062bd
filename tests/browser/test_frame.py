"""What surrounds the trip: settings, the hooks for features and the phone layout."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import PHONE


def test_language_and_units_change_at_once_and_are_remembered(ui):
    drawer = ui.open_drawer("settings")
    drawer.get_by_label("Miles").check()
    drawer.get_by_label("简体中文").check()
    expect(ui.locator(".figure.distance")).to_contain_text("英里")
    expect(ui.locator(".leaflet-control-scale")).to_contain_text("英")
    ui.page.keyboard.press("Escape")
    expect(drawer).to_be_hidden()

    ui.page.reload()
    expect(ui.locator(".figure.distance")).to_contain_text("英里")
    expect(ui.locator("html")).to_have_attribute("lang", "zh-Hans")


def test_a_feature_takes_clicks_and_adds_to_the_chart_and_the_answer(ui):
    ui.evaluate("""import("panel/chart.js").then(({ staircase }) => {
      const costs = [{ distance_m: 100, time_s: 60 }];
      const overlay = { costs, draw: (scales) => [staircase("extra", costs, scales, scales.high_s)] };
      app.takeMapClicks("settings", () => app.store.set({ options: { mark: "<b>x</b>" } }));
      app.addAnswerLine(["options"], ({ options }) => options.mark ?? null);
      app.addChartOverlay(["options"], ({ options }) => (options.mark ? overlay : null));
    })""")
    ui.own_the_example()
    points = ui.state("points")
    ui.open_drawer("settings")
    ui.click(ui.on_route(0.5))
    assert ui.state("points") == points
    expect(ui.locator("#answer-lines > p").last).to_have_text("<b>x</b>")
    expect(ui.locator(".chart .extra")).to_have_count(1)
    assert float(ui.locator(".slider input").get_attribute("min")) <= 60

    ui.press_button("Close")
    ui.click(ui.on_route(0.5))
    assert ui.state("points") != points


def test_on_a_phone_the_trip_shows_above_a_sheet_that_opens(open_page):
    ui = open_page(**PHONE)
    sheet_top = ui.locator("#panel").bounding_box()["y"]
    for x, y in map(ui.pixel, ui.state("points")):
        assert 0 < x < 390
        assert 0 < y < sheet_top
    ui.own_the_example()
    before = ui.state("points")
    ui.page.touchscreen.tap(*ui.pixel(ui.on_route(0.5)))
    ui.wait_until(f"state.points[1].lat !== {before[1]['lat']}")

    expect(ui.locator(".chart")).to_be_hidden()
    ui.locator(".sheet-handle").tap()
    expect(ui.locator(".chart")).to_be_in_viewport(ratio=1)
    expect(ui.locator(".zoom")).to_be_hidden()
    ui.wait_until("state.points.every(app.camera.isInSight)")
    assert math.dist(*map(ui.pixel, ui.state("points"))) > 40
    assert ui.open_drawer("edit").bounding_box()["y"] > 844 * 0.4


def test_on_a_phone_the_trip_stays_in_sight_as_a_link_fills_the_sheet(open_page):
    ui = open_page(**PHONE)
    edits = {"last": [{"everything": True, "factor": 1.05}]}
    scenario = ui.page.request.post(f"{ui.server_url}page/edits", data=edits).json()["id"]
    start, end = (f"{point['lat']},{point['lon']}" for point in ui.state("points"))
    ui.goto(f"?from={start}&to={end}&scenario={scenario}&reach=on")
    for late in (".reach-key", "#answer-lines .edit-verdict strong", "#edit-label"):
        expect(ui.locator(late)).to_be_visible()
    ui.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    opened = ui.pixel(ui.state("points[0]"))
    ui.evaluate("app.camera.showTrip(false)")
    assert opened == pytest.approx(ui.pixel(ui.state("points[0]")), abs=2)


def test_the_trip_makes_room_for_any_drawer_and_takes_it_back_but_a_closer_view_is_left_alone(open_page):
    ui = open_page(viewport={"width": 1100, "height": 900})
    view, fit = "[app.map.getCenter(), app.map.getZoom()]", ui.page.get_by_role("button", name="whole trip")
    whole = ui.evaluate(view)
    expect(fit).to_be_hidden()
    edge = ui.open_drawer("share").bounding_box()["x"]
    assert (
        ui.evaluate(
            "Math.max(...state.answer.lines.flat().map((at) => app.map.latLngToContainerPoint(at).x))"
        )
        < edge
    )
    ui.page.keyboard.press("Escape")
    assert ui.evaluate(view) == [pytest.approx(whole[0], abs=1e-4), whole[1]], "to within a pixel"

    ui.evaluate("void app.map.zoomIn(2, { animate: false })")
    closer = ui.evaluate(view)
    ui.open_drawer("share")
    assert ui.evaluate(view) == closer
    fit.click()
    expect(fit).to_be_hidden()


def test_on_small_phones_the_route_shows_and_a_long_trips_answer_fits(open_page):
    ui = open_page("?from=-29.95,-71.34&via=-29.93,-71.28&stop_s=14000&to=-29.88,-71.25&depart=08:30")
    expect(ui.locator(".figure.time")).to_contain_text("4 h")
    for width, height in ((666, 374), (320, 568)):
        ui.page.set_viewport_size({"width": width, "height": height})
        ui.wait_until(f"app.map.getSize().x === {width} && state.points.every(app.camera.isInSight)")
        for part in (".figure.time", ".fact.saved", "#when .segmented label >> nth=-1"):
            ui.locator(part).scroll_into_view_if_needed()
            expect(ui.locator(part)).to_be_in_viewport(ratio=0.99)
        assert ui.locator("#panel").evaluate("(panel) => panel.scrollLeft") == 0


def test_a_warning_in_any_reply_is_shown(ui):
    table = {"name": "edits.csv", "mimeType": "text/csv", "buffer": b"name,speed_kmh,closd\nBulnes,20,yes"}
    drawer = ui.open_drawer("edit")
    drawer.get_by_role("radio", name="Tables").check()
    with ui.page.expect_file_chooser() as asked:
        drawer.locator("#edit-import-table").click()
    asked.value.set_files(table)
    ui.confirm_table()
    expect(ui.locator("#toast")).to_contain_text("closd")


def test_a_marker_dropped_under_the_panel_comes_out(ui):
    ui.allow_console_error("status of 400")  # under the panel lies open sea
    panel = ui.locator("#panel").bounding_box()
    edge = panel["x"] + panel["width"]
    under = ui.evaluate("app.map.containerPointToLatLng(arg)", [edge - 20, 300])
    with ui.holding(1) as move_to:
        move_to({"lat": under["lat"], "lon": under["lng"]})
    ui.wait_until(f"app.map.latLngToContainerPoint(state.points[1]).x > {edge + 20}")
