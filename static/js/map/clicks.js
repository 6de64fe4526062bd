/** A click on the map places a point of the trip, unless the open feature takes it. */

import { placePoint } from "../state/state.js";

/** @typedef {(point: import("../server/replies.js").Point) => boolean | void} ClickHandler Returning false passes the click on. */

/**
 * @param {L.LatLng} position
 * @returns {import("../server/replies.js").Point}
 */
export function toPoint(position) {
  const { lat, lng } = position.wrap();
  return { lat, lon: lng };
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {L.Map} map
 * @returns {(feature: string, handler: ClickHandler) => void} Gives a feature the clicks while its drawer is open.
 */
export function routeClicks(store, map) {
  /** @type {Map<string | null, ClickHandler>} */
  const handlers = new Map();

  /** @param {L.LatLng} position */
  function click(position) {
    const state = store.get();
    const handler = handlers.get(state.drawer);
    if (handler && handler(toPoint(position)) !== false) return;
    store.set(placePoint(state, toPoint(position)));
  }

  // A double click is one click: it neither zooms nor puts B on top of A.
  map.doubleClickZoom.disable();
  map.on("click", (event) => event.originalEvent.detail > 1 || click(event.latlng));
  map.on("keydown", ({ originalEvent: { key, target } }) => {
    if (key !== "Enter" || target !== map.getContainer()) return;
    const cross = map.getContainer().querySelector(".crosshair")?.getBoundingClientRect();
    if (cross) click(map.containerPointToLatLng([cross.x + cross.width / 2, cross.y + cross.height / 2]));
  });
  return (feature, handler) => void handlers.set(feature, handler);
}
