/** Stands in for `server/api.js`, and answers from the file. So the page's own layers work unchanged. */

import { decodePolyline } from "../server/polyline.js";
import { contents } from "./contents.js";
import { halvesReply, reachReply } from "./reach.js";

export * from "../server/api.js";
export { fetchRoadTile } from "./tiles.js";

/** @type {Record<string, () => unknown>} */
const REPLIES = {
  "page/edits": () => ({ id: contents.shown.id, edit_count: contents.shown.edit_count }),
  "page/edited-roads": () => contents.editedRoads,
  "page/insight/reach": reachReply,
  "page/insight/halves": halvesReply,
};

/** @param {string} path */
export async function request(path) {
  if (!(path in REPLIES)) throw new Error(`A hand-out has no reply for ${path}`);
  return REPLIES[path]();
}

export const requestPatiently = request;

/** @type {typeof import("../server/api.js").fetchSteps} */
export const fetchSteps = async (_, { distance_m }) => stepsOf(distance_m);

/** @param {number} distance_m No two routes of a front are as long. */
export function stepsOf(distance_m) {
  const { routes, steps } = contents.directions;
  const index = contents.shown.answer.front.findIndex((route) => route.distance_m === distance_m);
  return routes[index]?.map((number) => {
    const coordinates = decodePolyline(steps[number].line).map(
      ([lat, lon]) => /** @type {[number, number]} */ ([lon, lat]),
    );
    return { ...steps[number], geometry: { coordinates } };
  });
}
