/** Close up, each junction shows how many dt nodes it has. */

import { pane } from "../map/panes.js";
import { POINT_ZOOM, startOf } from "../overlay/halves.js";
import { h } from "../ui/dom.js";

/** With more junctions in sight than this, their numbers would hide the roads. */
const MOST_IN_SIGHT = 350;
const SPACING_PX = 26;

/** @param {L.Map} map */
export function createCountLabels(map) {
  const labels = L.layerGroup().addTo(map);
  /** @type {import("./graph-stage.js").Graph | null} */
  let shown = null;

  /**
   * A half for each junction in sight.
   * @param {import("../overlay/halves.js").Halves} halves
   */
  function halvesInSight({ first, points, junctions }) {
    const [sight, scale] = [map.getPixelBounds(), 2 ** (map.getZoom() - POINT_ZOOM)];
    /** @type {Map<number, {half: number, pixel: L.Point}>} */
    const found = new Map();
    for (let half = 0; half < junctions.length; half++) {
      const pixel = L.point(points[2 * first[half]] * scale, points[2 * first[half] + 1] * scale);
      if (sight.contains(pixel) && found.set(junctions[half], { half, pixel }).size > MOST_IN_SIGHT)
        return [];
    }
    return [...found.values()];
  }

  function place() {
    labels.clearLayers();
    if (!shown) return;
    /** @type {L.Point[]} */
    const taken = [];
    for (const { half, pixel } of halvesInSight(shown.halves)) {
      const count = shown.dt_nodes[shown.halves.junctions[half]];
      if (!count || taken.some((other) => other.distanceTo(pixel) < SPACING_PX)) continue;
      taken.push(pixel);
      const icon = L.divIcon({ className: "dt-count", html: h("span", {}, `${count}`), iconSize: [0, 0] });
      const options = { icon, pane: pane(map, "towns"), interactive: false, keyboard: false };
      labels.addLayer(L.marker(startOf(shown.halves, half), options));
    }
  }

  map.on("moveend", place);
  /** @param {typeof shown} graph */
  return (graph) => {
    shown = graph;
    place();
  };
}
