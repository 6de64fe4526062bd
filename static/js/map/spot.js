import { pane } from "./panes.js";

/**
 * A ring that points something out. Returns a function that moves it, or with no point hides it.
 * @param {L.Map} map
 */
export function createSpot(map) {
  const renderer = L.svg({ pane: pane(map, "highlight") });
  const ring = L.circleMarker([0, 0], { renderer, className: "spot", radius: 8, interactive: false });
  /** @param {import("../server/replies.js").Point} [point] */
  return (point) => void (point ? ring.setLatLng([point.lat, point.lon]).addTo(map) : ring.remove());
}
