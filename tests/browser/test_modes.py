"""Trip, Rounds and Reach: each has the panel, the map's clicks and the layers to itself."""

from playwright.sync_api import expect


def test_a_mode_owns_the_panel_the_clicks_and_the_layers_and_is_in_the_link(ui):
    assert "mode" not in ui.page.url
    (start, end), aim = ui.state("points"), ui.on_route(0.3)
    ui.open_drawer("directions")
    ui.open_mode("reach").get_by_role("radio", name="Detour").check()
    for trips in ("#result", "path.route-chosen", ".pin[data-role=destination]", "#drawer-directions"):
        expect(ui.locator(trips)).to_be_hidden()
    ui.click(aim)
    moved = ui.state("points")
    assert moved[0] != start
    assert moved[1] == end

    ui.page.reload()
    expect(ui.locator(".reach-roads")).to_be_visible()
    ui.open_mode("rounds")
    expect(ui.locator(".reach-roads, .pin[data-role=source]:visible")).to_have_count(0)
    ui.page.go_back()
    expect(ui.locator("#mode-reach")).to_be_visible()

    ui.evaluate("app.store.set({ drawer: 'share' })")
    expect(ui.locator("#result")).to_be_visible()
    assert "mode" not in ui.page.url
    assert ui.state("points") == moved
