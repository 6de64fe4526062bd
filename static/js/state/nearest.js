/** @import { Line, Point } from "../server/replies.js" */

/**
 * Where a line passes nearest to `point`: `share` of the way from `start` to `end`, two of its positions.
 * The gap is in degrees of latitude.
 * @param {Line} line
 * @param {Point} point
 */
export function nearestPlace(line, point) {
  const squeeze = Math.cos((point.lat * Math.PI) / 180);
  let nearest = { gap: Infinity, start: line[0], end: line[0], share: 0 };
  for (let at = 1; at < line.length; at++) {
    const [start, end] = [line[at - 1], line[at]];
    const [x, y] = [(start[1] - point.lon) * squeeze, start[0] - point.lat];
    const [dx, dy] = [(end[1] - start[1]) * squeeze, end[0] - start[0]];
    const share = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    const gap = Math.hypot(x + share * dx, y + share * dy);
    if (gap < nearest.gap) nearest = { gap, start, end, share };
  }
  return nearest;
}
