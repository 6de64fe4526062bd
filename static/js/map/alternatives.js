/** Which of the faint routes the pointer means. */

import { chosenIndex, limitFor } from "../limit/limit.js";
import { outcomeOf } from "../limit/outcome.js";
import { nearestPlace } from "../state/nearest.js";

/**
 * The route that passes within `reach` of a point, with the limit that picks it. Where several share the road, it is
 * the one next to the route on screen. Null if there is none, or if the route on screen is nearer.
 * @param {Pick<import("../server/replies.js").Answer, "front" | "lines">} answer
 * @param {import("../limit/limit.js").Limit} limit
 * @param {import("../server/replies.js").Point} point
 * @param {number} reach In degrees of latitude.
 */
export function alternativeAt({ front, lines }, limit, point, reach) {
  if (!front.length) return null;
  const gaps = lines.map((line) => nearestPlace(line, point).gap);
  const routeGaps = front.map(({ shapes }) => Math.min(...shapes.map((shape) => gaps[shape])));
  const shown = front.indexOf(outcomeOf(front, limit).route);
  const least = Math.min(...routeGaps);
  const [nearest] = front
    .map((route, index) => ({ route, index }))
    .filter(({ index }) => least <= reach && routeGaps[index] === least)
    .map(({ route, index }) => ({ index, limit: limitFor(front, route, limit.mode) }))
    .sort((one, other) => Math.abs(one.index - shown) - Math.abs(other.index - shown));
  // The dashed route of a limit that is too tight can be picked as well.
  return nearest && nearest.index !== chosenIndex(front, limit) ? nearest : null;
}
