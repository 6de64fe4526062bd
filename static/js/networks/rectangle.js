/** Mark a rectangle by dragging, by two clicks or by typing its corners, and download it. */

import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { startDownload } from "./calls.js";
import { formatArea } from "./words.js";

const EARTH_RADIUS_KM = 6371.009;
const LEAST_DRAG_PX = 8;

/** @param {L.LatLngBounds} box */
function sizeKm2(box) {
  const radians = (/** @type {number} */ degrees) => (degrees * Math.PI) / 180;
  const height = Math.sin(radians(box.getNorth())) - Math.sin(radians(box.getSouth()));
  return EARTH_RADIUS_KM ** 2 * radians(box.getEast() - box.getWest()) * height;
}

/** @param {string} text `SOUTH,WEST,NORTH,EAST` */
function parseBox(text) {
  const parts =
    text
      .normalize("NFKC")
      .replaceAll("−", "-")
      .match(/[^,;\s()[\]]+/g) ?? [];
  const [south, west, north, east] = parts.map(Number);
  const fits = [south, north, west / 2, east / 2].every((degrees) => Math.abs(degrees) <= 90);
  const box = parts.length === 4 && fits ? L.latLngBounds([south, west], [north, east]) : null;
  return box && sizeKm2(box) > 0 ? box : null;
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {import("./outline.js").Outline} outline
 * @param {HTMLElement} root
 * @returns {() => void} Stops the drawing.
 */
export function addRectangleTool({ map, takeMapClicks }, desk, outline, root) {
  const [corners, name] = root.querySelectorAll("input");
  const [pen, status, download] = ["[aria-pressed]", "[role=status]", ".primary"].map((part) =>
    find(part, root),
  );
  const surface = map.getContainer();
  let isDrawing = false;
  /** @type {L.LatLng | null} */
  let firstCorner = null;
  /** @type {L.LatLng | null} Where the pointer went down. */
  let pressed = null;

  function draw() {
    const box = parseBox(corners.value);
    const limit_km2 = desk.get().shelf?.max_area_km2 ?? Infinity;
    const isTooLarge = box !== null && sizeKm2(box) > limit_km2;
    const isWrong = !box && corners.value !== "" && !isDrawing;
    download.toggleAttribute("disabled", !box || isTooLarge || isDrawing);
    status.className = isTooLarge || isWrong ? "complaint" : "note";
    if (isTooLarge) status.textContent = t("networks.tooLarge", { limit: formatArea(limit_km2) });
    else if (box) status.textContent = t("networks.box.size", { size: formatArea(sizeKm2(box)) });
    else status.textContent = t(`networks.box.${isDrawing ? "drawing" : isWrong ? "wrong" : "hint"}`);
  }

  /** @param {boolean} drawing */
  function setDrawing(drawing) {
    [isDrawing, firstCorner, pressed] = [drawing, null, null];
    pen.setAttribute("aria-pressed", `${drawing}`);
    surface.classList.toggle("drawing", drawing);
    map.dragging[drawing ? "disable" : "enable"]();
    draw();
  }

  /** @type {(one: L.LatLng, other: L.LatLng) => void} */
  function mark(one, other) {
    const box = L.latLngBounds(one, other);
    const wrapped = map.wrapLatLngBounds(box);
    const sides = [wrapped.getSouth(), wrapped.getWest(), wrapped.getNorth(), wrapped.getEast()];
    corners.value = sides.map((degrees) => degrees.toFixed(4)).join(", ");
    outline.showBox(box);
    draw();
  }

  /** @param {PointerEvent} event */
  function isDragged(event) {
    const moved_px =
      pressed && map.latLngToContainerPoint(pressed).distanceTo(map.mouseEventToContainerPoint(event));
    return moved_px !== null && moved_px >= LEAST_DRAG_PX;
  }

  // The click that ends a drag must not place a point of the trip.
  let endsDrag = false;
  surface.addEventListener("pointerdown", (event) => {
    endsDrag = false;
    pressed = isDrawing && event.isPrimary ? map.mouseEventToLatLng(event) : null;
  });
  surface.addEventListener("keydown", () => (endsDrag = false), { capture: true });
  addEventListener("pointermove", (event) => {
    const from = firstCorner ?? (isDragged(event) ? pressed : null);
    if (from) mark(from, map.mouseEventToLatLng(event));
  });
  addEventListener("pointerup", (event) => {
    endsDrag = isDragged(event);
    if (endsDrag) setDrawing(false);
    pressed = null;
  });
  takeMapClicks("networks", ({ lat, lon }) => {
    if (!isDrawing) return endsDrag;
    const corner = L.latLng(lat, lon);
    mark(firstCorner ?? corner, corner);
    if (firstCorner) setDrawing(false);
    else firstCorner = corner;
    return true;
  });

  pen.addEventListener("click", () => {
    corners.value = "";
    outline.clear();
    setDrawing(!isDrawing);
    if (isDrawing) surface.focus();
  });
  corners.addEventListener("input", () => {
    const box = parseBox(corners.value);
    if (box) outline.showBox(box);
    else outline.clear();
    draw();
  });
  corners.addEventListener("change", () => {
    const box = parseBox(corners.value);
    if (!box) return;
    outline.showBox(box);
    outline.reveal();
  });
  root.addEventListener("submit", (event) => {
    event.preventDefault();
    const order = { box: corners.value, name: name.value.trim() };
    desk.start("download", order.name || t("networks.box.unnamed"), () => startDownload(order));
  });
  desk.draw(["shelf"], draw);
  return () => isDrawing && setDrawing(false);
}
