import { pane } from "../map/panes.js";
import { createSpot } from "../map/spot.js";

/** @import { Step } from "../server/replies.js" */

/**
 * Shows one step on the map: its turn as a ring, and its road as a dark line.
 * @param {import("../app.js").App} app
 */
export function createHighlight({ map, camera }) {
  const renderer = L.svg({ pane: pane(map, "highlight") });
  const line = L.polyline([], { renderer, className: "step-line", interactive: false }).addTo(map);
  const markSpot = createSpot(map);

  /** @param {Step} [step] */
  function show(step) {
    const points = step?.geometry.coordinates.map(([lon, lat]) => ({ lat, lon })) ?? [];
    line.setLatLngs(points.map(({ lat, lon }) => [lat, lon]));
    markSpot(points[0]);
  }

  /** @param {Step} step */
  function zoomTo(step) {
    show(step);
    camera.show(line.getBounds());
  }

  /**
   * Move the map only if the turn is out of sight.
   * @param {Step} step
   */
  function reveal(step) {
    const [lon, lat] = step.geometry.coordinates[0];
    (camera.isInSight({ lat, lon }) ? show : zoomTo)(step);
  }

  return { show, zoomTo, reveal };
}
