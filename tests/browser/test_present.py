"""The guided tour, and the play button."""

from playwright.sync_api import expect

from tests.browser.map_page import PHONE

VIEW = """[state.points, state.limit, state.scenario, state.options, state.touring,
  app.map.getZoom(), app.map.project(app.map.getCenter()).round(), location.href, history.length]"""
NOTE_LIMITS = "app.store.watch(['limit'], ({ limit }) => (window.limits ??= []).push(limit.time_s))"


def test_the_tour_performs_each_step_and_gives_the_view_back(ui):
    ui.drag(1, ui.along_route(0.3))
    ui.type_limit("20")
    own_view = ui.evaluate(VIEW)
    ui.evaluate("app.store.watch(['points'], ({ points }) => (window.counts ??= []).push(points.length))")
    with ui.page.expect_response("**/page/tour/own*") as planned:
        card = ui.open_drawer("present")
    tour = planned.value.json()
    assert [tour["source"], tour["drag"][-1], tour["limit_s"]] == [*own_view[0], 20 * 60]

    expect(card).to_contain_text("Two clicks place A and B")
    ui.wait_until("counts.join().endsWith('0,1,2')")
    assert ui.state("points") == [tour["source"], tour["drag"][0]]

    ui.evaluate("app.store.watch(['points'], () => (window.moves = (window.moves ?? -1) + 1))")
    ui.page.keyboard.press("Enter")
    ui.wait_until(f"state.points[1].lon === {tour['drag'][-1]['lon']} && !state.pending")
    assert ui.evaluate("moves") == 2, "with reduced motion, B takes its place and then jumps"

    ui.page.keyboard.press("ArrowRight")
    expect(card).to_contain_text("Slide the time limit")
    ui.wait_until("state.limit.time_s < state.answer.front.at(-2).allow_s")

    card.get_by_role("button", name="Next").click()
    expect(card).to_contain_text(f"What if a stretch of {tour['closure']['name']} were closed?")
    open_km = ui.shown_distance_km()
    ui.wait_until("state.scenario && !state.pending")
    assert ui.shown_distance_km() > open_km

    ui.page.keyboard.press("PageDown")
    expect(card).to_contain_text("the dotted line is the route before")
    expect(ui.locator("#answer-lines")).to_contain_text("longer")
    assert ui.drawn("route-before") not in (None, ui.drawn())
    card.get_by_role("button", name="Back").click()
    ui.wait_until("!state.scenario")

    ui.page.keyboard.press("Escape")
    ui.settle()
    assert ui.evaluate(VIEW) == own_view
    expect(ui.open_drawer("edit").get_by_role("button", name="Undo")).to_be_disabled()


def test_by_touch_the_tour_says_when_the_server_is_gone_and_goes_on(open_page):
    ui = open_page(**PHONE)
    own_view = ui.evaluate(VIEW)
    expect(ui.locator("#toolbar button:visible")).to_have_count(2)
    ui.allow_console_error("page/tour")
    ui.page.route("**/page/tour*", lambda route: route.abort(), times=1)
    card = ui.open_drawer("present")
    expect(card).to_contain_text("The server is not answering")
    card.get_by_role("button", name="Try again").tap()
    expect(card).to_contain_text("Two clicks")
    for _ in range(4):
        card.get_by_role("button", name="Next").tap()
    expect(ui.locator("#answer-lines .edit-verdict")).to_be_in_viewport()
    ui.wait_until("state.points.every(app.camera.isInSight)")
    for side in ("before", "plan"):
        card.get_by_role("button", name="Next").tap()
        expect(ui.locator(f"#rounds-headline [value={side}]")).to_be_checked()
    expect(card).to_contain_text("The same stops, planned anew")
    card.get_by_role("button", name="Finish").tap()
    ui.settle()
    assert ui.evaluate(VIEW) == own_view
    expect(ui.open_mode("rounds").locator("#rounds-start")).to_be_visible()


def test_play_stops_on_each_route_with_no_request_and_one_history_entry(ui):
    ui.type_limit("30")
    ui.page.wait_for_load_state("networkidle")
    times_s = {route["allow_s"] for route in ui.state("answer.front")}  # routes may share a whole second
    entries, requests = ui.evaluate("history.length"), len(ui.requests)
    ui.evaluate(NOTE_LIMITS)
    ui.press_button("Play through the routes")
    ui.wait_until("limits.length > 3")
    ui.press_button("Pause")

    stops_s = ui.evaluate("limits.slice(1)")
    assert [sum(time_s <= stop_s for time_s in times_s) for stop_s in stops_s[:3]] == [1, 2, 3]
    assert ui.evaluate("[history.length, state.gesture]") == [entries + 1, False]
    assert ui.requests[requests:] == []

    ui.press_button("Play through the routes")
    assert ui.state("limit.time_s") >= stops_s[-1], "it goes on from where it paused"
    ui.locator("#limit-field").click()
    ui.type_limit("20")
    expect(ui.page.get_by_role("button", name="Play through the routes")).to_be_visible()
    assert ui.evaluate("[state.limit.time_s, state.gesture]") == [1200, False]
