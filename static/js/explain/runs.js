/** Which stages the last action ran again. No DOM. */

import { chosenIndex } from "../limit/limit.js";
import { isPartial } from "../limit/selection.js";
import { isBudgeted } from "../state/more.js";

/** @import { Answer, Cost, Waypoint } from "../server/replies.js" */
/** @typedef {Pick<import("../state/state.js").State, "answer" | "scenario" | "limit">} Moment */
/** @typedef {"trip" | "scenario" | "source" | "via" | "destination" | "time" | "more" | "limit"} Action */
/**
 * @typedef {object} Run
 * @property {Action} action
 * @property {Answer["stages"]} stages Of the answer that the last change to the trip brought.
 * @property {boolean} wasSearched That answer came from a directed search, as its DT graph was not ready.
 */
/** @typedef {"ran" | "kept" | "waiting" | "unused" | "skipped" | "building" | "too_large"} Part */

/** The browser's clock is blurred to as much as a millisecond, so stage 3 is repeated for this long. */
const ROUND_MS = 1;
const ROUNDS = 3;
const BATCH = 32;

/** @param {Waypoint[]} waypoints */
const places = (waypoints) =>
  waypoints.map(({ road_lat, road_lon, stop_s }) => `${road_lat},${road_lon},${stop_s}`).join(" ");

/** @param {Answer} answer */
const trafficOf = ({ depart, traffic }) => `${depart} ${traffic?.id}`;

/** @param {Answer} answer */
const limitsOf = ({ at_most, avoid, vehicle }) => JSON.stringify([at_most, avoid, vehicle]);

/**
 * @param {Moment} before
 * @param {Moment} now
 * @returns {Action | null} Null if nothing changed, as when a dragged marker is let go.
 */
function actionBetween(before, now) {
  if (!before.answer || !now.answer) return "trip";
  const [old, next] = [before.answer.waypoints, now.answer.waypoints];
  /** @type {(start: number, end?: number) => boolean} */
  const moved = (start, end) => places(old.slice(start, end)) !== places(next.slice(start, end));
  if (before.scenario !== now.scenario) return "scenario";
  if (moved(0, 1)) return moved(1) ? "trip" : "source";
  if (moved(1, -1)) return "via";
  if (moved(1)) return "destination";
  if (trafficOf(before.answer) !== trafficOf(now.answer)) return "time";
  if (limitsOf(before.answer) !== limitsOf(now.answer)) return "more";
  const isAsSure = before.answer.confidence === now.answer.confidence;
  return isAsSure && JSON.stringify(before.limit) === JSON.stringify(now.limit) ? null : "limit";
}

/**
 * @param {Run | null} run
 * @param {Moment} before
 * @param {Moment} now
 * @returns {Run | null}
 */
export function nextRun(run, before, now) {
  if (!now.answer) return null;
  const [action, { stages }] = [actionBetween(before, now), now.answer];
  if (run && action === "limit") return { ...run, action };
  // A DT graph that was building behind the answer may be done by now.
  if (run && !action) return run.stages.dt_graph_state === "ready" ? run : { ...run, stages };
  return { action: action ?? "trip", stages, wasSearched: stages.dt_graph_state !== "ready" };
}

/**
 * What each of the three stages did for the action.
 * @param {Run} run
 * @param {Answer} answer
 * @returns {Part[]}
 */
export function partsOf({ action, stages }, answer) {
  const { status } = answer;
  const graph = stages.dt_graph_cached || action === "limit" ? "kept" : "ran";
  // A partial front is searched again for each limit.
  const fresh = action === "limit" && !isPartial(answer) ? "kept" : "ran";
  return [
    isBudgeted(answer) ? "unused" : stages.dt_graph_state === "ready" ? graph : stages.dt_graph_state,
    status === "source_only" ? "waiting" : fresh,
    status === "ok" ? "ran" : "waiting",
  ];
}

/**
 * The time of stage 3 on this front: its mean in the round that the rest of the machine disturbed least.
 * @param {Cost[]} front
 * @param {import("../limit/limit.js").Limit} limit
 */
export function timeSelection(front, limit) {
  const means_ms = Array.from({ length: ROUNDS }, () => {
    const began = performance.now();
    // The picks are kept, so that the engine cannot leave the work out.
    const picks = [];
    do for (let count = 0; count < BATCH; count++) picks.push(chosenIndex(front, limit));
    while (performance.now() - began < ROUND_MS);
    return (performance.now() - began) / picks.length;
  });
  return Math.min(...means_ms);
}
