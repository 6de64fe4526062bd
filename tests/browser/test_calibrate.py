"""Fitting a traffic model on the page."""

from playwright.sync_api import expect

from routing.networks.opening import open_network
from tests.calibration.driven import rows, table

DROP = """(dialog, text) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "<b>vans.csv"));
  dialog.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_dropped_trips_give_a_model_that_the_link_carries(start_server, open_page):
    ui = open_page("?depart=2026-03-02T09:00", server=start_server())
    ui.locator("#when summary").click()
    ui.press_button("Fit to my trips…")
    dialog, choice = ui.locator("#calibrate"), ui.locator("#when").get_by_label("Traffic model")
    default_s = ui.state("answer.front[0].time_s")

    dialog.locator("[type=file]").set_input_files({"name": "x.csv", "mimeType": "", "buffer": b"from,to\n"})
    expect(ui.locator("#table-preview").get_by_role("alert")).to_contain_text("duration")
    ui.page.keyboard.press("Escape")

    dialog.evaluate(DROP, table([*rows(60, 1.6, network=open_network(None)), "bad"]).decode())
    ui.confirm_table()
    expect(dialog).to_contain_text("is better than the default", timeout=60_000)
    expect(dialog).to_contain_text("unreadable: 1 (first: <b>vans.csv, line 62")
    expect(dialog.get_by_role("img")).to_have_count(2)
    taken = {"id": "default", "name": "<b>vans"}
    assert ui.page.request.post(f"{ui.server_url}page/traffic/models", data=taken).ok
    ui.press_button("Use this model")
    expect(dialog.get_by_role("alert")).to_contain_text("Another model is called “<b>vans”")
    ui.press_button("Replace it")
    ui.wait_until(f"state.answer?.front[0].time_s > {1.3 * default_s}")
    model_id = ui.state("traffic")
    ui.page.wait_for_url(f"**traffic={model_id}**")

    ui.page.reload()
    expect(ui.locator("#model-in-force")).to_contain_text("<b>vans")
    ui.locator("#when summary").click()
    expect(choice.locator(":checked")).to_have_text("<b>vans")
    choice.select_option(label="Default")
    ui.wait_until(f"state.traffic === null && state.answer?.front[0].time_s < {1.1 * default_s}")
