"""Searching for the points of a trip."""

import re

from playwright.sync_api import expect

from tests.stand_in import match


def test_a_trip_is_found_by_town_misspelt_road_and_coordinates(open_page):
    ui = open_page("?extra_percent=10")
    options = ui.page.get_by_role("option")
    ui.field("Destination").fill("zzzqqq")
    expect(ui.locator("#search")).to_contain_text("Nothing here has that name")
    ui.field("Destination").fill("asdf")
    ui.page.keyboard.press("Enter")
    expect(ui.locator("#search")).to_contain_text("Nothing here has quite that name")
    expect(options.first).to_have_attribute("aria-selected", "false")
    ui.allow_console_error("status of 400")
    ui.field("Destination").fill("100, 200")
    expect(ui.locator("#search p")).to_contain_text("Those figures are no place on earth")

    # Enter does not wait for the list, and the destination may come first.
    ui.field("Destination").fill("la serna")
    ui.page.keyboard.press("Enter")
    expect(ui.field("Destination")).to_have_value("La Serena")
    expect(ui.field("Start")).to_be_focused()
    ui.page.keyboard.insert_text("CONDORES")
    expect(options.first).to_contain_text("Los Cóndores")
    ui.page.keyboard.press("ArrowDown")
    expect(options.nth(1)).to_have_attribute("aria-selected", "true")
    expect(ui.locator("path.spot")).to_have_count(1)
    ui.page.keyboard.press("Enter")
    ui.settle()
    assert ui.state("answer.waypoints[0].road_name") == "Los Cóndores"
    assert ui.drawn()

    ui.field("Start").fill("-71.34, -29.95")
    options.filter(has_text="Swapped").click()
    assert ui.state("points[0]") == {"lat": -29.95, "lon": -71.34}

    ui.field("Destination").fill("balmaceda")
    expect(options.first).to_be_visible()
    expect(options.filter(has_text="OpenStreetMap")).to_have_count(0)
    ui.page.keyboard.press("Escape")
    expect(ui.field("Destination")).to_have_value("La Serena")
    expect(ui.locator(".answer")).to_be_visible()

    ui.settle()
    road = ui.state("answer.waypoints[0].road_name")
    ui.field("Destination").fill("-29.9, -72")
    ui.page.keyboard.press("Enter")
    expect(ui.locator("#panel")).to_contain_text(re.compile(r"B is [\d.]+\skm from the nearest road\."))
    expect(ui.field("Start")).to_have_value(road)

    ui.goto("?from=junk&to=-29.9027,-71.2519")
    expect(ui.field("Start")).to_have_value("")
    ui.click({"lat": -29.95, "lon": -71.34})
    assert ui.state("points[1]") == {"lat": -29.9027, "lon": -71.2519}


def test_a_rough_address_says_how_rough_before_it_is_taken(ui):
    ui.field("Destination").fill("Av. Francisco de Aguirre 352, La Serena")
    expect(ui.locator("#search p")).to_contain_text(
        "This network has no house numbers. So the place is rough"
    )
    expect(ui.page.get_by_role("option").first).to_contain_text(re.compile(r"house within 1\.\d\skm"))
    ui.page.keyboard.press("Enter")
    expect(ui.field("Destination")).to_have_value("Avenida Francisco de Aguirre")


def test_leaving_a_field_takes_its_match_or_keeps_its_text_and_names_outlast_a_reload(ui):
    keyboard, before = ui.page.keyboard, ui.state("points")
    ui.field("Start").fill("zzzqqq")
    keyboard.press("Tab")
    expect(ui.locator("#search")).to_contain_text("“zzzqqq” is not in the trip")
    expect(ui.field("Start")).to_have_value("zzzqqq")
    assert ui.state("points") == before

    # Neither Tab waits for its list.
    ui.field("Start").fill("coquimbo")
    keyboard.press("Tab")
    keyboard.insert_text("la serena")
    keyboard.press("Tab")
    ui.wait_until("state.points.every((point) => point.name)")
    ui.page.reload()
    ui.settle()
    expect(ui.field("Start")).to_have_value("Coquimbo")
    expect(ui.field("Destination")).to_have_value("La Serena")
    with ui.page.expect_download() as started:
        ui.open_drawer("share").get_by_role("link", name="GPX").click()
    assert "<name>Coquimbo to La Serena</name>" in started.value.path().read_text(encoding="utf-8")


def test_online_nominatim_is_asked_only_when_the_search_is_submitted(stand_in, start_server, open_page):
    name = "<img src=x> Museum"
    stand_in.places["zzz museum"] = [match(f"{name}, La Serena", -29.904, -71.247)]
    stand_in.next_replies.append((503, b""))
    ui = open_page(None, server=start_server(offline=False))
    ui.allow_console_error("status of 424|net::ERR_FAILED")
    ui.stand_in_for("tile.openstreetmap.org", lambda route: route.abort())
    ui.goto()
    ask = ui.page.get_by_role("option", name="Search OpenStreetMap")
    ui.field("Destination").fill("zzz museum")
    expect(ask).to_be_visible()
    assert stand_in.requests == []

    ask.click()
    expect(ui.locator("#search")).to_contain_text("is busy")
    ui.page.keyboard.press("Enter")
    ask.click()
    ui.page.get_by_role("option", name=name).click()
    expect(ui.field("Destination")).to_have_value(name)
    assert ui.state("points[1]") == {"lat": -29.904, "lon": -71.247, "name": name}
