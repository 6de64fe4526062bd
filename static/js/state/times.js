/** When the trip is made, as links and requests say it. */

import { DEFAULT_CONFIDENCE } from "../limit/chance.js";

/** @import { State } from "./state.js" */
/**
 * With neither departure nor arrival, times are those of the speed limits.
 * @typedef {object} Times
 * @property {string | null} depart On the network's clock, or `NOW`.
 * @property {string | null} arrive
 * @property {number} confidence In per cent.
 * @property {string | null} traffic A calibrated model's id or name. Null is the built-in one.
 * @property {string | null} [now] The minute that `NOW` stands for.
 * @property {number} [lead_s] For a request with an arrival: how long before it to leave.
 */

export const NOW = "now";
/** What changes the routes' times. The confidence changes only what to allow for them. */
export const TIME_KEYS = /** @type {const} */ (["depart", "arrive", "traffic", "now"]);

/** @param {Times} times */
export function isTimed({ depart, arrive }) {
  return Boolean(depart || arrive);
}

/**
 * Whether any stop's window counts, which it does only on a trip with a time.
 * @param {Times & Pick<State, "points">} trip
 */
export function hasWindows(trip) {
  return isTimed(trip) && trip.points.some(({ window }) => window);
}

/**
 * Whether another confidence needs another front: it moves the departure of an arrival, and decides which routes
 * keep a window.
 * @param {Times & Pick<State, "points">} trip
 */
export function dependsOnConfidence(trip) {
  return Boolean(trip.arrive) || hasWindows(trip);
}

/**
 * The parameters of a link or a request, in which "now" is pinned.
 * @param {Times} times
 * @returns {string[][]}
 */
export function timeParameters(times) {
  if (!isTimed(times)) return [];
  const { depart, arrive, confidence, traffic, now } = times;
  return Object.entries({
    depart: depart === NOW ? (now ?? NOW) : depart,
    arrive,
    confidence: confidence === DEFAULT_CONFIDENCE ? null : `${confidence}`,
    traffic,
  }).flatMap(([name, value]) => (value ? [[name, value]] : []));
}

/**
 * The state with the very departure that its answer was timed at, for whatever must match that answer.
 * @param {State} state
 * @returns {State}
 */
export function asAnswered(state) {
  const { answer, arrive, points } = state;
  return {
    ...state,
    points: arrive && answer ? withDatedWindows(points, answer.waypoints) : points,
    depart: answer?.depart ?? null,
    arrive: null,
  };
}

/**
 * A window with no day was read back from the arrival. Read on from the departure, it might fall on another day.
 * @param {State["points"]} points
 * @param {import("../server/replies.js").Waypoint[]} waypoints
 */
function withDatedWindows(points, waypoints) {
  return points.map((point, index) => {
    const read = point.window && waypoints[index]?.window;
    return read ? { ...point, window: `${read.opens ?? ""}/${read.closes ?? ""}` } : point;
  });
}
