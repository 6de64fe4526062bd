/** Stage 3: the leaf that the limit picks. */

/** @import { Cost } from "../server/replies.js" */

// Of each pair the greater holds. routing/trips/trip.py has the same.
const [NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE] = [100, 0.01];
const [MUCH_QUICKER_S, MUCH_QUICKER_SHARE] = [60, 0.03];
const LEAST_SAVING_M = 50;

/**
 * Times are exact in hundredths of a second, so they are compared as whole numbers of those.
 * @param {number} time_s
 */
export function centiseconds(time_s) {
  // The margin undoes binary rounding (0.29 * 100 < 29); a limit between two hundredths rounds down.
  return Math.floor(time_s * 100 + 1e-6);
}

/**
 * Whether its front has only the fastest route and the one for the limit that it was asked with.
 * @param {import("../server/replies.js").Answer | null | undefined} answer
 */
export function isPartial(answer) {
  return answer?.front_is_whole === false;
}

/**
 * The least limit that a route meets: its time at the confidence, or else its time.
 * @param {Cost} route
 */
export function neededSeconds({ time_s, allow_s }) {
  return allow_s ?? time_s;
}

/**
 * The index of the shortest route that meets `limit_s`, or null if none does.
 * @param {Cost[]} front Shortest first.
 * @param {number | null} limit_s Null is no limit.
 */
export function shortestWithin(front, limit_s) {
  const limit_cs = centiseconds(limit_s ?? Infinity);
  const index = front.findIndex((route) => centiseconds(neededSeconds(route)) <= limit_cs);
  return index < 0 ? null : index;
}

/**
 * The index of a route that is nearly as short as the chosen one and much quicker, or null.
 * @param {Cost[]} front
 * @param {number | null} chosen
 */
export function suggest(front, chosen) {
  if (chosen === null) return null;
  const { distance_m, time_s } = front[chosen];
  const most_m = distance_m + Math.max(NEARLY_AS_SHORT_M, NEARLY_AS_SHORT_SHARE * distance_m);
  const index = front.findLastIndex((route) => route.distance_m <= most_m);
  return time_s - front[index].time_s >= Math.max(MUCH_QUICKER_S, MUCH_QUICKER_SHARE * time_s) ? index : null;
}

/**
 * For each route, whether it is a real choice: the fastest, or 50 m shorter than the real choice before it.
 * @param {Cost[]} front
 */
export function realChoices(front) {
  let last_m = Infinity;
  const areReal = front.toReversed().map(({ distance_m }) => {
    const isReal = last_m - distance_m >= LEAST_SAVING_M;
    if (isReal) last_m = distance_m;
    return isReal;
  });
  return areReal.reverse();
}
