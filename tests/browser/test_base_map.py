"""The page's own map, and dark colours."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import AXE, FINDINGS

# The colour of the open sea, off Coquimbo.
SEA = """(() => {
  const box = app.map.latLngToContainerPoint([-29.92, -71.31]);
  const tile = [...document.querySelectorAll("canvas.leaflet-tile-loaded")].find((each) => {
    const { left, top, right, bottom } = each.getBoundingClientRect();
    return left <= box.x && box.x < right && top <= box.y && box.y < bottom;
  });
  if (!tile) return "";
  const { left, top, width } = tile.getBoundingClientRect();
  const copy = new OffscreenCanvas(width, width).getContext("2d");
  copy.drawImage(tile, 0, 0, width, width);
  return `${copy.getImageData(box.x - left, box.y - top, 1, 1).data}`;
})()"""


def test_the_route_is_named_and_the_colours_follow_the_system(ui):
    expect(ui.locator(".label-street.on-route").first).to_be_visible()
    ui.wait_until(f"{SEA} === '195,219,234,255'")

    ui.page.emulate_media(color_scheme="dark")
    ui.wait_until(f"{SEA} === '22,50,74,255'")
    expect(ui.locator("#panel")).to_have_css("background-color", "rgb(39, 43, 58)")
    ui.page.evaluate(AXE.read_text(encoding="utf-8"))
    assert ui.evaluate(FINDINGS, "html") == []
