/** The roads that gain and lose trips, on the map: the more, the wider. */

import { pane } from "../map/panes.js";
import { decodePolyline } from "../server/polyline.js";
import { token } from "../ui/dom.js";

/** @import { Fleet } from "./case.js" */

const WIDTHS_PX = [1.25, 2.25, 3.5, 5, 7];

/**
 * @param {Fleet} fleet
 * @param {number[]} stretches
 */
export function boundsOf({ roads }, stretches) {
  return L.latLngBounds(stretches.flatMap((stretch) => decodePolyline(roads[stretch].line)));
}

/**
 * One line for each colour and width, as thousands of layers would slow the slider.
 * @param {L.Map} map
 * @returns {(fleet: Fleet | null, changes?: Map<number, number>) => void}
 */
export function createFlowLayer(map) {
  const renderer = L.canvas({ pane: pane(map, "flows") });
  const group = L.layerGroup().addTo(map);
  /** @type {WeakMap<object, import("../server/replies.js").Line>} */
  const decoded = new WeakMap();
  return (fleet, changes = new Map()) => {
    group.clearLayers();
    if (!fleet) return renderer.remove();
    const most = [...changes.values()].reduce((greatest, trips) => Math.max(greatest, Math.abs(trips)), 1);
    /** @type {import("../server/replies.js").Line[][][]} */
    const lines = WIDTHS_PX.map(() => [[], []]);
    for (const [stretch, trips] of changes) {
      const road = fleet.roads[stretch];
      if (!decoded.has(road)) decoded.set(road, decodePolyline(road.line));
      const width = Math.ceil(Math.sqrt(Math.abs(trips) / most) * WIDTHS_PX.length) - 1;
      lines[width][Number(trips > 0)].push(decoded.get(road) ?? []);
    }
    lines.forEach((both, width) =>
      both.forEach((some, gains) => {
        const look = {
          color: token(gains ? "accent" : "warning-line"),
          weight: WIDTHS_PX[width],
          opacity: width ? 1 : 0.55,
        };
        if (some.length) L.polyline(some, { renderer, interactive: false, ...look }).addTo(group);
      }),
    );
  };
}
