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
  /** @type {number | null} */
  let picked = null;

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
    const { halves, dt_nodes } = shown;
    const isPicked = (/** @type {{half: number}} */ { half }) =>
      halves.junctions[half] === halves.junctions[picked ?? -1];
    const inSight = halvesInSight(halves);
    /** @type {L.Point[]} */
    const taken = [];
    // The picked junction goes first, so that no neighbour crowds it out.
    for (const each of [...inSight.filter(isPicked), ...inSight]) {
      if (taken.some((other) => other.distanceTo(each.pixel) < SPACING_PX)) continue;
      taken.push(each.pixel);
      const html = h("span", {}, `${dt_nodes[halves.junctions[each.half]]}`);
      const icon = L.divIcon({
        className: isPicked(each) ? "dt-count picked" : "dt-count",
        html,
        iconSize: [0, 0],
      });
      const options = { icon, pane: pane(map, "labels"), interactive: false, keyboard: false };
      labels.addLayer(L.marker(startOf(halves, each.half), options));
    }
  }

  map.on("moveend", place);
  /**
   * @param {typeof shown} graph
   * @param {number | null} half One of the picked junction.
   */
  return (graph, half) => {
    [shown, picked] = [graph, half];
    place();
  };
}
