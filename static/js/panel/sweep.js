/** Moving the limit by itself, slowly enough for an audience. */

import { limitAt } from "../limit/limit.js";
import { glide, hold } from "../ui/motion.js";

/** @import { Limit } from "../limit/limit.js" */

/** A sweep aims at this length, as far as the time for each stop allows. */
const SWEEP_MS = 30_000;
const [SHORTEST_STOP_MS, LONGEST_STOP_MS] = [450, 1500];
const GLIDING_SHARE = 0.3;

/**
 * Take the limit to each of `stops_s` in turn, and pause there.
 * @param {Pick<import("./trade-off.js").TradeOff, "front" | "limit">} view
 * @param {number[]} stops_s
 * @param {AbortSignal} signal
 * @param {(limit: Limit) => void} setLimit
 */
export async function sweep({ front, limit: { mode } }, stops_s, signal, setLimit) {
  const stop_ms = Math.max(SHORTEST_STOP_MS, Math.min(LONGEST_STOP_MS, SWEEP_MS / stops_s.length));
  setLimit(limitAt(front, stops_s[0], mode));
  for (const [index, to_s] of stops_s.slice(1).entries()) {
    const from_s = stops_s[index];
    await hold(stop_ms * (1 - GLIDING_SHARE), signal);
    await glide(stop_ms * GLIDING_SHARE, signal, (share) =>
      setLimit(limitAt(front, from_s * (1 - share) + to_s * share, mode)),
    );
  }
}
