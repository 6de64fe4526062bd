/** Keeps the state's network and answer in step with what the state asks for. */

import { atConfidence } from "../limit/chance.js";
import { isPartial } from "../limit/selection.js";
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
 * The present limits are answered first. Where that leaves the front partial, the rest is fetched behind it.
 * @param {PageStore} store
 * @param {typeof import("../server/api.js").fetchAnswer} fetchAnswer
 */
export function followTrip(store, fetchAnswer) {
  const nothing = { answer: null, stale: false, preview: null };
  /** @type {"unasked" | "asked" | "given_up"} */
  let filling = "unasked";

  const requests = latestOnly(
    (/** @type {State} */ state, signal) => fetchAnswer(state, { hurryFor: state.limit, signal }),
    {
      // In mid-drag every reply is a step behind; showing it is what makes the route follow.
      isStillOfUse(question) {
        const state = store.get();
        return state.gesture && question.points !== state.points && differOnlyByDragging(question, state);
      },
      onLate: () => store.set({ stale: true }),
      onProblem(problem, { current }) {
        store.set({ ...nothing, problem, pending: !current || problem.retry_ms !== null });
      },
      onReply(reply, { question, current, late }) {
        const state = store.get();
        if (!current && !differOnlyByDragging(question, state)) return;
        const isForOtherLimit =
          isPartial(reply) && (question.limit !== state.limit || question.confidence !== state.confidence);
        if (isForOtherLimit) requests.ask(state);
        if (current && !isPartial(reply)) fills.cancel();
        show(reply, { pending: !current || isForOtherLimit, stale: (late && !current) || isForOtherLimit });
      },
    },
  );
  const fills = latestOnly((/** @type {State} */ state, signal) => fetchAnswer(state, { signal }), {
    onReply(reply, { current }) {
      if (!current) return;
      requests.cancel();
      show(reply, { pending: false, stale: false });
    },
    onProblem({ code }, { current }) {
      if (!current || code === "server_busy") return;
      fills.cancel();
      filling = "given_up";
      const { answer } = store.get();
      if (answer) show(answer, {});
    },
  });

  /**
   * @param {Answer} reply
   * @param {Partial<State>} standing
   */
  function show(reply, standing) {
    const noted = filling === "given_up" && isPartial(reply) ? { ...reply, front_is_given_up: true } : reply;
    store.set({
      answer: atConfidence(noted, store.get().confidence),
      problem: null,
      preview: null,
      ...standing,
    });
  }

  /** @param {State} state */
  function ask(state) {
    fills.cancel();
    filling = "unasked";
    if (state.networkInfo && state.points.length) {
      requests.ask(state);
      store.set({ pending: true });
    } else {
      requests.cancel();
      store.set({ ...nothing, pending: false, problem: state.networkInfo ? null : state.problem });
    }
  }
  store.watch(["networkInfo", "scenario", "points", "more", ...TIME_KEYS], ask);
  store.watch(["confidence"], (state) => {
    if (!state.answer) return;
    store.set({ answer: atConfidence(state.answer, state.confidence) });
    // To be surer of an arrival is to leave earlier, in what may be other traffic.
    if (state.arrive) ask(store.get());
  });
  store.watch(["limit", "confidence"], (state) => {
    if (!isPartial(state.answer)) return;
    requests.ask(state);
    store.set({ pending: true, stale: true });
  });
  store.watch(["pending", "gesture"], (state) => {
    if (state.pending || state.gesture || filling !== "unasked" || !isPartial(state.answer)) return;
    filling = "asked";
    fills.ask(state);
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
