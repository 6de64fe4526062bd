/** Keeps the state's network and answer in step with what the state asks for. */

import { atConfidence } from "../limit/chance.js";
import { isPartial } from "../limit/selection.js";
import { latestOnly } from "../server/latest.js";
import { atAnswersDeparture, fetchInTime, movesDeparture } from "./arrival.js";
import { dependsOnConfidence, TIME_KEYS } from "./times.js";

/** @import { Answer, NetworkInfo } from "../server/replies.js" */
/** @import { PageStore, State } from "./state.js" */
/** @typedef {typeof import("../server/api.js").fetchAnswer} FetchAnswer */

/**
 * @param {PageStore} store
 * @param {(state: State) => Promise<NetworkInfo>} fetchNetwork
 */
export function followNetwork(store, fetchNetwork) {
  const requests = latestOnly(fetchNetwork, {
    onReply(networkInfo, { current }) {
      const isNew = networkInfo.version !== store.get().networkInfo?.version;
      if (current && isNew) store.set({ networkInfo, problem: null });
    },
    onProblem: (problem) => store.get().networkInfo || store.set({ problem }),
  });
  store.watch(["network"], (state) => {
    store.set({ networkInfo: null, answer: null, problem: null, preview: null });
    requests.ask(state);
  });

  // A server that comes back may have been started on other roads.
  let wasGone = false;
  store.watch(["problem"], (state) => {
    const isGone = state.problem?.code === "server_gone";
    if (wasGone && !isGone) requests.ask(state);
    wasGone = isGone;
  });
}

const TRIP_KEYS = /** @type {const} */ (["networkInfo", "scenario", "points", "more", ...TIME_KEYS]);
const NO_ANSWER = { answer: null, stale: false, preview: null };

/**
 * Keep `answer` that of the trip. The route for the present limit comes first, and the whole front after it.
 * @param {PageStore} store
 * @param {FetchAnswer} fetchAnswer
 */
export function followTrip(store, fetchAnswer) {
  followLimitsRoute(store, fetchAnswer);
  followWholeFront(store, fetchAnswer);
}

/**
 * Ask in a hurry for each new trip, and for each new limit while the front is partial.
 * @param {PageStore} store
 * @param {FetchAnswer} fetchAnswer
 */
function followLimitsRoute(store, fetchAnswer) {
  const requests = latestOnly(
    (/** @type {State} */ state, signal) =>
      fetchInTime(fetchAnswer, state, { hurryFor: state.limit, signal }),
    {
      // In mid-drag every reply is a step behind; showing it is what makes the route follow.
      isStillOfUse(question) {
        const state = store.get();
        return state.gesture && question.points !== state.points && differOnlyByDragging(question, state);
      },
      onLate: () => store.set({ stale: true }),
      onProblem(problem, { current }) {
        store.set({ ...NO_ANSWER, problem, pending: !current || problem.retry_ms !== null });
      },
      onReply(reply, { question, current, late }) {
        const state = store.get();
        if (
          isPartial(reply) &&
          (question.limit !== state.limit || question.confidence !== state.confidence)
        ) {
          requests.ask(state);
          if (differOnlyByDragging(question, state)) show(store, reply, { pending: true, stale: true });
        } else if (current) show(store, reply, { pending: false, stale: false });
        else if (differOnlyByDragging(question, state)) show(store, reply, { pending: true, stale: late });
      },
    },
  );

  watchTrip(store, (state) => {
    if (state.networkInfo && state.points.length) {
      requests.ask(state);
      store.set({ pending: true });
    } else store.set({ ...NO_ANSWER, pending: false, problem: state.networkInfo ? null : state.problem });
  });
  store.watch(["confidence"], ({ answer, confidence }) => {
    if (answer) store.set({ answer: atConfidence(answer, confidence) });
  });
  store.watch(["limit", "confidence"], (state) => {
    if (!isPartial(state.answer)) return;
    requests.ask(state);
    store.set({ pending: true, stale: true });
  });
  store.watch(["pending"], ({ pending }) => pending || requests.cancel());
}

/**
 * Fetch the rest of a partial front, once for each trip, when that is at rest.
 * @param {PageStore} store
 * @param {FetchAnswer} fetchAnswer
 */
function followWholeFront(store, fetchAnswer) {
  let isAsked = false;
  const requests = latestOnly((/** @type {State} */ state, signal) => fetchAnswer(state, { signal }), {
    onReply: (reply, { current }) => current && show(store, reply, { pending: false, stale: false }),
    onProblem({ code }, { current }) {
      if (!current || code === "server_busy") return;
      requests.cancel();
      store.set({ wholeFrontFailed: true });
    },
  });

  watchTrip(store, () => {
    requests.cancel();
    isAsked = false;
    store.set({ wholeFrontFailed: false });
  });
  store.watch(["pending", "gesture"], (state) => {
    if (state.pending || state.gesture) return;
    if (!isPartial(state.answer)) requests.cancel();
    else if (!isAsked) requests.ask(atAnswersDeparture(state));
    isAsked = isPartial(state.answer);
  });
}

/**
 * Call `react` now, and whenever the trip needs a new front.
 * @param {PageStore} store
 * @param {(state: State) => void} react
 */
function watchTrip(store, react) {
  /** @type {State | undefined} */
  let last;
  store.watch([...TRIP_KEYS, "confidence", "limit", "gesture"], (state) => {
    const keys = dependsOnConfidence(state) ? [...TRIP_KEYS, /** @type {const} */ ("confidence")] : TRIP_KEYS;
    const asked = last;
    if (!asked || keys.some((key) => state[key] !== asked[key]) || movesDeparture(asked, state))
      react((last = state));
  });
}

/**
 * @param {PageStore} store
 * @param {Answer} reply
 * @param {Pick<State, "pending" | "stale">} freshness
 */
function show(store, reply, freshness) {
  store.set({
    answer: atConfidence(reply, store.get().confidence),
    problem: null,
    preview: null,
    ...freshness,
  });
}

/**
 * Whether only a marker or a limit has moved.
 * @param {State} one
 * @param {State} other
 */
function differOnlyByDragging(one, other) {
  return (
    one.network === other.network &&
    one.scenario === other.scenario &&
    TIME_KEYS.every((key) => one[key] === other[key]) &&
    one.points.length === other.points.length
  );
}
