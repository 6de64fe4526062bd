"""Reach, judged by the pixels that it paints."""

import random
import re

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import PHONE

COLOURS = ("direct", "slight", "longer", "far", "out")
PICTURE = """(() => {
  const canvas = document.querySelector(".reach-roads");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Uint32Array(data.buffer).reduce((hash, pixel) => (hash * 31 + pixel) | 0);
})()"""
JUNCTION = """await import("overlay/halves.js")
  .then(({ startOf }) => startOf(state.reach.halves, arg))"""
HALVES_BY_BAND = """await import("reach/bands.js").then(({ bandsAt }) => {
  const bands = [...bandsAt(state.reach, arg)];
  return [0, 1, 2, 3, 4].map((band) => bands.flatMap((each, half) => (each === band ? [half] : [])));
})"""
COLOUR_AT = """(() => {
  app.map.setView(arg, 18, { animate: false });
  const canvas = document.querySelector(".reach-roads");
  const [box, { x, y }] = [canvas.getBoundingClientRect(), app.map.latLngToContainerPoint(arg)];
  const rgb = canvas.getContext("2d").getImageData(x - box.x, y - box.y, 1, 1).data.slice(0, 3);
  return `#${[...rgb].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
})()"""
TOKEN = "getComputedStyle(document.body).getPropertyValue(`--reach-${arg}`)"


def open_detours(ui):
    ui.open_mode("reach").get_by_role("radio", name="Detour").check()
    return ui.locator(".reach-detours")


def wait_for_reach(ui):
    ui.wait_until("typeof state.reach === 'object'")


def test_a_junction_is_painted_as_a_trip_there_turns_out(open_page):
    ui = open_page("?from=-29.9533,-71.3395&limit_s=660&reach=on")
    wait_for_reach(ui)
    rng, compared = random.Random(1), set()
    for halves in ui.evaluate(HALVES_BY_BAND, 660):
        for half in rng.sample(halves, 5):
            place = ui.evaluate(JUNCTION, half)
            trip = f"api/v1/route?from=-29.9533,-71.3395&to={place['lat']},{place['lng']}&limit_s=660"
            reply = ui.page.request.get(ui.server_url + trip).json()
            if reply["waypoints"][1]["gap_m"] > 0:  # a fragment, which no trip can end on
                continue
            route, shortest_m = reply["route"], reply["front"][0]["distance_m"]
            band = sum(route["distance_m"] > shortest_m * most for most in (1, 1.02, 1.1)) if route else 4
            assert ui.evaluate(COLOUR_AT, place) == ui.evaluate(TOKEN, COLOURS[band])
            compared.add(band)
            break
    assert len(compared) == len(COLOURS)


def test_it_follows_the_slider_without_a_request_and_is_in_the_link(ui):
    drawer = open_detours(ui)
    wait_for_reach(ui)
    assert ui.evaluate("app.camera.isInSight(state.points[0])")
    expect(drawer.get_by_role("listitem")).to_have_count(5)
    expect(drawer.locator(".headline")).to_contain_text("can be reached from A within")
    drawer.get_by_role("switch").check()
    ui.open_mode("trip")
    expect(ui.locator(".reach-key")).to_contain_text("over 10%")
    ui.evaluate("app.camera.showTrip(false)")  # The view that a reload opens on.

    picture, asked = ui.evaluate(PICTURE), len(ui.requests)
    ui.locator("#panel .slider input").press("PageDown")
    assert ui.evaluate(PICTURE) != picture
    assert [url for url in ui.requests[asked:] if "/page/roads/" not in url] == []

    picture = ui.evaluate(PICTURE)
    ui.page.reload()
    wait_for_reach(ui)
    assert ui.evaluate(PICTURE) == picture

    ui.locator(".reach-key").click()
    drawer.get_by_role("switch").uncheck()
    ui.open_mode("trip")
    expect(ui.locator(".reach-roads")).to_have_count(0)
    assert "reach" not in ui.page.url


def test_it_follows_the_source_and_the_scenario(open_page, start_server):
    ui = open_page("?depart=&reach=on", server=start_server())
    wait_for_reach(ui)
    mean_cs = "state.reach.sorted_cs[3].reduce((sum, each) => sum + each) / state.reach.sorted_cs[3].length"
    before_cs = ui.evaluate(mean_cs)
    ui.drag(0, ui.along_route(0.6))
    ui.wait_until(f"{mean_cs} < {before_cs * 0.9}")

    picture, edits = ui.evaluate(PICTURE), {"edits": [{"everything": True, "factor": 10}]}
    scenario = ui.page.request.post(f"{ui.server_url}api/v1/scenarios", data=edits).json()["id"]
    ui.evaluate("app.store.set({ scenario: arg })", scenario)
    ui.wait_until(f"{mean_cs} > {before_cs * 2}")
    assert ui.evaluate(PICTURE) != picture


def test_on_a_phone_a_source_alone_is_enough(open_page):
    ui = open_page("?extra_percent=10", **PHONE)
    drawer = open_detours(ui)
    expect(drawer.get_by_role("status")).to_contain_text("place the start")
    ui.evaluate("app.store.set({ points: [state.networkInfo.example.from] })")
    share = drawer.locator(".headline strong")
    expect(share).to_have_text(re.compile(r"^5\d%$"))
    drawer.get_by_role("slider").tap(position={"x": 20, "y": 15})
    expect(share).to_have_text(re.compile(r"^<?\d%$"))
    expect(ui.page).to_have_url(re.compile("limit_s="))


def test_it_says_when_the_dt_graph_is_building_or_too_large(ui):
    reply = {"state": "building"}
    ui.page.route("**/insight/reach?*", lambda route: route.fulfill(json=reply))
    status = open_detours(ui).get_by_role("status")
    expect(status).to_contain_text("still being worked out")
    reply["state"] = "too_large"
    expect(status).to_contain_text("the DT graph is too large")
    ui.page.get_by_role("switch").check()
    ui.open_mode("trip")
    expect(ui.locator("#answer-lines")).to_contain_text("the DT graph is too large")


def test_minutes_follow_the_places_and_the_slider_and_agree_with_the_file(ui):
    second = ui.state("points")[1]
    panel = ui.open_mode("reach").locator(".reach-areas")
    area, pins = panel.locator(".headline strong"), ui.locator(".pin[data-role=place]")

    def shown_km2():
        expect(panel).to_have_attribute("aria-busy", "false")
        return float(area.inner_text().split()[0])

    expect(panel.get_by_role("listitem")).to_have_count(3)
    of_one = shown_km2()
    ui.click(second)
    expect(panel.locator(".headline")).to_contain_text("one of the 2 places")
    of_two, asked = shown_km2(), len(ui.requests)
    assert of_two > of_one
    panel.get_by_role("slider").press("ArrowLeft")
    assert shown_km2() < of_two
    assert [url for url in ui.requests[asked:] if "/page/roads/" not in url] == []

    file = ui.page.request.get(ui.server_url + panel.get_by_text("GeoJSON").get_attribute("href")).json()
    assert file["features"][-1]["properties"]["area_km2"] == pytest.approx(shown_km2(), rel=0.01)

    before = shown_km2()
    ui.page.reload()
    expect(pins).to_have_count(2)
    expect(area).to_be_visible()
    assert shown_km2() == before
    pins.first.press("Shift+ArrowRight")
    assert shown_km2() != before
    pins.first.press("Delete")
    panel.page.get_by_role("button", name="Remove Place 1").click()
    expect(panel.get_by_role("status")).to_contain_text("Click the map to add a place")
