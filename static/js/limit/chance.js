/** How sure a time is: the formulas of routing/traffic/chance.py, so that no confidence needs a request. */

/** @import { Answer } from "../server/replies.js" */
/** @typedef {{spread: number, narrowing: number, long_share?: number, confidence: number, certain_s: number}} Margin */

export const DEFAULT_CONFIDENCE = 90;
export const [LEAST_CONFIDENCE, MOST_CONFIDENCE] = [5, 99.9];
const [SHORTEST_S, REFERENCE_S, LONG_S] = [60, 600, 900];
const LEAST_SPREAD = 0.02;
const [NEWTON_STEPS, CERTAIN_LOG_ODDS] = [4, 20];

/**
 * The whole seconds within which that share of trips arrive, if `time_s` is typical of them.
 * @param {Margin} margin
 * @param {number} time_s
 */
export function allowSeconds(margin, time_s) {
  const driving_s = time_s - margin.certain_s;
  if (margin.confidence === 50 || driving_s <= 0) return time_s;
  if (driving_s > LONG_S)
    return margin.certain_s + Math.ceil(driving_s * longStretch(margin) + reserveSeconds(margin, LONG_S));
  return margin.certain_s + Math.ceil(driving_s * stretchOf(margin, spreadAt(margin, driving_s)));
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
  const [spread, long] = [spreadAt(margin, driving_s), longSpread(margin)];
  let logOdds = Math.log(left_s / driving_s) / spread;
  if (driving_s > LONG_S && Math.abs(logOdds) < CERTAIN_LOG_ODDS)
    for (let step = 0; step < NEWTON_STEPS; step++) {
      const first_s = LONG_S * Math.exp(spread * logOdds);
      const rest_s = (driving_s - LONG_S) * Math.exp(long * logOdds);
      const slope = (first_s * spread + rest_s * long) / (first_s + rest_s);
      logOdds += Math.log(left_s / (first_s + rest_s)) / slope;
    }
  return Number(((1 + Math.tanh(logOdds / 2)) / 2).toFixed(4));
}

/**
 * The margin of the driving since a wait. Its first minutes all have the spread of a `LONG_S` trip.
 * @param {Margin} margin
 */
export function afterWait(margin) {
  return { ...margin, spread: spreadAt(margin, LONG_S), narrowing: 0, certain_s: 0 };
}

/**
 * How many seconds to allow for each further second of a long drive.
 * @param {Margin} margin
 */
export function longStretch(margin) {
  return stretchOf(margin, longSpread(margin));
}

/**
 * What to allow for this much driving since a wait, on top of `longStretch` times it.
 * @param {Margin} margin
 * @param {number} driving_s
 */
export function reserveSeconds(margin, driving_s) {
  return Math.min(driving_s, LONG_S) * (stretchOf(margin, spreadAt(margin, LONG_S)) - longStretch(margin));
}

/** @param {Margin} margin */
function longSpread(margin) {
  return (margin.long_share ?? 1) * spreadAt(margin, LONG_S);
}

/**
 * @param {Margin} margin
 * @param {number} spread
 */
function stretchOf({ confidence }, spread) {
  return (confidence / (100 - confidence)) ** spread;
}

/**
 * @param {Margin} margin
 * @param {number} driving_s
 */
function spreadAt({ spread, narrowing }, driving_s) {
  const longer = Math.log(Math.min(Math.max(driving_s, SHORTEST_S), LONG_S) / REFERENCE_S);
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
