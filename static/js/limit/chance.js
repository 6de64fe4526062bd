/** How sure a time is: the formulas of routing/traffic/chance.py, so that no confidence needs a request. */

/** @import { Answer } from "../server/replies.js" */
/** @typedef {{spread: number, narrowing: number, confidence: number, certain_s: number}} Margin */

export const DEFAULT_CONFIDENCE = 90;
export const [LEAST_CONFIDENCE, MOST_CONFIDENCE] = [5, 99.9];
const [SHORTEST_S, REFERENCE_S, LONGEST_S] = [60, 600, 900];
const LEAST_SPREAD = 0.02;

/**
 * The whole seconds within which that share of trips arrive, if `time_s` is typical of them.
 * @param {Margin} margin
 * @param {number} time_s
 */
export function allowSeconds(margin, time_s) {
  const driving_s = time_s - margin.certain_s;
  if (margin.confidence === 50 || driving_s <= 0) return time_s;
  return margin.certain_s + Math.ceil(driving_s * stretchAt(margin, driving_s));
}

/**
 * The share of trips that arrive within the limit, from 0 to 1, if `time_s` is typical of them.
 * @param {Margin} margin
 * @param {number} time_s
 * @param {number} limit_s
 */
export function chanceWithin(margin, time_s, limit_s) {
  const [driving_s, left_s] = [time_s - margin.certain_s, limit_s - margin.certain_s];
  if (driving_s <= 0 || left_s <= 0) return Number(time_s <= limit_s);
  const chance = (1 + Math.tanh(Math.log(left_s / driving_s) / spreadAt(margin, driving_s) / 2)) / 2;
  return Number(chance.toFixed(4));
}

/**
 * The margin of driving that is part of a long drive, which is in proportion to its time.
 * @param {Margin} margin
 */
export function longDrive(margin) {
  return { ...margin, spread: spreadAt(margin, LONGEST_S), narrowing: 0, certain_s: 0 };
}

/**
 * How many times its typical time to allow for a long drive.
 * @param {Margin} margin
 */
export function longStretch(margin) {
  return stretchAt(margin, LONGEST_S);
}

/**
 * @param {Margin} margin
 * @param {number} driving_s
 */
function stretchAt(margin, driving_s) {
  return (margin.confidence / (100 - margin.confidence)) ** spreadAt(margin, driving_s);
}

/**
 * @param {Margin} margin
 * @param {number} driving_s
 */
function spreadAt({ spread, narrowing }, driving_s) {
  const longer = Math.log(Math.min(Math.max(driving_s, SHORTEST_S), LONGEST_S) / REFERENCE_S);
  return Math.max(spread - narrowing * longer, LEAST_SPREAD);
}

/**
 * The longest typical time, to a hundredth of a second, that meets the limit.
 * @param {Margin} margin
 * @param {number} limit_s
 */
export function typicalWithin(margin, limit_s) {
  let [low_cs, high_cs] = [0, 2 ** 40];
  while (high_cs - low_cs > 1) {
    const middle_cs = Math.floor((low_cs + high_cs) / 2);
    if (allowSeconds(margin, middle_cs / 100) <= limit_s) low_cs = middle_cs;
    else high_cs = middle_cs;
  }
  return low_cs / 100;
}

/**
 * Null where times are those of the speed limits.
 * @param {Pick<Answer, "waypoints" | "traffic" | "confidence"> | null} answer
 * @returns {Margin | null}
 */
export function marginOf(answer) {
  if (!answer?.traffic || !answer.confidence) return null;
  const certain_s = answer.waypoints.reduce((sum, { stop_s = 0 }) => sum + stop_s, 0);
  return { ...answer.traffic, confidence: answer.confidence, certain_s };
}

/**
 * Whether the answer was planned with a window at some stop.
 * @param {Answer | null} answer
 */
export function keepsWindows(answer) {
  return Boolean(answer?.waypoints.some(({ window }) => window));
}

/**
 * The answer as the server would give it at this confidence. It is the same object if nothing changes.
 * With windows only the server can tell, as other routes keep them, so the answer stays at its own confidence.
 * @param {Answer} answer
 * @param {number} confidence
 * @returns {Answer}
 */
export function atConfidence(answer, confidence) {
  const margin = answer.confidence !== confidence && marginOf({ ...answer, confidence });
  if (!margin || keepsWindows(answer)) return answer;
  const front = answer.front.map((route) => ({ ...route, allow_s: allowSeconds(margin, route.time_s) }));
  return { ...answer, confidence, front };
}
