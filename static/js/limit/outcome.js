import { chosenIndex, fastestOf, limitSeconds } from "./limit.js";
import { neededSeconds } from "./selection.js";

/**
 * What a limit gives, in the whole seconds that the page shows.
 *
 * `time_s` is what the route needs. It rounds up and the limit rounds down, though never below the route that it admits.
 * So the shown time plus `spare_s` is the shown limit, and `spare_s` is negative exactly when
 * the limit is too tight.
 * @template {import("../server/replies.js").Cost} R
 * @param {R[]} front Not empty.
 * @param {import("./limit.js").Limit} limit
 */
export function outcomeOf(front, limit) {
  const index = chosenIndex(front, limit);
  const route = index === null ? fastestOf(front) : front[index];
  const time_s = Math.ceil(neededSeconds(route));
  const limit_s = Math.max(Math.floor(limitSeconds(front, limit)), index === null ? 0 : time_s);
  return { index, route, time_s, limit_s, spare_s: limit_s - time_s };
}
