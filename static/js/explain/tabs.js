/** The three stages as tabs, each with whether the last action ran it and how long it took. */

import { t } from "../text/catalogue.js";
import { formatDecimal, formatMilliseconds } from "../text/format.js";
import { find } from "../ui/dom.js";
import { nextRun, partsOf, timeSelection } from "./runs.js";

/** @param {number} time_ms */
function formatBrief(time_ms) {
  if (time_ms >= 0.1) return formatMilliseconds(time_ms);
  return `${formatDecimal(Number((time_ms * 1000).toPrecision(2)), 3)}\u00a0${t("explain.microseconds")}`;
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function addTabs({ store, draw }, drawer) {
  const tabs = [...drawer.querySelectorAll(".stage-tabs label")];
  const sentence = find(".last-action", drawer);
  /** @type {import("./runs.js").Moment} */
  let before = store.get();
  /** @type {import("./runs.js").Run | null} */
  let run = null;

  store.watch(["answer", "limit"], (state) => {
    // A scenario counts from when its answer comes.
    const now = state.answer === before.answer ? { ...before, limit: state.limit } : state;
    run = nextRun(run, before, now);
    before = now;
  });

  draw(["answer", "limit", "drawer"], ({ answer, limit, drawer: open }) => {
    if (open !== "explain") return;
    const parts = run && answer ? partsOf(run, answer) : tabs.map(() => "waiting");
    const selection_ms = answer?.front.length ? timeSelection(answer.front, limit) : 0;
    const times_ms = [run?.stages.dt_graph_ms ?? 0, run?.stages.tree_ms ?? 0, selection_ms];
    tabs.forEach((tab, index) => {
      tab.setAttribute("data-part", parts[index]);
      find(".timing", tab).textContent = t(`explain.part.${parts[index]}`, {
        time: formatBrief(times_ms[index]),
      });
    });
    sentence.textContent = run && describe(run, parts);
  });
}

/**
 * @param {import("./runs.js").Run} run
 * @param {string[]} parts
 */
function describe({ action, wasSearched }, parts) {
  const ran = parts.flatMap((part, index) => (part === "ran" ? [index + 1] : []));
  const what = t(`explain.ran.${ran.length}`, {
    action: t(`explain.action.${action}`),
    a: ran[0],
    b: ran[1],
  });
  if (parts[0] === "unused") return parts[1] === "ran" ? `${what} ${t("explain.budgeted")}` : what;
  return wasSearched && parts[1] === "ran" ? `${what} ${t("explain.searched")}` : what;
}
