/** A marker for each point of the trip, moved by dragging or with the arrow keys. */

import { movePoint, pointRole, removeVia } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { find, h, svg } from "../ui/dom.js";
import { toPoint } from "./clicks.js";

const PIN = "M20 50C14 41 3 32 3 19.5a17 17 0 0 1 34 0C37 32 26 41 20 50z";
const KEY_STEP_PX = 10;
const SHIFT_KEY_STEP_PX = 60;
/** @type {Record<string, [number, number] | undefined>} */
const KEY_DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {string} letter */
export function pinIcon(letter = "") {
  const outline = svg("svg", { viewBox: "0 0 40 52", "aria-hidden": "true" }, svg("path", { d: PIN }));
  const html = h("div", {}, outline, h("span", {}, letter));
  return L.divIcon({ html, className: "pin", iconSize: [40, 52], iconAnchor: [20, 51] });
}

/**
 * Put a pin on the map. Dragging and the arrow keys move it, and Delete or a double click asks to remove it.
 * @param {import("../app.js").App} app
 * @param {(point: import("../server/replies.js").Point) => Partial<import("../state/state.js").State>} moved
 *   The change that a move makes.
 * @param {() => void} remove
 */
export function createPin({ store, map, camera }, moved, remove) {
  const marker = L.marker([0, 0], { icon: pinIcon(), draggable: true, autoPan: true, autoPanOnFocus: false });
  /** @param {L.LatLng} position */
  const moveTo = (position) => store.set({ ...moved(toPoint(position)), gesture: true });
  const finish = () => store.set({ gesture: false });
  const drop = () => {
    finish();
    camera.uncover(marker.getLatLng());
  };
  // Without a listener of its own, a click on the marker would reach the map and place a point.
  const click = () => {};
  marker.on({ drag: () => moveTo(marker.getLatLng()), dragend: drop, click, dblclick: remove }).addTo(map);

  const element = /** @type {HTMLElement} */ (marker.getElement());
  element.addEventListener("keydown", (event) => {
    if (event.key === "Delete" || event.key === "Backspace") remove();
    const direction = KEY_DIRECTIONS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    L.DomEvent.stop(event);
    const step = L.point(direction).multiplyBy(event.shiftKey ? SHIFT_KEY_STEP_PX : KEY_STEP_PX);
    moveTo(map.unproject(map.project(marker.getLatLng()).add(step)));
    map.panInside(marker.getLatLng(), { padding: [60, 60] });
  });
  element.addEventListener("keyup", finish);
  element.addEventListener("blur", finish);
  return { marker, element };
}

/** @param {import("../app.js").App} app */
export function addMarkers(app) {
  const { store, map, draw } = app;
  /** @type {L.Marker[]} */
  const markers = [];

  /** @param {number} index */
  function createMarker(index) {
    const { marker, element } = createPin(
      app,
      (point) => movePoint(store.get(), index, point),
      () => element.dataset.role === "via" && store.set(removeVia(store.get(), index)),
    );
    element.dataset.modes = index ? "trip" : "trip reach";
    return marker;
  }

  const held = L.marker([0, 0], { icon: pinIcon("B"), interactive: false, keyboard: false });
  store.watch(["heldDestination"], ({ heldDestination: point }) => {
    if (!point) return void held.remove();
    const element = held.setLatLng([point.lat, point.lon]).addTo(map).getElement();
    Object.assign(element?.dataset ?? {}, { role: "destination", modes: "trip" });
  });

  draw(["points"], ({ points }) => {
    for (const marker of markers.splice(points.length)) marker.remove();
    points.forEach(({ lat, lon }, index) => {
      markers[index] ??= createMarker(index);
      const element = /** @type {HTMLElement} */ (markers[index].setLatLng([lat, lon]).getElement());
      const { role, letter } = pointRole(index, points.length);
      element.dataset.role = role;
      element.setAttribute("aria-label", t(`marker.${role}`, { number: index }));
      const label = find("span", element);
      // Replacing the text under a finger would end its touch.
      if (label.textContent !== letter) label.textContent = letter;
    });
  });
}
