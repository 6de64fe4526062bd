/** Before and after under one setting of the limit, in one sentence. */

import { chosenIndex, fastestOf, limitSeconds } from "../limit/limit.js";
import { neededSeconds } from "../limit/selection.js";
import { t } from "../text/catalogue.js";
import { formatAllowance, formatDistanceGap, formatTime, formatTimeGap } from "../text/format.js";

/** @import { Cost } from "../server/replies.js" */

/**
 * The route that the page shows for each front. So a limit in percent is measured from each one's own fastest route.
 * @template {Cost} R
 * @param {R[]} before
 * @param {R[]} after
 * @param {import("../limit/limit.js").Limit} limit
 */
export function compareFronts(before, after, limit) {
  const fronts = [before, after];
  /** @type {(R | null)[]} */
  const [was, now] = fronts.map((front) =>
    front.length ? (front[chosenIndex(front, limit) ?? -1] ?? null) : null,
  );
  /** @type {(R | undefined)[]} */
  const [fastestWas, fastestNow] = fronts.map(fastestOf);
  const [was_s, limit_s] = fronts.map((front) => (front.length ? limitSeconds(front, limit) : 0));
  return { was, now, fastestWas, fastestNow, limit_s, isSameLimit: was_s === limit_s };
}

/** @param {ReturnType<typeof compareFronts<Cost>>} comparison */
export function verdict({ was, now, fastestWas, fastestNow, limit_s, isSameLimit }) {
  // As in the answer above it: rounded down, but never below the route that it admits.
  const shown_s = Math.max(Math.floor(limit_s), Math.ceil(now ? neededSeconds(now) : 0));
  const limit = now?.allow_s ? formatAllowance(shown_s) : formatTime(shown_s);
  if (fastestWas && !fastestNow) return t("edit.verdict.cut");
  if (!was && !now) {
    const { pace, time } = paceOf(fastestWas, fastestNow);
    return t(`edit.verdict.neither.${pace}`, { time });
  }
  if (!was || !now) return t(now ? "edit.verdict.gained" : "edit.verdict.lost", { limit });
  const { pace, time } = paceOf(was, now);
  if (now.distance_m === was.distance_m) return t(`edit.verdict.${pace}`, { time });
  const [shorter_m, longer_m] = [was.distance_m, now.distance_m].sort((one, other) => one - other);
  const key = now.distance_m > was.distance_m ? "edit.verdict.longer" : "edit.verdict.shorter";
  return t(isSameLimit ? key : `${key}.${pace}`, {
    distance: formatDistanceGap(longer_m, shorter_m),
    limit,
    time,
  });
}

/**
 * @param {Cost | undefined} was
 * @param {Cost | undefined} now
 */
function paceOf(was, now) {
  if (!was || !now || Math.ceil(now.time_s) === Math.ceil(was.time_s)) return { pace: "same", time: "" };
  return now.time_s > was.time_s
    ? { pace: "slower", time: formatTimeGap(now, was) }
    : { pace: "quicker", time: formatTimeGap(was, now) };
}
