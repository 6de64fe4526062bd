/** The network's roads by class. */

import { pathOf } from "./pen.js";

/** By rank, from motorways down, at zoom 13. */
const WIDTHS_PX = [4.0, 3.4, 2.7, 2.0, 1.0, 0.5];
/** What each rank gains from close by, where a street has to hold its name and arrows. */
const WIDENING = [0.3, 0.5, 0.7, 0.9, 1, 0.35];
const NARROWEST_CASED_PX = 1.5;
const FERRY_RANK = 6;

/**
 * @param {import("./pen.js").Pen} pen
 * @param {import("../server/replies.js").RoadTile["roads"]} roads
 * @param {number} zoom
 */
export function paintRoads(pen, roads, zoom) {
  /** @param {number} rank */
  const all = (rank) => pathOf(roads.filter((road) => road.rank === rank).map((road) => road.points));
  pen.stroke(all(FERRY_RANK), "ferry", 1.1, [5, 5]);

  const [growth, extra_px] = [1.42 ** (Math.max(zoom, 10) - 13), Math.max(0, zoom - 14) ** 1.6];
  const layers = WIDTHS_PX.map((width_px, rank) => ({
    colour: `road-${rank}`,
    width_px: width_px * growth + extra_px * WIDENING[rank],
    path: all(rank),
  })).reverse();
  // All casings go under all fills, so that roads merge at junctions.
  for (const { path, width_px, colour } of layers) {
    const isCased = width_px >= NARROWEST_CASED_PX;
    pen.stroke(path, `${colour}-casing`, isCased ? width_px + 1.5 : Math.max(width_px, 0.7));
  }
  for (const { path, width_px, colour } of layers) {
    if (width_px >= NARROWEST_CASED_PX) pen.stroke(path, colour, width_px);
  }
}
