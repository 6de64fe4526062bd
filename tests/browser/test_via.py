"""Adding, moving and removing via points."""

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import PHONE


def near(point):
    return pytest.approx(point, abs=1e-3)


def pull_route(ui, share):
    """Drag the route a little way inland, and return where it was let go."""
    x, y = ui.pixel(ui.along_route(share))
    ui.page.mouse.move(x, y)
    ui.page.mouse.down()
    ui.page.mouse.move(x + 25, y + 25, steps=2)
    ui.page.mouse.up()
    ui.settle()
    place = ui.evaluate("app.map.containerPointToLatLng(arg)", [x + 25, y + 25])
    return {"lat": place["lat"], "lon": place["lng"]}


def test_dragging_the_route_adds_a_via_point_to_the_leg_that_was_pulled(ui):
    ui.type_limit("600")
    source, destination = ui.state("points")
    entries, centre = ui.evaluate("history.length"), ui.evaluate("app.map.getCenter()")
    later = pull_route(ui, 0.8)
    earlier = pull_route(ui, 0.45)
    assert ui.state("points") == [source, near(earlier), near(later), destination]
    assert (ui.evaluate("history.length"), ui.evaluate("app.map.getCenter()")) == (entries + 2, centre)

    route = ui.drawn()
    ui.drag(1, ui.along_route(0.3))
    assert ui.drawn() not in (route, None)
    points = ui.state("points")
    ui.page.reload()
    ui.settle()
    assert ui.state("points") == points

    ui.page.get_by_role("button", name="Remove this stop").first.dblclick()
    assert ui.state("points") == [source, near(later), destination]
    ui.page.go_back()
    expect(ui.locator(".pin[data-role=via]")).to_have_count(2)
    ui.locator(".pin[data-role=via]").first.dblclick()
    assert ui.state("points") == [source, near(later), destination]
    ui.press_button("Remove this stop")
    assert ui.state("points") == [source, destination]
    ui.page.go_back()
    expect(ui.locator(".pin[data-role=via]")).to_have_count(1)


def test_a_via_point_by_keyboard_alone(ui):
    keyboard, add = ui.page.keyboard, ui.page.get_by_role("button", name="Add a stop")
    add.press("Enter")
    expect(ui.field("Stop 1")).to_be_focused()
    keyboard.press("Escape")
    expect(ui.field("Stop 1")).to_have_count(0)

    keyboard.press("Enter")
    keyboard.insert_text("av del mar")
    keyboard.press("Enter")
    ui.wait_until("state.answer?.waypoints.length === 3")
    assert ui.state("answer.waypoints[1].road_name") == "Avenida del Mar"

    before = ui.state("points[1]")
    for _ in range(30):
        keyboard.press("Tab")
        if ui.evaluate("document.activeElement.dataset.role") == "via":
            break
    keyboard.press("ArrowRight")
    assert ui.state("points[1].lon") > before["lon"]
    keyboard.press("Delete")
    assert ui.state("points.length") == 2


def test_a_via_point_by_touch(open_page):
    ui = open_page(**PHONE)
    touch = ui.page.context.new_cdp_session(ui.page)

    def swipe(x, y, right_px):
        for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
            fingers = [{"x": x + share * right_px, "y": y}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
        touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    stop = ui.along_route(0.6)
    ui.page.get_by_role("button", name="Add a stop").tap()
    expect(ui.locator("#hint")).to_contain_text("place the stop")
    ui.page.touchscreen.tap(*ui.pixel(stop))
    ui.wait_until("state.points.length === 3")
    assert ui.state("points[1]") == near(stop)

    x, y = ui.pixel(ui.state("points[1]"))
    swipe(x, y - 30, 50)
    ui.wait_until(f"state.points[1].lon > {stop['lon'] + 0.005} && !state.pending && !state.gesture")
    slider = ui.locator(".slider input").bounding_box()
    swipe(slider["x"] + slider["width"] / 2, slider["y"] + slider["height"] / 2, slider["width"] / 2 - 2)
    ui.wait_until("!state.gesture")
    assert ui.limit_s() >= ui.state("answer.front[0].allow_s")
