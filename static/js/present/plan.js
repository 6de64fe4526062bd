/** Which trip the tour shows: the user's own, or else the network's example. */

import { limitSeconds } from "../limit/limit.js";
import { requestPatiently, tripParameters } from "../server/api.js";
import { isExample } from "../state/state.js";
import { hasWindows, timeParameters } from "../state/times.js";

/** @import { State } from "../state/state.js" */
/** @typedef {{points: import("../server/replies.js").Point[], limit_s: number}} OwnTrip */

/**
 * Null for a trip with no route, and for the example, whose tour the server plans once for everyone.
 * Null too with windows, as the tour's steps tell of one time limit.
 * @param {State} state
 * @returns {OwnTrip | null}
 */
export function ownTripOf(state) {
  const { points, answer, limit } = state;
  if (points.length < 2 || !answer?.front.length || isExample(state) || hasWindows(state)) return null;
  return { points, limit_s: limitSeconds(answer.front, limit) };
}

/**
 * @param {State} state
 * @param {OwnTrip | null} own
 * @returns {Promise<import("./steps.js").Tour | null>}
 */
export async function fetchTour(state, own) {
  const [scope, times] = [{ network: state.network }, timeParameters(state)];
  if (own) {
    const trip = [...tripParameters(own.points), ["limit_s", `${own.limit_s}`]];
    const tour = await requestPatiently("page/tour/own", scope, [...trip, ...times]);
    if (tour) return { ...tour, via: own.points.slice(1, -1) };
  }
  const tour = await requestPatiently("page/tour", scope, times);
  return tour && { ...tour, via: [] };
}
