/** Keeps the state's network and answer in step with what the state asks for. */

import { atConfidence } from "../limit/chance.js";
import { latestOnly } from "../server/latest.js";
import { TIME_KEYS } from "./times.js";

/** @import { Answer, NetworkInfo } from "../server/replies.js" */
/** @import { PageStore, State } from "./state.js" */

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

/**
 * @param {PageStore} store
 * @param {(state: State) => Promise<Answer>} fetchAnswer
 */
export function followTrip(store, fetchAnswer) {
  const nothing = { answer: null, stale: false, preview: null };
  const requests = latestOnly(fetchAnswer, {
    onLate: () => store.set({ stale: true }),
    onProblem(problem, { current }) {
      store.set({ ...nothing, problem, pending: !current || problem.retry_ms !== null });
    },
    onReply(reply, { question, current, late }) {
      // In mid-drag every reply is a step behind; showing it is what makes the route follow.
      if (!current && !differOnlyInPosition(question, store.get())) return;
      const answer = atConfidence(reply, store.get().confidence);
      store.set({ answer, pending: !current, stale: late && !current, problem: null, preview: null });
    },
  });
  /** @param {State} state */
  function ask(state) {
    if (state.networkInfo && state.points.length) {
      requests.ask(state);
      store.set({ pending: true });
    } else {
      requests.cancel();
      store.set({ ...nothing, pending: false, problem: state.networkInfo ? null : state.problem });
    }
  }
  store.watch(["networkInfo", "scenario", "points", ...TIME_KEYS], ask);
  store.watch(["confidence"], (state) => {
    if (!state.answer) return;
    store.set({ answer: atConfidence(state.answer, state.confidence) });
    // To be surer of an arrival is to leave earlier, in what may be other traffic.
    if (state.arrive) ask(store.get());
  });
}

/**
 * @param {State} one
 * @param {State} other
 */
function differOnlyInPosition(one, other) {
  return (
    one.network === other.network &&
    one.scenario === other.scenario &&
    TIME_KEYS.every((key) => one[key] === other[key]) &&
    one.points.length === other.points.length
  );
}
