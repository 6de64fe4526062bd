/** What lies under the roads: land cover, water and railways. */

import { pathOf } from "./pen.js";

/** From the bottom up. Each is also the name of its colour. */
const COVERS = ["reserve", "built", "sand", "wood", "park"];
const SLEEPERS_FROM_ZOOM = 14;

/**
 * @param {import("./pen.js").Pen} pen
 * @param {import("../server/replies.js").Shape[]} shapes
 * @param {number} zoom
 */
export function paintGround(pen, shapes, zoom) {
  /** @param {string[]} kinds */
  const all = (...kinds) => pathOf(shapes.flatMap(({ kind, parts }) => (kinds.includes(kind) ? parts : [])));
  for (const kind of COVERS) pen.fill(all(kind), kind);

  const river_px = Math.max(0.9, 1.6 * 1.45 ** (zoom - 13));
  pen.stroke(all("river"), "river", river_px);
  pen.stroke(all("canal"), "river", 0.7 * river_px);
  // The fill covers half of the shore's line, and all of it where two waters meet.
  const water = all("sea", "water");
  pen.stroke(water, "coast", zoom < 12 ? 1.2 : 1.8);
  pen.fill(water, "water");

  const rails = all("rail");
  if (zoom < SLEEPERS_FROM_ZOOM) return pen.stroke(rails, "rail", 1);
  pen.stroke(rails, "rail", 2.6);
  pen.stroke(rails, "land", 1.3, [7, 7]);
}
