"""The Share drawer."""

import json
import re

from playwright.sync_api import expect


def test_the_link_and_the_files_are_of_the_route_on_screen(open_page):
    ui = open_page(permissions=["clipboard-read", "clipboard-write"])
    ui.type_limit("0", "Fastest + %")
    drawer = ui.open_drawer("share")

    def download(endpoint, name):
        with ui.page.expect_download() as started:
            drawer.locator(f"[data-endpoint={endpoint}]", has_text=name).click()
        assert started.value.suggested_filename.endswith(f".{name.lower()}")
        return started.value.path().read_text(encoding="utf-8-sig")

    front = ui.state("answer.front")
    [feature] = json.loads(download("route", "GeoJSON"))["features"]
    assert feature["properties"]["distance_m"] == front[-1]["distance_m"]
    assert f"{front[-1]['distance_m']:.1f} m" in download("route", "GPX")
    assert len(download("front", "CSV").splitlines()) == 1 + len(front)
    assert len(json.loads(download("front", "GeoJSON"))["features"]) == len(front)

    ui.evaluate("app.store.set({ limit: { mode: 'minutes', time_s: 60 } })")
    expect(drawer).to_contain_text("No route meets the time limit")
    assert f"{front[-1]['distance_m']:.1f} m" in download("route", "GPX")

    ui.allow_console_error("net::ERR_")
    ui.page.route("**/page/handout?*", lambda route: route.abort())
    drawer.locator("[data-endpoint=handout]").click()
    expect(ui.locator("#toast")).to_contain_text("The file was not saved. The server did not answer.")

    ui.press_button("Copy")
    expect(drawer).to_contain_text("The link is copied")
    link, view = ui.evaluate("navigator.clipboard.readText()"), ui.evaluate("[state.points, state.limit]")
    ui.press_button("Clear the trip")
    expect(drawer).to_contain_text("There is no route to download")
    expect(drawer.get_by_role("link")).to_have_count(0)
    ui.goto(link.removeprefix(ui.server_url))
    assert ui.evaluate("[state.network, state.points, state.limit]") == ["coquimbo", *view]


def test_the_route_on_screen_opens_in_a_maps_app(ui):
    fold = ui.open_drawer("share").locator("#share-apps")
    ui.type_limit("300")
    fold.get_by_text("Open in a maps app").click()
    link = fold.get_by_role("link")
    expect(link).to_have_attribute("href", re.compile(r"^https://www.google.com/maps/dir/.*waypoints="))
    assert fold.get_by_role("img").evaluate("code => code.decode().then(() => code.width > 0)")

    fold.get_by_label("Maps app").select_option(label="Apple Maps")
    ui.page.get_by_label("Speed limits only").check()
    ui.type_limit("0", "Fastest + %")
    expect(fold).to_contain_text("should find it by itself")
    expect(link).to_have_attribute("href", re.compile(r"^https://maps.apple.com/(?!.*waypoint)"))
