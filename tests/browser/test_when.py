"""Leaving now or later, arriving by a time, and how sure to be."""

import math
import re
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs, urlsplit
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

TRIP = "?from=-29.949404,-71.347861&to=-29.907428,-71.269676"
MORNING = f"{TRIP}&depart=2026-12-22T08:30"


def api_route(ui, query):
    return ui.page.request.get(f"{ui.server_url}api/v1/route{query}").json()


def trip_requests(ui):
    return [url for url in ui.requests if "/api/" in url or "/page/hours" in url or "/insight/" in url]


def test_it_opens_on_the_network_s_now_and_the_link_pins_that(open_page):
    ui = open_page(None, timezone_id="Asia/Tokyo")
    ui.page.clock.set_system_time(datetime(2001, 1, 1, tzinfo=UTC))
    ui.goto("")
    pinned = parse_qs(urlsplit(ui.page.url).query)["depart"][0]
    depart = datetime.fromisoformat(pinned).replace(tzinfo=ZoneInfo("America/Santiago"))
    assert abs(datetime.now(UTC) - depart) < timedelta(minutes=3)
    expect(ui.locator(".answer")).to_have_attribute("data-status", "ok")

    link = ui.page.url.removeprefix(ui.server_url)
    ui.page.reload()
    expect(ui.page.get_by_label("Leave now")).to_be_checked()
    expect(open_page(link).page.get_by_label("Leave at", exact=True)).to_be_checked()

    ui.page.get_by_label("Speed limits only").check()
    expect(ui.locator(".answer h2")).to_contain_text("Shortest route within")
    assert "depart" not in ui.page.url


def test_how_sure_needs_no_request_and_agrees_with_the_server(open_page):
    ui = open_page(f"{MORNING}&limit_s=2700&reach=on")
    ui.wait_until("state.reach.confidence === 90")
    ui.locator("#when-sureness").click()
    expect(ui.locator(".hours rect")).to_have_count(48)
    asked = trip_requests(ui)
    ui.page.get_by_label("How sure", exact=True).select_option("95")
    ui.wait_until("state.reach.confidence === 95")
    route = api_route(ui, f"{MORNING}&limit_s=2700&confidence=95")["route"]
    allow = math.ceil(route["allow_s"] / 60)
    by = f"{datetime(2026, 12, 22, 8, 30) + timedelta(minutes=allow):%H:%M}"
    expect(ui.locator(".figure.time")).to_have_text(f"Usually {round(route['time_s'] / 60)} min")
    expect(ui.locator(".fact.chance")).to_have_text(f"Allow {allow} min 19 in 20 chance of arriving by {by}")
    ui.locator(".slider input").press("ArrowLeft")
    assert trip_requests(ui) == asked

    ui.locator(".hours rect").nth(6).click()
    ui.settle()
    assert "depart=2026-12-22T03:00" in ui.page.url
    assert ui.state("answer.front[0].time_s") < route["time_s"]


def test_an_arrival_with_a_stop_says_when_to_leave_everywhere(open_page, tmp_path):
    query = f"{TRIP}&via=-29.9533,-71.3395&arrive=2026-12-22T09:15"
    ui = open_page(f"{query}&limit_s=3600")
    ui.page.get_by_label("Minutes at stop 1").fill("10")
    ui.page.keyboard.press("Enter")
    ui.settle()
    reply = api_route(ui, f"{query}&stop_s=600&limit_s=3600")
    advice = f"Leave by {reply['depart'][11:16]} 9 in 10 chance of arriving by 09:15"
    expect(ui.locator(".fact.chance")).to_have_text(advice)
    expect(ui.open_drawer("directions").locator(".step")).to_have_count(len(reply["route"]["steps"]))

    address = ui.open_drawer("share").locator("[data-endpoint=handout]").get_attribute("href")
    (tmp_path / "trip.html").write_bytes(ui.page.request.get(ui.server_url + address).body())
    reader = open_page(None, offline=True)
    reader.page.goto((tmp_path / "trip.html").as_uri())
    expect(reader.locator(".fact.chance")).to_have_text(advice)


def test_leaving_at_the_advised_minute_gives_the_advised_route(open_page):
    ui = open_page(f"{TRIP}&arrive=2020-01-14T00:10&extra_percent=0")
    expect(ui.locator("#answer-lines")).to_contain_text("The time to leave has passed.")
    depart, front = ui.state("answer.depart"), ui.state("answer.front")
    expect(ui.locator(".fact.chance strong")).to_have_text(f"Leave by Mon {depart[11:16]}")
    ui.page.get_by_label("Leave at", exact=True).check()
    ui.settle()
    assert ui.state("answer.depart") == depart
    assert ui.state("answer.front.at(-1).allow_s") == front[-1]["allow_s"]


def test_a_much_quicker_route_is_offered_beside_the_cost_of_the_shortest(open_page):
    ui = open_page(f"{MORNING}&limit_s=7200")
    suggested = api_route(ui, MORNING)["suggested"]
    expect(ui.locator(".fact.saved")).to_contain_text(re.compile(r"saved, for \d+\smin more"))
    ui.press_button("Take it")
    taken = api_route(ui, f"{MORNING}&limit_s={ui.state('limit.time_s')}")["route"]
    assert taken["geometry"] == suggested["geometry"]


def test_a_link_with_an_unknown_model_can_go_on_without_it(open_page):
    ui = open_page(None)
    ui.allow_console_error("404")
    ui.goto(f"{MORNING}&arrive=09:20&traffic=gone")
    ui.press_button("Use the built-in model")
    assert ui.state("limit") == {"mode": "minutes", "time_s": 3000}
    expect(ui.locator(".fact.chance")).to_contain_text("Allow")
