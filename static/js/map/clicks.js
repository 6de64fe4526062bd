/** A click on the map goes to the open drawer, or else to the mode. In Trip it picks a faint route, or places a point. */

import { modeOf } from "../state/mode.js";
import { placePoint, slotsOf } from "../state/state.js";
import { alternativeAt } from "./alternatives.js";
import { crossPixel, showsCross } from "./crosshair.js";

/** @typedef {(point: import("../server/replies.js").Point) => boolean | void} ClickHandler Returning false passes the click on. */

const [POINTER_REACH_PX, FINGER_REACH_PX] = [7, 14];

/**
 * @param {L.LatLng} position
 * @returns {import("../server/replies.js").Point}
 */
export function toPoint(position) {
  const { lat, lng } = position.wrap();
  return { lat, lon: lng };
}

/**
 * So many pixels at a point, in degrees of latitude.
 * @param {L.Map} map
 * @param {import("../server/replies.js").Point} point
 * @param {number} length_px
 */
export function degreesOf(map, { lat, lon }, length_px) {
  return lat - map.unproject(map.project([lat, lon]).add([0, length_px])).lat;
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {L.Map} map
 * @param {boolean} placesPoints False where the trip cannot change.
 * @returns {(name: string, handler: ClickHandler) => void} Gives the clicks to a drawer or a mode, while it is open.
 */
export function routeClicks(store, map, placesPoints) {
  /** @type {Map<string | null, ClickHandler>} */
  const handlers = new Map();

  /** @param {import("../server/replies.js").Point} point */
  function pointedRoute(point) {
    const state = store.get();
    if (!state.answer || slotsOf(state).includes(null)) return null;
    const reach_px = matchMedia("(pointer: coarse)").matches ? FINGER_REACH_PX : POINTER_REACH_PX;
    return alternativeAt(state.answer, state.limit, point, degreesOf(map, point, reach_px));
  }

  /** @param {L.LatLng} position */
  function click(position) {
    const [state, point] = [store.get(), toPoint(position)];
    // Until the network is there the map shows no place, so a click means none.
    if (!state.networkInfo) return;
    for (const handler of [handlers.get(state.drawer), handlers.get(modeOf(state))])
      if (handler && handler(point) !== false) return;
    if (modeOf(state) !== "trip") return;
    const pointed = pointedRoute(point);
    preview(null);
    if (pointed) store.set({ limit: pointed.limit });
    else if (placesPoints) store.set(placePoint(state, point));
  }

  /** @param {number | null} index */
  function preview(index) {
    const { classList } = map.getContainer();
    if (index === null && !classList.contains("on-alternative")) return;
    classList.toggle("on-alternative", index !== null);
    store.set({ preview: index });
  }

  // A double click is one click: it neither zooms nor puts B on top of A.
  if (placesPoints) map.doubleClickZoom.disable();
  map.on("click", (event) => event.originalEvent.detail > 1 || click(event.latlng));
  map.on("keydown", ({ originalEvent: { key, shiftKey } }) => {
    if (key === "Enter" && !shiftKey && showsCross(map)) click(map.containerPointToLatLng(crossPixel(map)));
  });
  map.on("mousemove", ({ latlng, originalEvent: { buttons, target } }) => {
    const isOnMap = target instanceof Element && !target.closest(".pin, .leaflet-control");
    const state = store.get();
    const isFree = isOnMap && !buttons && modeOf(state) === "trip" && !handlers.has(state.drawer);
    preview((isFree ? pointedRoute(toPoint(latlng))?.index : null) ?? null);
  });
  map.on("mouseout", () => preview(null));
  return (name, handler) => void handlers.set(name, handler);
}
