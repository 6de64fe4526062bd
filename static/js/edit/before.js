/** Keeps the state's `before` in step: the same trip without edits, or under the scenario to compare with. */

import { atConfidence } from "../limit/chance.js";
import { isPartial } from "../limit/selection.js";
import { fetchAnswer, request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { atAnswersDeparture } from "../state/arrival.js";
import { setOption } from "../state/state.js";
import { dependsOnConfidence, TIME_KEYS } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";

/** @import { Answer } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./editor.js").Editor} editor
 */
export function followBefore(store, editor) {
  /** @type {{question: State, answer: Answer | null} | null} */
  let known = null;
  /** @type {State | null} */
  let asked = null;

  const requests = latestOnly((/** @type {State} */ trip, signal) => fetchAnswer(trip, { signal }), {
    onReply: (answer, { question }) => learn(question, answer),
    onProblem(problem, { current }) {
      if (!current || !asked || problem.retry_ms !== null) return;
      // A scenario that is gone cannot be compared with. Any other trouble the trip itself reports.
      if (problem.code === "unknown_scenario") store.set(setOption(store.get(), "compare", null));
      else learn(asked, null);
    },
  });

  /**
   * @param {State} question
   * @param {Answer | null} answer
   */
  function learn(question, answer) {
    known = { question, answer };
    update();
  }

  /** @param {State} wanted */
  function ask(wanted) {
    // With an arrival, the departure to compare at comes with the trip's own answer.
    if (!(wanted.arrive && wanted.pending) && !isSameTrip(asked, wanted)) requests.ask((asked = wanted));
  }

  function update() {
    const state = atAnswersDeparture(store.get());
    const wanted = { ...state, scenario: state.options.compare ?? null };
    if (wanted.scenario === state.scenario || !hasTrip(state)) {
      // The answer on screen is the "before" of the next edit, which then needs no second request.
      if (isAnsweredWhole(state)) known = { question: state, answer: state.answer };
      requests.cancel();
      asked = null;
      store.set({ cannotCompare: false });
      return show(null);
    }
    const isKnown = isSameTrip(known?.question, wanted);
    store.set({ cannotCompare: isKnown && !known?.answer });
    if (!isKnown) ask(wanted);
    if (!isKnown || state.pending) return show(state.before && { ...state.before, isCurrent: false });
    show(beforeOf(knownAt(state.confidence), wanted.scenario));
  }

  /** @param {number} confidence */
  function knownAt(confidence) {
    if (known?.answer) known.answer = atConfidence(known.answer, confidence);
    return known?.answer;
  }

  /**
   * @param {Answer | null | undefined} answer
   * @param {string | null} scenario
   */
  function beforeOf(answer, scenario) {
    const name = editor.nameOf(scenario);
    return answer ? { answer, name, isUnedited: !scenario, isCurrent: true } : null;
  }

  /** @param {State["before"]} before */
  function show(before) {
    const shown = store.get().before;
    const keys = /** @type {const} */ (["answer", "name", "isCurrent"]);
    if (keys.some((key) => shown?.[key] !== before?.[key])) store.set({ before });
  }

  store.watch(
    ["networkInfo", "scenario", "points", "more", "options", "pending", "problem", "confidence"],
    update,
  );
  editor.watch(["saved", "chosenNames"], update);
  followFit(store, editor);
}

/**
 * Keeps the editor's `compared` in step: which edits of the scenario to compare with match no road here.
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./editor.js").Editor} editor
 */
function followFit(store, editor) {
  const requests = latestOnly(
    (/** @type {{network: string | null, scenario: string}} */ scope) => request("api/v1/scenario", scope),
    {
      onReply: (compared, { current }) => current && editor.set({ compared }),
      // The comparison's own request meets the same trouble, and reports it.
      onProblem() {},
    },
  );
  let asked = "";
  store.watch(["networkInfo", "options"], ({ networkInfo, network, options }) => {
    const wanted = networkInfo && options.compare ? `${networkInfo.name} ${options.compare}` : "";
    if (wanted === asked) return;
    asked = wanted;
    editor.set({ compared: null });
    if (wanted) requests.ask({ network, scenario: options.compare });
    else requests.cancel();
  });
}

/** @param {State} state */
function isAnsweredWhole({ pending, answer }) {
  return !pending && answer && !isPartial(answer);
}

/** @param {State} state */
function hasTrip({ points, networkInfo, problem }) {
  return points.length >= 2 && networkInfo && !problem;
}

/**
 * @param {ReturnType<typeof atAnswersDeparture> | null | undefined} one
 * @param {ReturnType<typeof atAnswersDeparture>} other
 */
function isSameTrip(one, other) {
  return (
    one?.points === other.points &&
    one.scenario === other.scenario &&
    one.more === other.more &&
    one.networkInfo === other.networkInfo &&
    TIME_KEYS.every((key) => one[key] === other[key]) &&
    one.lead_s === other.lead_s &&
    (!dependsOnConfidence(one) || one.confidence === other.confidence)
  );
}

/**
 * The choice of what to compare with. The link holds its id, so that a later save does not change it.
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addCompareChoice(store, editor, drawer) {
  const choice = /** @type {HTMLSelectElement} */ (find("#edit-compare", drawer));
  function draw() {
    const chosen = store.get().options.compare ?? "";
    const options = [{ id: "", name: t("edit.before.unedited") }, ...editor.get().saved];
    if (!options.some(({ id }) => id === chosen)) options.push({ id: chosen, name: t("edit.before.other") });
    choice.replaceChildren(...options.map(({ id, name }) => h("option", { value: id }, name)));
    const name = editor.nameOf(chosen);
    choice.selectedIndex = options.findIndex((each) => each.id === chosen && (!name || each.name === name));
  }
  choice.addEventListener("change", () => {
    const [{ value: id, text }] = choice.selectedOptions;
    store.set(setOption(store.get(), "compare", id || null));
    editor.chooseName({ id, name: text });
  });
  editor.draw(["saved", "chosenNames"], draw);
  store.watch(["options"], draw);
}
