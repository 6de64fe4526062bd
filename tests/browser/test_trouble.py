"""What the page says when there is no route, and how it recovers."""

from playwright.sync_api import expect

FRONT = "**/api/v1/front?*"


def test_a_point_far_from_any_road_is_told_so(open_page):
    ui = open_page("?from=-29.95,-71.34&to=-29.95,-71.6")
    ui.allow_console_error("status of 4")
    expect(ui.locator("#notice")).to_contain_text("Too far from a road")
    assert not ui.drawn()


def test_a_late_route_is_dimmed_and_a_busy_server_is_asked_again(ui):
    ui.allow_console_error("status of 503")
    held = []
    ui.page.route(FRONT, lambda route: held.append(route))
    ui.page.mouse.click(*ui.pixel(ui.along_route(0.5)))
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
