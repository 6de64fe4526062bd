"""axe-core finds nothing serious, in any state of the panel or in any drawer."""

import pytest
from playwright.sync_api import expect

from tests.browser.map_page import PHONE
from tests.browser.server import ROOT
from webapp.page import FEATURES

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
FINDINGS = """axe.run(arg, { resultTypes: ["violations"] }).then(({ violations }) => violations
  .filter(({ impact }) => impact === "serious" || impact === "critical")
  .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`)))"""


@pytest.mark.parametrize("options", [{}, PHONE | {"locale": "zh-CN"}], ids=["desktop", "phone in Chinese"])
def test_no_serious_finding(open_page, options):
    ui = open_page(**options)
    ui.page.evaluate(AXE.read_text(encoding="utf-8"))
    findings = {"example": ui.evaluate(FINDINGS, "html")}
    for feature in FEATURES:
        if feature == "fleet":
            ui.choose_fleet([ui.evaluate("[state.points[0], state.points.at(-1)]")])
            ui.page.keyboard.press("Escape")
        if feature == "timetable":  # its tool shows once there is a stop
            stops = [ui.along_route(0.3) | {"window": "9-10"}, ui.along_route(0.6)]
            ui.evaluate("app.store.set({ points: state.points.toSpliced(1, 0, ...arg) })", stops)
            ui.settle()
            ui.evaluate("app.store.set({ drawer: null })")
        drawer = ui.open_drawer(feature)
        if feature == "directions":
            expect(drawer.locator(".step").first).to_be_visible()
        findings[feature] = ui.evaluate(FINDINGS, f"#drawer-{feature}")
        ui.page.keyboard.press("Escape")

    for mode in ("rounds", "reach", "trip"):
        ui.open_mode(mode)
        findings[mode] = ui.evaluate(FINDINGS, "#panel")

    ui.evaluate("app.store.set({ drawer: null, addingVia: true, limit: { mode: 'minutes', time_s: 1 } })")
    findings["too tight"] = ui.evaluate(FINDINGS, "#panel")
    ui.locator("#trip input").first.fill("mar")
    expect(ui.page.get_by_role("option").first).to_be_visible()
    findings["searching"] = ui.evaluate(FINDINGS, "#panel")
    ui.page.keyboard.press("Escape")
    ui.evaluate("app.store.set({ points: [] })")
    findings["empty"] = ui.evaluate(FINDINGS, "#panel")
    assert {state: found for state, found in findings.items() if found} == {}
