"""A dispatcher's day in the Rounds mode."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import IN_TRAFFIC, PHONE
from tests.browser.test_accessibility import AXE, FINDINGS

IN_ROUNDS = f"{IN_TRAFFIC}&mode=rounds"
DESK = "(await import('rounds/index.js')).rounds.desk.get()"


def settle(ui):
    ui.locator("#mode-rounds[aria-busy=false]:not(:has([aria-busy]))").wait_for()


def desk(ui, path):
    settle(ui)
    return ui.evaluate(f"{DESK}.{path}")


def on_timeline(ui):
    """Each vehicle's rows of the sheet, as the timeline shows them."""
    settle(ui)
    return ui.locator("#rounds-timeline li:not(.spare)").evaluate_all(
        "rows => rows.map((row) => [...row.querySelectorAll('.visit')].map((each) => +each.dataset.stop))"
    )


def total(ui, name, side="plan"):
    settle(ui)
    return float(ui.locator(f"[data-side={side}] [data-total={name}]").inner_text().replace(",", ""))


def download(ui, name):
    with ui.page.expect_download() as waiting:
        ui.page.get_by_role("button", name=name).click()
    return Path(waiting.value.path()).read_bytes()


def open_sample(ui):
    ui.locator("#rounds-sample").click()
    ui.locator("[data-side=plan]").wait_for()
    settle(ui)
    return ui


@pytest.fixture
def sample(open_page):
    return open_sample(open_page(IN_ROUNDS))


def test_the_sample_day_makes_its_case_and_outlives_a_reload_and_a_file(sample):
    ui, planned = sample, on_timeline(sample)
    assert total(ui, "cost") < total(ui, "cost", "before")
    assert total(ui, "late") == 0
    expect(ui.locator("#rounds-headline .verdict")).to_contain_text(re.compile(r"−\d+% cost, against today"))
    expect(ui.locator(".round-stop")).to_have_count(sum(map(len, planned)))
    ui.locator(f".visit[data-stop='{planned[0][1]}']").hover()
    expect(ui.locator(".round-stop.chosen-stop")).to_have_text("2")

    asked = len(ui.requests)
    ui.locator("#rounds-pace input").press("Home")
    quickest = desk(ui, "plan.totals")
    ui.locator("#rounds-pace input").press("End")
    shortest = desk(ui, "plan.totals")
    assert shortest["distance_m"] < 0.97 * quickest["distance_m"]
    assert shortest["time_s"] > quickest["time_s"]
    assert (shortest["late"], [url for url in ui.requests[asked:] if "/rounds/" in url]) == (0, [])
    assert desk(ui, "reading.stops[0].name") in download(ui, "Driver sheets").decode()

    ui.page.reload()
    ui.locator("[data-side=plan]").wait_for()
    assert desk(ui, "plan.totals") == shortest
    saved = download(ui, "Save the day")
    ui.locator("#rounds-close").click()
    expect(ui.locator(".round-stop")).to_have_count(0)
    ui.page.set_input_files(
        "#rounds-open + input", {"name": "a.day.json", "mimeType": "text/plain", "buffer": saved}
    )
    ui.locator("[data-side=plan]").wait_for()
    assert (on_timeline(ui), desk(ui, "plan.totals")) == (planned, shortest)


def test_a_dragged_stop_is_timed_undone_and_kept_by_a_lock(sample):
    ui, planned = sample, on_timeline(sample)
    early = min(
        desk(ui, "reading.stops.filter((stop) => stop.window)"), key=lambda stop: stop["window"]["closes"]
    )
    taker = next(number for number, order in enumerate(planned) if early["row"] not in order)
    track = ui.locator("#rounds-timeline li .track").nth(taker)
    block = ui.locator(f".visit[data-stop='{early['row']}']")
    block.drag_to(track, target_position={"x": track.bounding_box()["width"] - 2, "y": 10})
    moved = on_timeline(ui)
    assert moved[taker] == [*planned[taker], early["row"]]
    expect(block).to_have_class(re.compile("late"))
    expect(ui.locator("[data-group=late]")).to_contain_text(early["name"])

    ui.page.keyboard.press("Control+z")
    assert on_timeline(ui) == planned
    ui.locator("#rounds-redo").click()
    assert on_timeline(ui) == moved
    block.press("Shift+ArrowLeft")
    assert on_timeline(ui)[taker][-2] == early["row"]
    expect(block).to_be_focused()

    locked = on_timeline(ui)[taker]
    ui.locator(".lock").nth(taker).click()
    ui.locator("#rounds-plan").click()
    assert locked in on_timeline(ui)


