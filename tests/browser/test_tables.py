"""The one way in for dropped and pasted tables."""

from playwright.sync_api import expect

PASTE = """(text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def test_a_pasted_table_is_shown_and_its_kind_and_columns_can_be_corrected(ui):
    dialog = ui.locator("#table-preview")
    ui.page.evaluate(PASTE, "Shop\tLatitude\tLongitude\n<b>Bakery</b>\t-29.95\t-71.34")
    expect(dialog.get_by_label("column Latitude")).to_have_value("lat")
    expect(dialog.get_by_role("cell", name="<b>Bakery</b>")).to_be_visible()
    expect(dialog.get_by_label("A road edit")).not_to_be_checked()
    ui.page.keyboard.press("Escape")

    ui.allow_console_error("status of 400")  # the rows have no header
    start, end = ("{lat},{lon}".format(**point) for point in ui.state("points"))
    ui.page.evaluate(PASTE, f"{start}\t{end}\n{end}\t{start}")
    ui.press_button("It has no header")
    dialog.get_by_label("A trip to plan").check()
    expect(dialog.get_by_role("alert")).to_contain_text("each trip's start and destination")
    expect(dialog.get_by_role("button", name="Open in Fleet")).to_be_disabled()
    dialog.get_by_label("Column 1").select_option("from")
    dialog.get_by_label("Column 2").select_option("to")
    ui.press_button("Open in Fleet")
    expect(ui.locator("#drawer-fleet")).to_contain_text("2 trips")
    ui.page.reload()
    expect(ui.locator("#drawer-fleet")).to_contain_text("2 trips")

    ui.page.evaluate(PASTE, "highway,v85\nprimary,20")
    dialog.get_by_label("column v85").select_option("speed_kmh")
    ui.press_button("Apply the edits")
    expect(ui.locator("#edit-label")).to_contain_text("20")
