/** Keeps something that the server derives from a trip in step with it, for as long as it is wanted. */

import { request, sourceParameters } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { Problem } from "../server/replies.js";
import { drivingParameters } from "../state/more.js";
import { asAnswered } from "../state/times.js";
import { fetchHalves, unpackHalves } from "./halves.js";

/** @import { Point } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */
/** @typedef {"noTrip" | "budgeted" | "windows" | "partial" | "working" | "building" | "too_large" | "failed"} Lack Each has a text `overlay.LACK`. */

/** Well within the time after which the server gives up a DT graph that no one asks for. */
const POLL_MS = 500;

/**
 * Ask about the DT graph of a source. One that is still being built is a passing Problem.
 * @param {string} name The endpoint.
 * @param {State} state
 * @param {Point} source
 * @param {string[][]} parameters
 */
export async function askDtGraph(name, state, source, parameters = []) {
  const reply = await request(`page/insight/${name}`, state, [
    ...sourceParameters(asAnswered(state), source),
    ...parameters,
  ]);
  if (reply.state !== "ready")
    throw new Problem(reply.state, "", reply.state === "building" ? POLL_MS : null);
  if (!state.networkInfo) throw new Error("A DT graph was asked for without a network");
  return {
    ...reply,
    halves: reply.halves ? unpackHalves(reply.halves) : await fetchHalves(state.networkInfo),
  };
}

/**
 * Questions are to be made from the state's answer, not its points. They then come after the trip's own
 * request, and never take from it the credit for building a DT graph.
 * @template Q
 * @template {object} R
 * @param {(question: Q, state: State) => Promise<R>} send
 * @param {(result: R | Lack) => void} show The last result stays until the next, so a drag does not flicker.
 * @returns {(question: Q | null, state: State, lack?: Lack) => void} Asking the same again does nothing.
 *   With no question, `lack` is shown.
 */
export function follow(send, show) {
  /** @type {{scope: string, question: string} | null} */
  let wanted = null;
  const requests = latestOnly(
    (/** @type {{question: Q, state: State, scope: string}} */ { question, state }) => send(question, state),
    {
      onReply: (reply, { question }) => question.scope === wanted?.scope && show(reply),
      onProblem({ code }, { current }) {
        if (current) show(code === "building" || code === "too_large" ? code : "failed");
      },
    },
  );
  return (question, state, lack = "noTrip") => {
    if (question === null) {
      wanted = null;
      requests.cancel();
      return show(lack);
    }
    const next = {
      scope: `${state.networkInfo?.version} ${state.scenario}`,
      question: JSON.stringify([
        question,
        state.answer?.depart,
        state.answer?.traffic?.id,
        drivingParameters(state.more),
      ]),
    };
    if (next.scope === wanted?.scope && next.question === wanted.question) return;
    if (!wanted) show("working");
    wanted = next;
    requests.ask({ question, state, scope: next.scope });
  };
}

/**
 * The waypoints of the state's answer, as they were asked for.
 * @param {State} state
 * @returns {Point[]}
 */
export function answeredPoints({ answer }) {
  return answer?.waypoints.map(({ lat, lon, stop_s }) => ({ lat, lon, stop_s })) ?? [];
}
