/** Which road the pointer means. A drawn route covers its neighbours, such as the other carriageway. */

import { outcomeOf } from "../limit/outcome.js";
import { degreesOf } from "../map/clicks.js";
import { routeLine } from "../server/polyline.js";
import { nearestPlace } from "../state/nearest.js";
import { compareFronts } from "./verdict.js";

/** @import { Point } from "../server/replies.js" */

const ROUTE_REACH_PX = 6;
/** A segment's ends belong to every road of their junction. */
const LEAST_SHARE = 0.2;

/**
 * The lines of the route on screen, and of the one that it is compared with.
 * @param {import("../state/state.js").State} state
 */
function drawnLines({ answer, before, limit }) {
  if (!answer) return [];
  const was = before?.isCurrent && compareFronts(before.answer.front, answer.front, limit).was;
  return [
    ...(answer.front.length ? [routeLine(outcomeOf(answer.front, limit).route, answer.lines)] : []),
    ...(was ? [routeLine(was, before.answer.lines)] : []),
  ];
}

/**
 * A place on the route's own road if `point` is on a drawn route, or else `point`.
 * @param {import("../app.js").App} app
 * @param {Point} point
 * @returns {Point}
 */
export function aimedAt({ store, map }, point) {
  const reach = degreesOf(map, point, ROUTE_REACH_PX);
  const places = drawnLines(store.get()).map((line) => nearestPlace(line, point));
  const [nearest] = places.filter(({ gap }) => gap <= reach).sort((one, other) => one.gap - other.gap);
  if (!nearest) return point;
  const { start, end } = nearest;
  const share = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, nearest.share));
  return { lat: start[0] + share * (end[0] - start[0]), lon: start[1] + share * (end[1] - start[1]) };
}
