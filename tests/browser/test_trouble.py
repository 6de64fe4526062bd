"""What the page says when there is no route, and how it recovers."""

import re

from playwright.sync_api import expect

FRONT = "**/api/v1/front?*"


def test_a_point_far_from_any_road_is_told_so(open_page):
    ui = open_page("?from=-29.95,-71.34&to=-29.95,-71.6")
    ui.allow_console_error("status of 4")
    expect(ui.locator("#notice")).to_contain_text("Too far from a road")
    expect(ui.locator("#notice")).to_contain_text("km from the nearest road")
    assert not ui.drawn()

    ui.evaluate("app.store.set({language: 'zh'})")
    expect(ui.locator("#notice")).to_have_text(
        re.compile(r"^离道路太远请将标记拖到道路附近。B 距最近的道路 [\d.]+\s公里。$")
    )
    ui.evaluate("app.store.set({points: [state.points[0], {lat: -71.2519, lon: -29.9027}]})")
    ui.press_button("交换纬度和经度")
    assert ui.state("points") == [{"lat": -29.95, "lon": -71.34}, {"lat": -29.9027, "lon": -71.2519}]
    assert ui.drawn()

    ui.evaluate("app.store.set({network: 'atlantis'})")
    expect(ui.locator("#notice h2")).to_have_text("此服务器上没有这个路网")
    expect(ui.locator("#notice").get_by_role("link", name="重新开始")).to_be_visible()


def test_the_panel_follows_a_dt_graph_that_builds_or_proves_too_large(ui):
    stages = {"dt_graph_state": "building", "dt_nodes": 1000}

    def report_stages(route):
        reply = route.fetch().json()
        route.fulfill(json=reply | {"stages": reply["stages"] | stages})

    for address in (FRONT, "**/page/source?*"):
        ui.page.route(address, report_stages)
    line = ui.locator("#stages")
    ui.press_button("Swap")
    expect(line).to_contain_text("Building the DT graph: 1,000 dt nodes so far")
    route = ui.drawn()
    stages["dt_nodes"] = 2000
    expect(line).to_contain_text("2,000 dt nodes so far")
    stages["dt_graph_state"] = "too_large"
    expect(line).to_contain_text("too large to keep")
    assert route
    assert ui.drawn() == route


def test_a_late_route_is_dimmed_and_a_busy_server_is_asked_again(ui):
    ui.allow_console_error("status of 503")
    held = []
    ui.own_the_example()
    ui.page.route(FRONT, lambda route: held.append(route))
    ui.page.mouse.click(*ui.pixel(ui.on_route(0.5)))
    expect(ui.locator(".leaflet-route-pane")).to_have_css("opacity", "0.25")

    held[0].fulfill(status=503, headers={"Retry-After": "1"})
    expect(ui.locator("#notice")).to_contain_text("The server is busy")
    assert not ui.drawn()
    ui.page.unroute(FRONT)
    ui.settle()
    assert ui.drawn()
    expect(ui.locator(".leaflet-route-pane")).to_have_css("opacity", "1")


def test_an_unreachable_destination_is_told_so(ui):
    def cut_the_roads(route):
        route.fulfill(json=route.fetch().json() | {"status": "unreachable", "front": [], "shapes": []})

    ui.page.route(FRONT, cut_the_roads)
    ui.press_button("Swap")
    expect(ui.locator("#notice")).to_contain_text("No road leads there")
    expect(ui.locator("#result")).to_be_hidden()
    assert not ui.drawn()


def test_the_page_carries_on_after_the_server_restarts(start_server, open_page):
    server = start_server()
    ui = open_page(server=server)
    ui.allow_console_error("net::ERR_")
    server.stop()
    ui.page.get_by_role("button", name="Swap").click()
    expect(ui.locator("#notice")).to_contain_text("The server is not answering")
    assert not ui.drawn()

    server.start()
    ui.settle()
    expect(ui.locator("#notice")).to_be_empty()
    expect(ui.locator(".answer")).to_be_visible()
