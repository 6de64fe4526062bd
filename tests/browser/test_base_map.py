"""The page's own map, and dark colours."""

from playwright.sync_api import expect

from tests.browser.test_accessibility import AXE, FINDINGS

# The colour of the open sea, off Coquimbo, on the canvases that a selector picks.
SEA_ON = """(() => {
  const box = app.map.latLngToContainerPoint([-29.92, -71.31]);
  const tile = [...document.querySelectorAll("%s")].find((each) => {
    const { left, top, right, bottom } = each.getBoundingClientRect();
    return left <= box.x && box.x < right && top <= box.y && box.y < bottom;
  });
  if (!tile) return "";
  const { left, top, width, height } = tile.getBoundingClientRect();
  const copy = new OffscreenCanvas(width, height).getContext("2d");
  copy.drawImage(tile, 0, 0, width, height);
  return `${copy.getImageData(box.x - left, box.y - top, 1, 1).data}`;
})()"""
SEA, STILL_SEA = SEA_ON % "canvas.leaflet-tile-loaded", SEA_ON % ".map-still"


def test_the_route_is_named_and_the_colours_follow_the_system(ui):
    expect(ui.locator(".label-street.on-route").first).to_be_visible()
    ui.wait_until(f"{SEA} === '195,219,234,255'")

    ui.page.emulate_media(color_scheme="dark")
    ui.wait_until(f"{SEA} === '22,50,74,255'")
    expect(ui.locator("#panel")).to_have_css("background-color", "rgb(39, 43, 58)")
    ui.page.evaluate(AXE.read_text(encoding="utf-8"))
    assert ui.evaluate(FINDINGS, "html") == []

    ui.open_drawer("settings").get_by_label("Light").check()
    ui.wait_until(f"{SEA} === '195,219,234,255'")
    ui.page.emulate_media(color_scheme="light")
    ui.page.get_by_label("Dark").check()
    ui.page.reload()
    ui.wait_until(f"{SEA} === '22,50,74,255'")


def test_the_picture_of_the_resting_map_follows_its_moves_and_colours(ui):
    ui.wait_until(f"{STILL_SEA} === '195,219,234,255'")
    zoom = "app.map.setView([-29.92, -71.31], 13.25, { animate: false })"
    assert ui.evaluate(f"({zoom}, document.querySelector('.map-still'))") is None
    ui.wait_until(f"{STILL_SEA} === '195,219,234,255'")
    assert ui.locator(".map-still").bounding_box() == {"x": 0, "y": 0, **ui.page.viewport_size}

    ui.page.emulate_media(color_scheme="dark")
    ui.wait_until(f"{STILL_SEA} === '22,50,74,255'")
