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
    ui.press_button("Open in Fleet")
    drawer = ui.locator("#drawer-fleet")
    expect(drawer).to_contain_text("2 trips, each given 10% more time (1 left out)")
    expect(ui.locator("#result")).to_be_hidden()
    asked = sum("/fleet/" in url for url in ui.requests)
    for slack in (0, 50):
        drawer.get_by_role("slider").fill(str(slack))
        route = next(each for each in front if each["allow_s"] <= front[-1]["allow_s"] * (1 + slack / 100))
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

    ui.page.reload()
    expect(drawer).to_contain_text("2 trips, each given 50% more time")
    drawer.locator(".fleet-trips button").first.click()
    expect(ui.locator("#result")).to_be_visible()
    assert ui.state("limit") == {"mode": "percent", "percent": 50}

    reader = open_page(None, offline=True)
    reader.page.goto(path.as_uri())
    expect(reader.locator("#heading")).to_have_text("<b>May</b>")
    assert reader.locator(FIGURES).all_text_contents() == figures
    reader.page.get_by_role("slider").fill("0")
    expect(reader.locator(".fleet-answer")).to_contain_text("nothing is saved")


def test_a_clicked_trip_has_its_rows_departure_and_limit(ui):
    ends, depart = ",".join('"{lat},{lon}"'.format(**at) for at in ui.state("points")), ui.state("depart")
    night = ui.page.request.get(
        ui.server_url
        + "api/v1/front?from={0[lat]},{0[lon]}&to={1[lat]},{1[lon]}".format(*ui.state("points"))
        + "&depart=2026-12-22T03:00"
    ).json()["front"]
    limit_s = night[-3]["allow_s"]  # tighter than the fleet's slack
    ui.page.evaluate(DROP, f"from,to,depart,limit_s\n{ends},2026-12-22 03:00,{limit_s}")
    ui.press_button("Open in Fleet")
    trip = ui.locator(".fleet-trips button")
    trip.click()
    ui.settle()
    assert ui.evaluate("[state.answer.depart.slice(0, 16), state.limit.time_s]") == [
        "2026-12-22T03:00",
        limit_s,
    ]
    ui.open_drawer("fleet")
    assert ui.state("depart") == depart
