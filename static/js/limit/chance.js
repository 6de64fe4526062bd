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
export function allowSeconds({ spread, narrowing, confidence, certain_s }, time_s) {
  if (confidence === 50 || time_s <= certain_s) return time_s;
  const driving_s = time_s - certain_s;
  const longer = Math.log(Math.min(Math.max(driving_s, SHORTEST_S), LONGEST_S) / REFERENCE_S);
  const power = Math.max(spread - narrowing * longer, LEAST_SPREAD);
  return certain_s + Math.ceil(driving_s * (confidence / (100 - confidence)) ** power);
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
 * @param {Answer | null} answer
 * @returns {Margin | null}
 */
export function marginOf(answer) {
  if (!answer?.traffic || !answer.confidence) return null;
  const certain_s = answer.waypoints.reduce((sum, { stop_s = 0 }) => sum + stop_s, 0);
  return { ...answer.traffic, confidence: answer.confidence, certain_s };
}

/**
 * The answer as the server would give it at this confidence. It is the same object if nothing changes.
 * @param {Answer} answer
 * @param {number} confidence
 * @returns {Answer}
 */
export function atConfidence(answer, confidence) {
  const margin = answer.confidence !== confidence && marginOf({ ...answer, confidence });
  if (!margin) return answer;
  const front = answer.front.map((route) => ({ ...route, allow_s: allowSeconds(margin, route.time_s) }));
  return { ...answer, confidence, front };
}
