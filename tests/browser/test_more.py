"""More limits on the page, and fronts that are not yet whole."""

import json
import re
from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

TRIP = "?from=-29.9533,-71.3395&to=-29.9027,-71.2519"


def queries(ui, path):
    return [parse_qs(urlsplit(url).query) for url in ui.requests if urlsplit(url).path.endswith(path)]


def test_a_budget_shapes_the_route_and_a_remedy_mends_it(open_page):
    ui = open_page(f"{TRIP}&limit_s=3000")
    assert len(queries(ui, "/front")) == 1
    assert not queries(ui, "/choices")
    free_km = ui.shown_distance_km()
    ui.locator("#more summary").click()
    used = ui.locator(".budget:has(#budget-turns) .used")
    expect(used).to_have_text(re.compile(r"\d+"))
    assert int(used.inner_text()) > 7
    expect(ui.locator("#more .ferries")).to_be_hidden()

    ui.locator("#budget-turns").fill("7")
    ui.settle()
    assert int(used.inner_text()) <= 7
    assert ui.shown_distance_km() > free_km
    assert "at_most=turns=7" in ui.page.url
    expect(ui.locator(".stairs-free")).to_be_attached()

    ui.locator("#budget-turns").fill("0")
    expect(ui.locator("#notice")).to_contain_text("No route keeps to these limits")
    expect(ui.locator(".remedies")).to_contain_text("In the way: the limit of 0 turns. Possible with")
    least = int(ui.locator(".remedies button").inner_text().split()[0])
    ui.locator(".remedies button").click()
    expect(used).to_have_text(str(least))

    ui.type_limit("5")
    expect(ui.locator(".remedies")).to_be_in_viewport(ratio=1)
    ui.press_button(re.compile(r"\d+ more minutes"))
    expect(ui.locator(".answer")).to_have_attribute("data-status", "ok")
    expect(ui.locator(".remedies")).to_have_count(0)


def test_a_link_carries_the_limits_to_every_request(open_page):
    ui = open_page(f"{TRIP}&depart=2026-12-22T08:30&at_most=turns=9,motorway=2km&vehicle=truck&reach=on")
    ui.wait_until("!state.more.unread.length && !state.pending && state.free")
    expect(ui.locator("#more-summary")).to_have_text("Lorry · ≤ 9 turns · ≤ 2.0 km of motorway")
    expect(ui.locator("#answer-lines")).to_contain_text("by time alone")
    ui.locator("#when-chosen").click()
    expect(ui.locator(".hours rect").first).to_be_visible()
    expect(ui.open_drawer("directions").locator("li").first).to_be_visible()
    explain = ui.open_drawer("explain")
    expect(explain).to_contain_text("with no DT graph and no tree")
    expect(explain.locator(".timing").first).to_have_text("not used")
    files = (
        ui.open_drawer("share").locator("a[data-endpoint]").evaluate_all("(all) => all.map((a) => a.href)")
    )

    sent = [*queries(ui, "/hours"), *queries(ui, "/route"), *(parse_qs(urlsplit(url).query) for url in files)]
    assert len(sent) == 7
    assert all((q["at_most"], q["vehicle"]) == (["turns=9", "motorway=2000m"], ["lorry"]) for q in sent)
    assert queries(ui, "/reach")[-1]["vehicle"] == ["lorry"]
    assert not [query for path in ("/source", "/graph", "/tree") for query in queries(ui, path)]


def test_a_mistyped_limit_is_told_and_can_be_dropped(open_page):
    ui = open_page(None)
    ui.allow_console_error("400")
    ui.goto(f"{TRIP}&avoid=hills&vehicle=van")
    expect(ui.locator("#notice")).to_contain_text("'hills' cannot be avoided")
    ui.press_button("Go on without it")
    assert ui.state("answer.vehicle.kind") == "van"


def test_a_partial_front_says_so_until_the_rest_has_come(open_page):
    ui, held = open_page(None), []

    def cut_short(route):
        query = parse_qs(urlsplit(route.request.url).query)
        if "hurry" not in query:
            return held.append(route)
        answer = route.fetch().json()
        chosen = next(each for each in answer["front"] if each["time_s"] <= float(query["within_s"][0]))
        front = [chosen] if chosen is answer["front"][-1] else [chosen, answer["front"][-1]]
        return route.fulfill(body=json.dumps(answer | {"front": front, "front_is_whole": False}))

    ui.page.route("**/api/v1/front?*", cut_short)
    ui.goto(f"{TRIP}&limit_s=3000")
    expect(ui.locator(".chart .caption")).to_contain_text("Not all routes yet")
    expect(ui.locator(".chart .stairs")).to_have_count(0)
    share = ui.open_drawer("share")
    expect(share).to_contain_text("wait until the chart has them all")
    assert share.locator("a[data-endpoint][href]").count() == 2

    ui.type_limit("49")
    ui.settle()
    assert queries(ui, "/front")[-1]["within_s"] == ["2940"]
    (whole,) = held
    whole.continue_()
    expect(ui.locator(".chart .caption")).to_contain_text("routes trade time for distance")
    assert share.locator("a[data-endpoint][href]").count() == 5


def test_a_lorrys_length_and_axle_load_go_into_the_link_and_the_request(open_page):
    ui = open_page(f"{TRIP}&vehicle=lorry&length=16.5&axle_load=10")
    ui.locator("#more summary").click()
    expect(ui.locator("#more-summary")).to_contain_text("16.5 m long")
    field = ui.page.get_by_label("Axle load")
    field.fill("8 t")
    field.press("Enter")
    ui.settle()
    assert "axle_load=8" in ui.page.url
    assert {"length": ["16.5"], "axle_load": ["8"]}.items() <= queries(ui, "/front")[-1].items()
