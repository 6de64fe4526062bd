/** The Print button, and the map as it goes on paper. */

import { keepLight } from "../map/scheme.js";
import { find, h, icon } from "../ui/dom.js";

const PRINTER = "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z";

/**
 * @param {import("../app.js").App} app
 * @param {() => L.LatLngBounds} subject What the map must show.
 */
export function addPrinting({ map }, subject) {
  const label = h("span", { "data-text": "handout.print" });
  find("#toolbar").append(
    h("button", { type: "button", class: "tool", onclick: () => print() }, icon(PRINTER), label),
  );

  /** @param {boolean} isOnPaper */
  function resize(isOnPaper) {
    map.getContainer().classList.toggle("on-paper", isOnPaper);
    keepLight(isOnPaper);
    map.invalidateSize({ pan: false });
  }

  // No script runs once the paper is laid out, so the map takes its printed size beforehand.
  addEventListener("beforeprint", () => {
    const [centre, zoom] = [map.getCenter(), map.getZoom()];
    resize(true);
    const room = { paddingTopLeft: L.point(30, 60), paddingBottomRight: L.point(30, 36) };
    map.fitBounds(subject(), { ...room, maxZoom: 16, animate: false });
    flatten(map);
    const restore = () => {
      resize(false);
      map.setView(centre, zoom, { animate: false });
    };
    addEventListener("afterprint", restore, { once: true });
  });
}

/**
 * Edited roads are on canvases. Chromium prints a canvas that was cleared and drawn in one go as vectors, and what
 * is clear on it as opaque white. Once its pixels were read and written back, it prints as an image.
 * @param {L.Map} map
 */
function flatten(map) {
  for (const canvas of map
    .getContainer()
    .querySelectorAll(/** @type {"canvas"} */ (".leaflet-pane > canvas"))) {
    const context = canvas.getContext("2d");
    context?.putImageData(context.getImageData(0, 0, 1, 1), 0, 0);
  }
}
