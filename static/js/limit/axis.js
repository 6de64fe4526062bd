/** The axes of the chart. The slider shares the time axis, so its handle stands under the limit's line. */

import { fastestOf } from "./limit.js";
import { neededSeconds } from "./selection.js";

const TIME_STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 18000];
/** A tenth of a whole day of stops would squeeze its routes into a corner. */
const MOST_ROOM_S = 900;

/**
 * The least round step that cuts `span_s` into at most `parts`.
 * @param {number} span_s
 * @param {number} parts
 */
export function timeStep(span_s, parts) {
  return TIME_STEPS_S.find((step) => step * parts >= span_s) ?? Math.ceil(span_s / parts / 3600) * 3600;
}

/**
 * The least of 1, 2 or 5 times a power of ten that cuts `span` into at most `parts`.
 * @param {number} span
 * @param {number} parts
 */
export function decimalStep(span, parts) {
  const power = 10 ** Math.floor(Math.log10(span / parts));
  return power * ([1, 2, 5].find((factor) => factor * power * parts >= span) ?? 10);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
export function multiplesBetween(low, high, step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, count) => (first + count) * step);
}

/**
 * From a little too tight to a little more than the shortest route needs.
 * It ignores the limit, so that the axis holds still under the handle.
 * @param {import("../server/replies.js").Cost[]} front Not empty.
 * @param {import("../server/replies.js").Cost[]} others Further routes to make room for.
 */
export function timeAxis(front, others = []) {
  const times_s = [...front, ...others].map(neededSeconds);
  const fastest_s = Math.min(...times_s);
  const least_s = neededSeconds(fastestOf(front));
  const slowest_s = Math.max(...times_s, least_s + Math.min(least_s * 0.1, MOST_ROOM_S));
  const margin_s = Math.max((slowest_s - fastest_s) * 0.14, 30);
  const step_s = timeStep(slowest_s - fastest_s + 2 * margin_s, 150);
  const low_s = Math.max(0, Math.floor((fastest_s - margin_s) / step_s) * step_s);
  const high_s = Math.ceil((slowest_s + margin_s) / step_s) * step_s;
  /**
   * Where a time lies, from 0 to 1.
   * @param {number} time_s
   */
  const share = (time_s) => Math.max(0, Math.min(1, (time_s - low_s) / (high_s - low_s)));
  return { low_s, high_s, step_s, share };
}
