"""The Directions drawer."""

from playwright.sync_api import expect

from routing.output import COMPASS, PHRASES


def test_directions_follow_the_limit_and_show_their_steps_on_the_map(ui):
    drawer = ui.open_drawer("directions")
    steps = drawer.locator(".step")
    expect(steps.first).to_contain_text(f"on {ui.state('answer.waypoints[0].road_name')}")
    expect(steps.last).to_have_text("BArrive at the destination")

    assert not ui.drawn("step-line")
    steps.nth(5).hover()
    hovered = ui.drawn("step-line")
    steps.nth(6).focus()
    assert len({None, hovered, ui.drawn("step-line")}) == 3
    zoom = ui.evaluate("app.map.getZoom()")
    ui.page.keyboard.press("Enter")
    ui.wait_until(f"app.map.getZoom() > {zoom}")
    expect(ui.locator("path.spot")).to_be_in_viewport()

    before = steps.all_inner_texts()
    ui.page.mouse.move(0, 0)
    ui.type_limit("1")
    expect(drawer).to_contain_text("No route meets the time limit. This is the fastest")
    of_the_fastest = steps.all_inner_texts()
    assert not ui.drawn("step-line")
    ui.type_limit("0", "Fastest + %")
    expect(drawer).to_contain_text(f"{ui.shown_distance_km():.1f} km")
    expect(drawer).not_to_contain_text("No route meets")
    assert steps.all_inner_texts() == of_the_fastest not in ([], before)

    ui.evaluate("app.store.set({ language: 'zh', units: 'mi' })")
    expect(steps.last).to_contain_text("到达终点")
    expect(drawer).to_contain_text("英里")

    keys = [f"turn.{turn}" for turn in PHRASES] + [f"heading.{point}" for point in COMPASS]
    texts = ui.evaluate("import('directions/texts.js').then(({ texts }) => Object.keys(texts))")
    assert set(keys) <= set(texts), "the page has words for all that the server says"

    step = {"turn": "exit_right", "exit_number": "51", "road_name": "陈海公路", "road_number": "S128"}
    step |= {"towards": ["城桥", "堡镇"], "then_along": ["北沿公路"], "distance_m": 0, "time_s": 0}
    step |= {"translations": {"陈海公路": {"en": "Chenhai Highway"}}}
    row = """import('directions/steps.js').then(({ stepButtons }) =>
        stepButtons([arg, arg], false)[1].textContent)"""
    assert ui.evaluate(row, step) == "从右侧 51 号出口驶出，进入陈海公路 S128往城桥、堡镇方向随后途经北沿公路"
    ui.evaluate("app.store.set({ language: 'en' })")
    assert ui.evaluate(row, step).startswith("Take exit 51 on the right onto Chenhai Highway (陈海公路) S128")
