"""Placing and moving the ends of a trip."""

import math

import pytest
from playwright.sync_api import expect


def test_the_page_opens_on_a_trade_off_over_its_own_map(ui):
    assert ui.state("answer.front.length") > 1
    assert ui.drawn()
    expect(ui.locator("#hint")).to_contain_text("The shortest way that is in time")
    expect(ui.locator(".credits")).to_contain_text("OpenStreetMap contributors")
    expect(ui.locator(".label-town").first).to_be_attached()
    expect(ui.locator(".leaflet-roads-pane canvas.leaflet-tile-loaded[width]").first).to_be_attached()


def test_on_a_first_visit_two_clicks_replace_the_example(open_page):
    ui = open_page("")
    source, destination = ui.on_route(0.2), ui.on_route(0.8)
    expect(ui.locator("#hint")).to_contain_text("this example's limit")
    assert ui.evaluate("[state.depart, state.limit.mode]") == ["now", "minutes"]
    ui.click(source)
    ui.click(destination)
    assert ui.state("points") == [pytest.approx(source, abs=1e-3), pytest.approx(destination, abs=1e-3)]
    assert ui.state("limit") == {"mode": "percent", "percent": 10}
    expect(ui.locator("#hint")).not_to_contain_text("example")


def test_clear_then_click_twice_then_swap(ui):
    source, destination = ui.along_route(0.2), ui.along_route(0.8)
    ui.press_button("Clear the trip")
    expect(ui.locator("#notice")).to_contain_text("Click the map to place A")
    expect(ui.locator(".pin")).to_have_count(0)
    assert not ui.drawn()

    ui.click(source)
    expect(ui.locator("#notice")).to_contain_text("Click the map to place B")
    expect(ui.locator("#stages")).to_contain_text(f"{ui.state('answer.stages.dt_nodes'):,} dt nodes")

    ui.click(destination)
    points = ui.state("points")
    assert points == [pytest.approx(source, abs=1e-3), pytest.approx(destination, abs=1e-3)]
    assert ui.drawn()
    expect(ui.locator(".snap-link")).to_have_count(2)

    ui.press_button("Swap")
    assert ui.state("answer.waypoints.map(({lat, lon}) => ({lat, lon}))") == points[::-1]


def test_the_route_follows_either_marker_during_the_drag(ui):
    ui.type_limit("600")
    stops = {0: [ui.along_route(0.15), ui.along_route(0.3)], 1: [ui.along_route(0.85), ui.along_route(0.7)]}
    entries = ui.evaluate("history.length")
    distances_km, lines = [ui.shown_distance_km()], {ui.drawn()}
    for index, points in stops.items():
        with ui.holding(index) as move_to:
            for point in points:
                move_to(point)
                ui.settle()
                distances_km.append(ui.shown_distance_km())
                lines.add(ui.drawn())
    assert len(lines - {None}) == 5
    assert distances_km == sorted(distances_km, reverse=True)
    assert ui.evaluate("history.length") == entries + 2, "one history entry for each drag"


def test_links_and_back_and_forward_restore_the_view(ui):
    def view():
        ui.settle()
        return ui.state("points"), ui.state("limit"), ui.locator(".answer").inner_text()

    ui.own_the_example()
    ui.type_limit("60")
    example = view()
    ui.click(ui.on_route(0.6))
    moved = view()
    ui.type_limit("90")
    relaxed = view()
    assert example != moved != relaxed

    steps = [(ui.page.go_back, moved), (ui.page.go_back, example), (ui.page.go_forward, moved)]
    for step, expected in steps:
        before = ui.evaluate("JSON.stringify([state.points, state.limit])")
        step()
        ui.wait_until(f"JSON.stringify([state.points, state.limit]) !== {before!r}")
        assert view() == expected
    ui.page.reload()
    assert view() == moved


def test_a_trip_can_be_planned_by_keyboard_alone(open_page):
    ui = open_page()
    before = ui.state("points")
    ui.locator(".pin[data-role=destination]").press("Shift+ArrowRight")
    ui.settle()
    source, destination = ui.state("points")
    assert source == before[0]
    assert destination["lon"] > before[1]["lon"]

    ui.page.get_by_role("button", name="Clear the trip").press("Enter")
    target = ui.pixel(before[0])
    cross = ui.evaluate("document.querySelector('.crosshair').getBoundingClientRect().toJSON()")
    centre = cross["x"] + cross["width"] / 2, cross["y"] + cross["height"] / 2
    ui.evaluate("void app.map.panBy(arg, {animate: false})", [target[0] - centre[0], target[1] - centre[1]])
    ui.locator(".folium-map").press("Enter")
    ui.settle()
    assert math.dist(ui.pixel(ui.state("points[0]")), centre) < 2
