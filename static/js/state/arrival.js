/** The one departure of a trip that must arrive by a time: a whole minute, in whose traffic it is planned. */

import { fastestOf, limitAt, limitSeconds, routeToDrive } from "../limit/limit.js";
import { neededSeconds } from "../limit/selection.js";
import { hasWindows } from "./times.js";

/** @import { Limit } from "../limit/limit.js" */
/** @import { Answer, Cost } from "../server/replies.js" */
/** @import { State } from "./state.js" */
/** @typedef {typeof import("../server/api.js").fetchAnswer} FetchAnswer */

/**
 * Whether the departure is not given, but follows from the arrival.
 * @param {import("./times.js").Times} times
 */
export function followsArrival({ depart, arrive }) {
  return Boolean(arrive && !depart);
}

/** @param {number} time_s */
const upToMinute = (time_s) => Math.ceil(time_s / 60) * 60;

/**
 * How long before the arrival to leave: the limit, or under a percentage what the limit's route needs.
 * @param {Cost[]} front Not empty, unless the limit is in minutes.
 * @param {Limit} limit
 */
function leadFor(front, limit) {
  return upToMinute(limit.mode === "minutes" ? limit.time_s : neededSeconds(routeToDrive(front, limit)));
}

/**
 * How long before its arrival an answer leaves.
 * @param {Answer | null} answer
 */
function leadOf(answer) {
  if (!answer?.depart || !answer.arrive) return undefined;
  return (Date.parse(answer.arrive) - Date.parse(answer.depart)) / 1000;
}

/**
 * The trip, held to the departure of the answer on screen. Another front of it is then in the same traffic.
 * @param {State} state
 * @returns {State & {lead_s?: number}}
 */
export function atAnswersDeparture(state) {
  return { ...state, lead_s: followsArrival(state) ? leadOf(state.answer) : undefined };
}

/**
 * The limit in seconds, which a percentage must not carry past the arrival.
 * @param {State} state
 * @param {Cost[]} front Not empty.
 */
export function limitInTime(state, front) {
  const lead_s = state.limit.mode === "percent" && followsArrival(state) ? leadOf(state.answer) : undefined;
  return Math.min(limitSeconds(front, state.limit), lead_s ?? Infinity);
}

/**
 * The departure to show. While the limit moves, that is the one which the front at hand suggests.
 * @param {State} state
 */
export function shownDeparture(state) {
  const { answer, limit, gesture, pending } = state;
  const isMoving = (gesture || pending) && followsArrival(state) && !isLeftToServer(state);
  if (!isMoving || !answer?.arrive || !answer.front.length) return answer?.depart;
  return new Date(Date.parse(answer.arrive) - leadFor(answer.front, limit) * 1000).toISOString();
}

/**
 * With windows, a later departure may only wait less, or miss one. So a percentage does not move it.
 * @param {State} state
 */
const isLeftToServer = (state) => state.limit.mode === "percent" && hasWindows(state);

/**
 * Where the departure holds still, a percentage may admit a route that ends after the arrival. This is then the
 * percentage that picks the shortest route in time, and else null.
 * @param {State} state
 */
export function shorterLimit(state) {
  const [front, lead_s] = [state.answer?.front ?? [], leadOf(state.answer)];
  if (!followsArrival(state) || !isLeftToServer(state) || !front.length || !lead_s) return null;
  const isLate = (/** @type {Cost} */ route) => neededSeconds(route) > lead_s;
  const canMend = isLate(routeToDrive(front, state.limit)) && !isLate(fastestOf(front));
  return canMend ? limitAt(front, lead_s, "percent") : null;
}

/**
 * Whether a trip that is now at rest needs another departure than it was asked with.
 * @param {State} asked
 * @param {State} state
 */
export function movesDeparture(asked, state) {
  if (!followsArrival(state) || state.gesture) return false;
  const [was, now] = [asked.limit, state.limit];
  if (was.mode !== now.mode) return true;
  if (now.mode === "minutes") return leadFor([], was) !== leadFor([], now);
  return !isLeftToServer(state) && (was !== now || asked.gesture);
}

/**
 * Fetch a trip's front at the departure that its limit gives.
 *
 * A percentage gives none until there is a front. The arrival alone gives one at which every route is in time.
 * From there it tries the minute that the limit's route needs, and earlier ones until the route fits.
 * @param {FetchAnswer} fetchAnswer
 * @param {State} state
 * @param {Parameters<FetchAnswer>[1]} options
 */
export async function fetchInTime(fetchAnswer, state, options) {
  const { limit, points, gesture } = state;
  if (!followsArrival(state) || points.length < 2) return fetchAnswer(state, options);
  if (limit.mode === "minutes") return fetchAnswer({ ...state, lead_s: leadFor([], limit) }, options);
  const earliest = await fetchAnswer(state, options);
  if (gesture || isLeftToServer(state)) return earliest;
  for (let answer = earliest, lead_s = 0; answer.front.length;) {
    const needed_s = leadFor(answer.front, limit);
    if (needed_s <= lead_s) return answer;
    if (needed_s >= (leadOf(earliest) ?? 0)) break;
    lead_s = needed_s;
    answer = await fetchAnswer({ ...state, lead_s }, options);
  }
  return earliest;
}
