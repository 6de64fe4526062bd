"""The slider, the typed limit and the chart."""

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import SPEED_LIMITS


def distance_km(route):
    return pytest.approx(route["distance_m"] / 1000, abs=0.0501)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_sliding_redraws_the_route_with_no_request(ui):
    ui.type_limit("40")
    front = ui.state("answer.front")
    expect(ui.locator(".ticks line")).to_have_count(len(front))
    ui.requests.clear()
    slider = ui.locator(".slider input")
    x, y = centre(slider)
    reach = slider.bounding_box()["width"] / 2

    ui.page.mouse.move(x, y)
    ui.page.mouse.down()
    ui.page.mouse.move(x + reach, y, steps=3)
    assert ui.shown_distance_km() == distance_km(front[0])
    shortest = ui.drawn()
    ui.page.mouse.move(x - reach, y, steps=3)
    expect(ui.locator(".answer h2")).to_contain_text("Too tight")
    ui.page.mouse.up()

    for _ in range(3):
        next_s = min(route["allow_s"] for route in front if route["allow_s"] > ui.limit_s())
        slider.press("ArrowRight")
        limit_s = ui.limit_s()  # a whole minute, which may admit two more routes
        assert next_s <= limit_s < next_s + 60
        assert ui.shown_distance_km() == distance_km(next(r for r in front if r["allow_s"] <= limit_s))
    slider.press("ArrowLeft")
    assert ui.drawn() not in (shortest, None)
    assert [url for url in ui.requests if "/page/roads/" not in url] == []


def test_a_limit_that_is_too_tight_offers_the_fastest_route(open_page):
    ui = open_page(SPEED_LIMITS)  # in traffic the offer is a whole minute, which may admit a shorter route
    ui.type_limit("1")
    expect(ui.locator(".answer h2")).to_contain_text("Too tight by")
    dashed = ui.drawn("route-too-slow")
    assert dashed
    assert not ui.drawn()

    ui.press_button("Set the limit to")
    expect(ui.locator(".answer")).to_contain_text("Fastest route")
    assert ui.drawn() == dashed
    assert not ui.drawn("route-too-slow")


def test_the_limit_is_typed_in_minutes_or_as_a_percentage(ui):
    ui.type_limit("1h 30m")
    assert ui.state("limit.time_s") == 5400
    route = ui.drawn()
    ui.type_limit("1:30")
    expect(ui.locator(".limit .complaint")).to_contain_text("Type 1h30 or 1min30s")
    ui.type_limit("soon")
    expect(ui.locator(".limit .complaint")).to_contain_text("Type minutes")
    ui.page.get_by_label("Fastest + %").check()
    expect(ui.locator(".limit .complaint")).to_be_hidden()
    assert ui.drawn() == route

    ui.type_limit("0", "Fastest + %")
    expect(ui.locator(".answer")).to_contain_text("Fastest route")
    assert "extra_percent=0" in ui.evaluate("location.search")


def test_the_chart_previews_on_hover_and_picks_on_click(ui):
    chosen = ui.drawn()
    shortest = centre(ui.locator(".chart .dot").first)
    ui.page.mouse.move(*shortest)
    ui.wait_until("state.preview === 0")
    previewed = ui.drawn("route-preview")
    assert previewed
    assert ui.drawn() == chosen != previewed

    ui.page.mouse.click(*shortest)
    assert ui.drawn() == previewed
    assert ui.shown_distance_km() == distance_km(ui.state("answer.front[0]"))
    ui.page.mouse.move(0, 0)
    ui.wait_until("state.preview === null")
