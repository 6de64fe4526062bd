import { nearestPlace } from "./nearest.js";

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
  let nearest = { leg: 0, gap: Infinity };
  let leg = 0;
  for (const line of route.shapes.map((index) => lines[index])) {
    const { gap } = nearestPlace(line, point);
    if (gap < nearest.gap) nearest = { leg, gap };
    // No shape runs on past a via point.
    const [lat, lon] = line[line.length - 1];
    const { road_lat, road_lon } = waypoints[leg + 1];
    const hasArrived = Math.hypot(lat - road_lat, lon - road_lon) < SAME_PLACE_DEGREES;
    if (hasArrived && leg < waypoints.length - 2) leg++;
  }
  return nearest.leg;
}
