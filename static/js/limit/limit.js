/** The time limit in its two modes. Every `front` here has at least one route. */

import { centiseconds, neededSeconds, shortestWithin } from "./selection.js";

/** @import { Cost } from "../server/replies.js" */
/** @typedef {{mode: "minutes", time_s: number} | {mode: "percent", percent: number}} Limit */

/** @type {Limit} */
export const DEFAULT_LIMIT = { mode: "percent", percent: 10 };

/**
 * @template T
 * @param {T[]} front
 */
export function fastestOf(front) {
  return front[front.length - 1];
}

/**
 * @param {Cost[]} front
 * @param {Limit} limit
 */
export function limitSeconds(front, limit) {
  if (limit.mode === "minutes") return limit.time_s;
  return centiseconds(neededSeconds(fastestOf(front)) * (1 + limit.percent / 100)) / 100;
}

/**
 * The index of the route that the limit picks, or null.
 * @param {Cost[]} front
 * @param {Limit} limit
 */
export function chosenIndex(front, limit) {
  return shortestWithin(front, limitSeconds(front, limit));
}

/** @param {{answer: {front: Cost[]} | null, limit: Limit}} state */
export function isTooTight({ answer, limit }) {
  return Boolean(answer?.front.length && chosenIndex(answer.front, limit) === null);
}

/**
 * The route to drive: the limit's, or the fastest where none is in time.
 * @template {Cost} T
 * @param {T[]} front Not empty.
 * @param {Limit} limit
 */
export function routeToDrive(front, limit) {
  return front[chosenIndex(front, limit) ?? front.length - 1];
}

/**
 * A limit at or just above `time_s`, with as few digits as still pick the same route.
 * @param {Cost[]} front
 * @param {number} time_s
 * @param {Limit["mode"]} mode A percentage never goes below zero.
 * @returns {Limit}
 */
export function limitAt(front, time_s, mode) {
  const fastest_s = neededSeconds(fastestOf(front));
  const percent = fastest_s > 0 ? Math.max(0, (time_s / fastest_s - 1) * 100) : 0;
  /** @type {Limit[]} */
  const candidates =
    mode === "minutes"
      ? [Math.ceil(time_s), time_s].map((seconds) => ({ mode, time_s: seconds }))
      : [1e1, 1e2, 1e3, 1e4, 1e6, 1e9].map((scale) => ({
          mode,
          percent: Math.abs(Math.ceil(percent * scale - 1e-9)) / scale,
        }));
  const wanted = shortestWithin(front, time_s);
  return (
    candidates.find((limit) => chosenIndex(front, limit) === wanted) ?? candidates[candidates.length - 1]
  );
}

/**
 * The limit that picks a route. For an estimate it is a whole minute, where that picks the same.
 * @param {Cost[]} front
 * @param {Cost} route
 * @param {Limit["mode"]} mode
 */
export function limitFor(front, route, mode) {
  const needed_s = neededSeconds(route);
  const round_s = Math.ceil(needed_s / 60) * 60;
  const isSame = shortestWithin(front, round_s) === shortestWithin(front, needed_s);
  return limitAt(front, route.allow_s && mode === "minutes" && isSame ? round_s : needed_s, mode);
}

/**
 * The limit that picks the next route, or the same limit if there is none that way.
 * @param {Cost[]} front
 * @param {Limit} limit
 * @param {number} steps Positive is towards more time and shorter routes.
 */
export function stepLimit(front, limit, steps) {
  const index = chosenIndex(front, limit) ?? front.length;
  let next = Math.max(0, Math.min(front.length - 1, index - steps));
  // Of routes that need the same whole second, a limit can pick only the shortest.
  while (steps < 0 && front[next + 1] && shortestWithin(front, neededSeconds(front[next])) === index) next++;
  return (index - next) * steps > 0 ? limitFor(front, front[next], limit.mode) : limit;
}
