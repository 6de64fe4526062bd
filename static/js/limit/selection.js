/** Stage 3: the leaf that the limit picks. */

/**
 * Times are exact in hundredths of a second, so they are compared as whole numbers of those.
 * @param {number} time_s
 */
export function centiseconds(time_s) {
  // The margin undoes binary rounding (0.29 * 100 < 29); a limit between two hundredths rounds down.
  return Math.floor(time_s * 100 + 1e-6);
}

/**
 * The index of the shortest route that takes at most `limit_s`, or null if none does.
 * @param {{time_s: number}[]} front Shortest first.
 * @param {number | null} limit_s Null is no limit.
 */
export function shortestWithin(front, limit_s) {
  const limit_cs = centiseconds(limit_s ?? Infinity);
  const index = front.findIndex((route) => centiseconds(route.time_s) <= limit_cs);
  return index < 0 ? null : index;
}
