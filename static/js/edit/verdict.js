/** Before and after under one time limit, in one sentence. */

import { limitSeconds } from "../limit/limit.js";
import { neededSeconds, shortestWithin } from "../limit/selection.js";
import { t } from "../text/catalogue.js";
import { formatAllowance, formatDistanceGap, formatTime, formatTimeGap } from "../text/format.js";

/** @import { Cost } from "../server/replies.js" */

/**
 * The route that each front gives. A limit in percent is the one on screen, so both meet the same time.
 * @template {Cost} R
 * @param {R[]} before
 * @param {R[]} after
 * @param {import("../limit/limit.js").Limit} limit
 */
export function compareFronts(before, after, limit) {
  const shown = after.length ? after : before;
  const limit_s = shown.length ? limitSeconds(shown, limit) : 0;
  /** @param {R[]} front */
  const chosen = (front) => front[shortestWithin(front, limit_s) ?? -1] ?? null;
  /** @type {(R | null)[]} */
  const [was, now] = [chosen(before), chosen(after)];
  return { was, now, limit_s, isCutOff: !after.length };
}

/** @param {ReturnType<typeof compareFronts<Cost>>} comparison */
export function verdict({ was, now, limit_s, isCutOff }) {
  // As in the answer above it: rounded down, but never below the route that it admits.
  const shown_s = Math.max(Math.floor(limit_s), Math.ceil(now ? neededSeconds(now) : 0));
  const limit = now?.allow_s ? formatAllowance(shown_s) : formatTime(shown_s);
  if (!now)
    return t(!was ? "edit.verdict.neither" : isCutOff ? "edit.verdict.cut" : "edit.verdict.lost", { limit });
  if (!was) return t("edit.verdict.gained", { limit });
  if (now.distance_m !== was.distance_m) {
    const [shorter_m, longer_m] = [was.distance_m, now.distance_m].sort((one, other) => one - other);
    const key = now.distance_m > was.distance_m ? "edit.verdict.longer" : "edit.verdict.shorter";
    return t(key, { distance: formatDistanceGap(longer_m, shorter_m), limit });
  }
  const later_s = Math.ceil(now.time_s) - Math.ceil(was.time_s);
  if (!later_s) return t("edit.verdict.same");
  return t(later_s > 0 ? "edit.verdict.slower" : "edit.verdict.quicker", {
    time: later_s > 0 ? formatTimeGap(now, was) : formatTimeGap(was, now),
  });
}
