/** @import { Answer, Point, Route } from "../server/replies.js" */

// Lines have six decimals and waypoints seven.
const SAME_PLACE_DEGREES = 2e-6;

/**
 * The leg of a route that passes nearest to `point`. Leg 0 starts at the source.
 * @param {Pick<Answer, "lines" | "waypoints">} answer
 * @param {Route} route
 * @param {Point} point
 */
export function nearestLeg({ lines, waypoints }, route, point) {
  const squeeze = Math.cos((point.lat * Math.PI) / 180);
  let nearest = { leg: 0, gap: Infinity };
  let leg = 0;
  for (const line of route.shapes.map((index) => lines[index])) {
    const around = line.map(([lat, lon]) => [(lon - point.lon) * squeeze, lat - point.lat]);
    for (let at = 1; at < around.length; at++) {
      const gap = gapToOrigin(around[at - 1], around[at]);
      if (gap < nearest.gap) nearest = { leg, gap };
    }
    // No shape runs on past a via point.
    const [lat, lon] = line[line.length - 1];
    const { road_lat, road_lon } = waypoints[leg + 1];
    const hasArrived = Math.hypot(lat - road_lat, lon - road_lon) < SAME_PLACE_DEGREES;
    if (hasArrived && leg < waypoints.length - 2) leg++;
  }
  return nearest.leg;
}

/**
 * @param {number[]} start
 * @param {number[]} end
 */
function gapToOrigin([x, y], [end_x, end_y]) {
  const [dx, dy] = [end_x - x, end_y - y];
  const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x + share * dx, y + share * dy);
}
