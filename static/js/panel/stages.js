/** The line that tells of the DT graph, and follows it while it builds in the background. */

import { fetchAnswer } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { isBudgeted } from "../state/more.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatCount, formatMilliseconds } from "../text/format.js";

/** @import { Answer } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/** The server gives up a build that nobody has asked about for two seconds. */
const POLL_MS = 250;
const MOST_LEGS = 3;
const UNREADY = /** @type {const} */ (["building", "too_large"]);

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} line
 */
export function addStagesLine({ store, draw }, line) {
  draw(["answer"], ({ answer }) => (line.textContent = answer ? describe(answer) : ""));
  // A finished graph is of interest only beside How it works.
  store.watch(["answer", "drawer"], ({ answer, drawer }) => {
    line.hidden = !UNREADY.some((state) => state === answer?.stages.dt_graph_state) && drawer !== "explain";
  });

  /** @param {State} state */
  const askAboutSources = (state) =>
    Promise.all(sourcesOf(state).map((point) => fetchAnswer({ ...asAnswered(state), points: [point] })));
  const polls = latestOnly(askAboutSources, {
    onProblem: () => polls.cancel(),
    onReply(sources, { question: { answer } }) {
      if (!answer || answer !== store.get().answer) return;
      store.set({ answer: { ...answer, stages: { ...answer.stages, ...total(sources) } } });
    },
  });
  let timer = 0;
  store.watch(["answer", "pending", "gesture"], (state) => {
    clearTimeout(timer);
    const standing = state.pending || isBudgeted(state.answer) ? null : state.answer?.stages.dt_graph_state;
    if (standing === "building") timer = setTimeout(() => polls.ask(state), POLL_MS);
    // The answer came first. Asking about its source has the graph built behind it.
    if (standing === "skipped" && !state.gesture) polls.ask(state);
  });
}

/**
 * Each leg starts at a source of its own. A day of stops has too many, and its later legs meet other traffic.
 * @param {State} state
 */
function sourcesOf({ points }) {
  return points.slice(0, points.length - 1 > MOST_LEGS ? 1 : Math.max(points.length - 1, 1));
}

/** @param {Answer[]} sources */
function total(sources) {
  const all = sources.map((source) => source.stages);
  const states = all.map((stages) => stages.dt_graph_state);
  return {
    dt_nodes: all.reduce((sum, stages) => sum + stages.dt_nodes, 0),
    dt_graph_ms: all.reduce((sum, stages) => sum + stages.dt_graph_ms, 0),
    dt_graph_state: UNREADY.find((state) => states.includes(state)) ?? /** @type {const} */ ("ready"),
  };
}

/** @param {Answer} answer */
function describe(answer) {
  if (isBudgeted(answer)) return t("stages.budgeted");
  const { stages } = answer;
  const figures = { count: formatCount(stages.dt_nodes), time: formatMilliseconds(stages.dt_graph_ms) };
  if (stages.dt_graph_state !== "ready") return t(`stages.${stages.dt_graph_state}`, figures);
  return t(stages.dt_graph_cached ? "stages.reused" : "stages.built", figures);
}
