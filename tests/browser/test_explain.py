"""How it works."""

import re

from playwright.sync_api import expect


def open_stage(ui, name):
    if ui.state("drawer") != "explain":
        ui.open_drawer("explain")
    drawer = ui.locator("#drawer-explain")
    drawer.get_by_role("radio", name=re.compile(rf"^\d {name}")).check()
    return drawer


def chosen_km(drawer):
    return float(drawer.locator(".leaf.chosen text").first.text_content())


def test_it_tells_which_stages_each_action_ran(ui):
    drawer = ui.open_drawer("explain")
    sentence, timings = drawer.locator(".last-action"), drawer.locator(".timing")
    ui.drag(0, ui.along_route(0.23))
    expect(sentence).to_have_text(
        "Moving the start ran all three stages."
        " Without a DT graph at hand, stage 2 searched straight for the destination."
    )
    expect(timings).to_have_text([re.compile(r"^ran in [\d.,]+\s[mµ]s$")] * 3)
    ui.drag(1, ui.along_route(0.8))
    expect(sentence).to_have_text("The new destination ran stages 2 and 3.")
    ui.type_limit("40")
    expect(sentence).to_have_text("The new limit ran stage 3 alone.")
    expect(timings).to_contain_text(["reused", "reused", "ran in"])
    shown_ms = float(re.search(r"[\d.]+", timings.first.inner_text())[0])
    assert abs(shown_ms - ui.state("answer.stages.dt_graph_ms")) <= 0.5


def test_a_click_in_stage_1_shows_a_junctions_dt_nodes(ui):
    drawer, points = open_stage(ui, "DT graph"), ui.state("points")
    expect(drawer.locator(".road-legend")).to_contain_text(f"{ui.state('answer.stages.dt_nodes'):,}")
    expect(drawer.locator(".road-legend")).to_contain_text(re.compile(r"uses them[1-9][\d,]{3}"))
    expect(ui.locator(".graph-roads")).to_be_visible()
    middle = ui.along_route(0.2)
    ui.evaluate("void app.map.setView([arg.lat, arg.lon], 18, { animate: false })", middle)
    ui.click(middle)
    expect(drawer.locator(".junction h3")).to_have_text("The junction that you picked")
    count = int(ui.locator(".dt-count.picked").text_content())
    expect(drawer.locator(".junction circle")).to_have_count(count)
    expect(drawer.locator(".junction li")).to_have_count(count)
    assert ui.state("points") == points

    ui.page.keyboard.press("Escape")
    expect(ui.locator(".graph-roads, .dt-count")).to_have_count(0)


def test_the_tree_and_the_map_point_at_each_other(ui):
    ui.type_limit("0", "Fastest + %")
    drawer = open_stage(ui, "Variant DT tree")
    expect(drawer.locator(".leaf")).to_have_count(ui.state("answer.front.length"))
    drawer.locator(".fork circle").last.hover(force=True)
    expect(drawer.locator(".readout h3")).to_contain_text("A fork")
    assert ui.drawn("tree-branch")

    ui.page.mouse.move(5, 5)
    expect(drawer.locator(".lit")).to_have_count(0)
    ui.page.mouse.move(*ui.pixel(ui.along_route(0.7)))
    expect(drawer.locator(".lit")).to_have_count(1)

    drawer.locator(".leaf circle").nth(1).click(force=True)  # the chosen leaf is drawn first
    picked_m = ui.evaluate(
        "(await import('limit/outcome.js')).outcomeOf(state.answer.front, state.limit).route.distance_m"
    )
    assert picked_m < ui.state("answer.front.at(-1).distance_m")
    longer_km = (picked_m - ui.state("answer.front[0].distance_m")) / 1000
    assert (
        abs(float(drawer.locator(".leaf.chosen text").first.text_content().lstrip("−")) - longer_km) < 0.011
    )


def test_stage_3_follows_the_limit_and_the_keys(ui):
    drawer = open_stage(ui, "Selection")
    expect(drawer.locator(".readout h3")).to_contain_text("Picked: the shortest within")
    asked = len(ui.requests)
    front = ui.state("answer.front")
    for route in front[::7]:
        ui.evaluate("app.store.set({ limit: { mode: 'minutes', time_s: arg } })", route["allow_s"])
        shortest = next(each for each in front if each["allow_s"] <= route["allow_s"])
        assert abs(chosen_km(drawer) - shortest["distance_m"] / 1000) < 0.0051
        slower = ui.evaluate(
            "state.answer.front.filter((each) => each.allow_s > arg).length", route["allow_s"]
        )
        expect(drawer.locator(".leaf.late")).to_have_count(slower)
    assert [url for url in ui.requests[asked:] if "/page/roads/" not in url] == []

    ui.type_limit("1")
    expect(drawer.locator(".readout")).to_contain_text("No leaf is quick enough")
    for key in ("ArrowUp", "Enter"):
        drawer.get_by_role("application").press(key)
    assert abs(chosen_km(drawer) - ui.shown_distance_km()) < 0.06


def test_legs_are_shown_one_at_a_time_and_a_lone_source_has_no_tree(ui):
    ui.evaluate("app.store.set({ points: state.points.toSpliced(1, 0, arg) })", ui.along_route(0.5))
    ui.settle()
    ui.type_limit("60")
    drawer, legs_km = open_stage(ui, "Selection"), []
    for start, end in ("A1", "1B"):
        drawer.get_by_role("radio", name=f"{start} → {end}").check()
        expect(drawer.locator(".badge")).to_have_text([start, end])
        legs_km.append(chosen_km(drawer))
    assert abs(sum(legs_km) - ui.shown_distance_km()) < 0.07

    ui.evaluate("app.store.set({ points: state.points.slice(0, 1) })")
    expect(drawer.locator(".tree-stage")).to_contain_text("needs a destination")
    ui.click(ui.state("networkInfo.example.to"))
    expect(drawer.locator(".badge")).to_have_text(["A", "B"])
