"""What a click, a right click, a finger and the keyboard mean on the map."""

import math

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import IN_TRAFFIC, PHONE

# The middle of the longest piece of the shortest route that the route on screen does not take.
ON_AN_ALTERNATIVE = """(({ front, lines }) => {
  const pieces = front[0].shapes.filter((shape) => !front.at(-1).shapes.includes(shape));
  const [line] = pieces.map((shape) => lines[shape]).sort((one, other) => other.length - one.length);
  const [lat, lon] = line[line.length >> 1];
  return { lat, lon };
})(state.answer)"""


def near(point):
    return pytest.approx(point, abs=1e-3)


def choose(ui, point, item):
    ui.page.mouse.click(*ui.pixel(point), button="right")
    ui.page.get_by_role("menuitem", name=item).click()
    ui.settle()


def test_a_click_means_nothing_while_loading_and_picks_a_faint_route_after(open_page):
    ui, held = open_page(None), []
    ui.page.route("**/page/network?*", lambda route: held.append(route))
    with ui.page.expect_request("**/page/network?*"):
        ui.page.goto(ui.server_url + IN_TRAFFIC)
    for button in ("left", "right"):
        ui.page.mouse.click(800, 300, button=button)
    expect(ui.page.get_by_role("menu")).to_be_hidden()
    held[0].continue_()
    ui.settle()
    points = ui.state("points")
    assert len(points) == 2

    ui.evaluate("app.store.set({ limit: { mode: 'percent', percent: 0 } })")
    fastest, place = ui.drawn(), ui.evaluate(ON_AN_ALTERNATIVE)
    ui.page.mouse.move(*ui.pixel(place))
    ui.wait_until("state.preview !== null")
    previewed = ui.drawn("route-preview")
    ui.click(place)
    assert ui.state("points") == points
    assert ui.drawn() == previewed != fastest
    ui.click(place)
    assert ui.state("points") == [near(place)], "on the chosen route, a click places a point"


def test_the_menu_by_mouse_and_by_keyboard_and_the_cross_for_the_keyboard_alone(ui):
    keyboard, cross, menu = ui.page.keyboard, ui.locator(".crosshair"), ui.page.get_by_role("menu")
    start, early, late, end = (ui.on_route(share) for share in (0.1, 0.4, 0.6, 0.9))
    ui.press_button("Clear the trip")
    choose(ui, end, "To here")
    expect(ui.locator(".pin[data-role=destination]")).to_be_visible()
    for point, item in ((start, "From here"), (late, "Add a stop"), (early, "Add a stop")):
        choose(ui, point, item)
    points = ui.state("points")
    assert points == [near(start), near(early), near(late), near(end)]

    ui.page.mouse.click(1000, 600, button="right")
    expect(menu).to_be_visible()
    ui.page.mouse.click(600, 200)
    expect(menu).to_be_hidden()
    for key in ("Escape", "Shift", "a"):
        keyboard.press(key)
    expect(cross).to_be_hidden()
    keyboard.press("Enter")
    expect(cross).to_be_visible()
    assert ui.state("points") == points, "neither a dismissal nor the Enter that shows the cross moves B"

    for key in ("Shift+F10", "ContextMenu"):
        keyboard.press(key)
        expect(menu).to_be_visible()
        keyboard.press("Escape")
        expect(cross).to_be_visible()
    for key in ("Shift+Enter", "ArrowDown", "Enter"):
        keyboard.press(key)
    box = cross.bounding_box()
    middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    assert math.dist(ui.pixel(ui.state("points.at(-1)")), middle) < 2
    ui.click(end)
    expect(cross).to_be_hidden()


def test_a_finger_pulls_the_route_and_a_long_press_opens_the_menu(open_page):
    ui = open_page(**PHONE)
    touch = ui.page.context.new_cdp_session(ui.page)

    def send(kind, *fingers):
        places = [{"x": x, "y": y} for x, y in fingers]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": places})

    (x, y), centre = ui.pixel(ui.on_route(0.5)), ui.evaluate("app.map.getCenter()")
    for kind, right_px in (("touchStart", 0), ("touchMove", 20), ("touchMove", 30)):
        send(kind, (x + right_px, y))
    ui.wait_until("state.points.length === 3")
    assert ui.evaluate("app.map.getCenter()") == centre
    send("touchEnd")
    ui.settle()

    place = ui.on_route(0.25)
    send("touchStart", ui.pixel(place))
    expect(ui.page.get_by_role("menu")).to_be_in_viewport(ratio=1)
    send("touchEnd")
    ui.page.get_by_role("menuitem", name="From here").tap()
    assert ui.state("points.length") == 3
    assert ui.state("points[0]") == pytest.approx(place, abs=2e-3)


def test_my_location_starts_the_trip_or_says_why_not(ui):
    context, toast, points = ui.page.context, ui.locator("#toast"), ui.state("points")
    here, bounds = ui.on_route(0.3), ui.state("networkInfo.bounds")
    context.grant_permissions([])
    ui.press_button("my location")
    expect(toast).to_contain_text("Allow it in the browser")

    context.grant_permissions(["geolocation"])
    at_sea = {"latitude": bounds["north"], "longitude": bounds["west"] - 0.04}
    for position, words in (
        (at_sea, "outside the roads of Coquimbo"),
        (None, "could not find its location"),
        ({"latitude": 31.6, "longitude": 121.4}, "outside the roads of Coquimbo"),
    ):
        context.set_geolocation(position)
        ui.press_button("my location")
        expect(toast).to_contain_text(words)
    assert ui.state("points") == points
    assert not any("121.4" in url for url in ui.requests), "a far position stays in the browser"

    context.set_geolocation({"latitude": here["lat"], "longitude": here["lon"], "accuracy": 2000})
    ui.press_button("my location")
    expect(toast).to_contain_text("only to within 2.0")
    assert ui.state("points") == [near(here), points[1]]
