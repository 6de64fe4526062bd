"""A fleet's case, from a dropped table to its hand-out."""

from playwright.sync_api import expect

DROP = """(text) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "may.csv"));
  dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
}"""
FIGURES = ".fleet-answer, .fleet-table, .fleet-roads, .fleet-trips, .fleet-rates, .fleet-report"


def test_a_dropped_table_makes_a_case_that_can_be_handed_out(ui, open_page, tmp_path):
    settings = ui.open_drawer("settings")
    settings.locator("[name=price]").fill("dear")
    expect(settings.get_by_role("alert")).to_contain_text("A rate is a number")
    settings.locator("[name=price]").fill("7,9")
    settings.locator("[name=currency]").fill("¥")
    expect(ui.locator(".savings")).to_contain_text("¥")

    front, row = ui.state("answer.front"), ",".join('"{lat},{lon}"'.format(**at) for at in ui.state("points"))
    ui.page.evaluate(DROP, f"from,to\n{row}\n{row}\n91,0")
    drawer = ui.locator("#drawer-fleet")
    expect(drawer).to_contain_text("2 trips, each given 10% more time (1 left out)")
    expect(ui.locator("#result")).to_be_hidden()
    asked = sum("/fleet/" in url for url in ui.requests)
    for slack in (0, 50):
        drawer.get_by_role("slider").fill(str(slack))
        route = next(each for each in front if each["time_s"] <= front[-1]["time_s"] * (1 + slack / 100))
        expect(drawer.locator(".total")).to_have_text(f"{route['distance_m'] / 500:.1f} km")
    expect(drawer.locator(".fleet-trips button")).to_have_count(2)
    assert sum("/fleet/" in url for url in ui.requests) == asked

    edits = {"last": [{"everything": True, "factor": 2}]}
    scenario = ui.page.request.post(f"{ui.server_url}page/edits", data=edits).json()["id"]
    ui.evaluate("app.store.set({ scenario: arg })", scenario)
    expect(drawer.locator(".fleet-table")).to_contain_text("Costs about ¥")
    drawer.get_by_role("radio", name="The slack's effect").check()
    drawer.locator(".own-words summary").click()
    drawer.get_by_role("textbox", name="Title").fill("<b>May</b>")
    with ui.page.expect_download() as started:
        drawer.get_by_role("button", name="Save as one HTML file").click()
    started.value.save_as(path := tmp_path / "may.html")
    figures = ui.locator(FIGURES).all_text_contents()

    drawer.locator(".fleet-trips button").first.click()
    expect(ui.locator("#result")).to_be_visible()
    assert ui.state("limit") == {"mode": "percent", "percent": 50}

    reader = open_page(None, offline=True)
    reader.page.goto(path.as_uri())
    expect(reader.locator("#heading")).to_have_text("<b>May</b>")
    assert reader.locator(FIGURES).all_text_contents() == figures
    reader.page.get_by_role("slider").fill("0")
    expect(reader.locator(".fleet-answer")).to_contain_text("nothing is saved")
