"""A day of stops: windows, the timetable, the order of the stops, and remedies."""

from playwright.sync_api import expect

DAY = (
    "?from=-29.9533,-71.3395&via=-29.93,-71.26&via=-29.9027,-71.2519&to=-29.9533,-71.3395"
    "&stop_s=1200&stop_s=600&name=1=Bakery&name=2=School&depart=2037-01-13T07:30"
)


def type_window(ui, number, text):
    ui.page.get_by_label(f"Time window of stop {number}").fill(text)
    ui.page.keyboard.press("Enter")
    ui.settle()


def arrivals(ui, within="#drawer-timetable"):
    return ui.locator(f"{within} tbody tr:not(:first-child) td:nth-child(2)")


def servers_arrivals(ui):
    query = ui.page.url.partition("?")[2]
    timetable = ui.page.request.get(f"{ui.server_url}api/v1/route?{query}").json()["route"]["timetable"]
    return [visit["arrive"][11:16] for visit in timetable]


def test_the_timetable_is_the_servers_in_the_page_and_the_hand_out(open_page, tmp_path):
    ui = open_page(f"{DAY}&limit_s=18000")
    type_window(ui, 1, "9-9:30")
    expect(arrivals(ui)).to_have_text(slowest := servers_arrivals(ui))
    ui.wait_until("state.answer.front_is_whole")
    asked = [url for url in ui.requests if "/api/" in url]
    ui.locator(".slider input").press("PageDown")
    expect(arrivals(ui)).to_have_text(quicker := servers_arrivals(ui))
    assert quicker != slowest
    assert [url for url in ui.requests if "/api/" in url] == asked

    ui.evaluate("app.store.set({ confidence: 80 })")
    ui.wait_until("!state.pending && state.answer.confidence === 80 && state.answer.front_is_whole")
    expect(ui.open_drawer("directions")).to_contain_text("at stop 1, then stay 20")
    address = ui.open_drawer("share").locator("[data-endpoint=handout]").get_attribute("href")
    (tmp_path / "day.html").write_bytes(ui.page.request.get(ui.server_url + address).body())
    reader = open_page(None, offline=True)
    reader.page.goto((tmp_path / "day.html").as_uri())
    expect(arrivals(reader)).to_have_text(servers_arrivals(ui))
    reader.page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(arrivals(reader, "#printed-steps")).to_have_text(servers_arrivals(ui))


def test_stops_are_reordered_with_all_that_is_theirs(open_page):
    ui = open_page(f"{DAY}&window=1=08:00-")
    source, bakery, school, destination = points = ui.state("points")
    first, second = (ui.page.get_by_role("button", name=f"Reorder stop {number}") for number in (1, 2))
    first.press("ArrowDown")
    expect(second).to_be_focused()
    expect(ui.page.get_by_label("Time window of stop 2")).to_have_value("08:00-")
    assert ui.state("points") == [source, school, bakery, destination]
    second.drag_to(first)
    assert (ui.state("points"), ui.state("gesture")) == (points, False)


def test_a_missed_window_is_named_and_each_remedy_gives_a_route(open_page):
    ui = open_page(DAY)
    ui.allow_console_error("status of (400|500)")
    type_window(ui, 1, "soon")
    expect(ui.page.get_by_label("Time window of stop 1")).to_have_attribute("aria-invalid", "true")

    ui.page.route("**/api/v1/route?*", lambda route: route.fulfill(status=500), times=1)
    type_window(ui, 1, "by 7:35")
    expect(ui.locator("#notice")).to_contain_text("Stop 1, Bakery, closes at 07:35: too tight by")
    expect(ui.locator("#limit-field")).to_be_visible()
    assert ui.drawn("route-too-slow")
    ui.press_button("Ask again")
    for remedy in ("a departure at", "stop 1 open until"):
        ui.press_button(remedy)
        expect(ui.locator(".answer")).to_be_visible()
        expect(ui.locator(".answer")).to_have_attribute("data-status", "ok")
        ui.page.go_back()