def test_a_day_of_clicks_with_a_remedy_and_a_closed_road(open_page):
    ui = open_page(IN_ROUNDS)
    for count, share in enumerate((0.1, 0.4, 0.7, 0.95), 1):
        ui.click(ui.along_route(share))
        expect(ui.locator(".round-depot, .round-stop")).to_have_count(count)
    ui.locator("#rounds-setting [name=shift]").fill("08:00-17:00")
    ui.locator(".round-stop").last.click()
    ui.locator("#rounds-stop [name=window]").fill("08:00-08:01")
    ui.locator("#rounds-stop [name=close]").click()
    ui.locator("#rounds-plan").click()
    expect(ui.locator("[data-group=leftOut]")).to_contain_text("Stop 3 No vehicle gets there before")
    ui.locator(".remedy").first.click()
    expect(ui.locator("#rounds-headline .verdict")).to_contain_text("a rule of thumb")
    assert sorted(row for order in on_timeline(ui) for row in order) == [1, 2, 3]

    before = desk(ui, "plan.totals")
    line = desk(
        ui,
        "plan.drives.slice(0, 1).flatMap(({round, route}) => route.shapes.flatMap((at) => round.lines[at]))",
    )
    lat, lon = line[len(line) // 4]
    ui.evaluate(
        "app.menuItems.find(({ text }) => text === 'edit.closeHere').act(arg)", {"lat": lat, "lon": lon}
    )
    ui.wait_until("state.scenario")
    assert desk(ui, "plan.totals")["cost"] > before["cost"]
    ui.locator("#rounds-undo").click()
    assert (ui.state("scenario"), desk(ui, "plan.totals")) == (None, before)


def test_a_sheet_whose_depot_and_one_row_have_to_be_placed(open_page):
    ui = open_page(IN_ROUNDS)
    rows = ['Shop,"{lat},{lon}",9-12'.format(**ui.along_route(share)) for share in (0.3, 0.9)]
    text = "\n".join(["Customer,Address,Window", *rows, "<b>Inn</b>,Nowhere at all,"])
    ui.page.set_input_files(
        "#rounds-open + input", {"name": "shops.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    ui.page.get_by_role("button", name="Open in Rounds").click()
    expect(ui.locator("#rounds-next")).to_contain_text("Where do the vehicles start?")
    expect(ui.locator("#rounds-plan")).to_be_disabled()
    ui.click(ui.along_route(0.5))
    expect(ui.locator(".round-depot")).to_be_visible()
    ui.locator("[data-group=place]").get_by_role("button", name="<b>Inn</b>").click()
    ui.click(ui.along_route(0.4))
    expect(ui.locator("[data-group=place]")).to_have_count(0)
    placed = desk(ui, "reading.stops[2].position")
    ui.locator(".round-pin").drag_to(ui.locator(".round-depot"))
    assert desk(ui, "reading.stops[2].position") != placed
    ui.locator("#rounds-plan").click()
    assert sorted(row for order in on_timeline(ui) for row in order) == [0, 1, 2]


def test_a_phone_in_chinese_moves_a_stop_with_buttons(open_page):
    ui = open_sample(open_page(IN_ROUNDS, **PHONE, locale="zh-CN", color_scheme="dark"))
    first, second, *_ = on_timeline(ui)[0]
    ui.locator(f".visit[data-stop='{first}']").tap()
    ui.page.get_by_role("button", name="推后").tap()
    assert on_timeline(ui)[0][:2] == [second, first]
    assert ui.locator("#panel").evaluate("(panel) => panel.scrollWidth <= panel.clientWidth")
    ui.page.evaluate(AXE.read_text(encoding="utf-8"))
    assert ui.evaluate(FINDINGS, "#panel") == []
