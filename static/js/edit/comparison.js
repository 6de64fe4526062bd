/** Before and after: both routes on the map, both fronts on the chart, and one sentence. */

import { neededSeconds } from "../limit/selection.js";
import { pane } from "../map/panes.js";
import { staircase } from "../panel/chart.js";
import { routeLine } from "../server/polyline.js";
import { t } from "../text/catalogue.js";
import { formatCount, formatDistance, formatRouteTime } from "../text/format.js";
import { find, h, svg } from "../ui/dom.js";
import { compareFronts, verdict } from "./verdict.js";

/** @import { State } from "../state/state.js" */

/** @type {(keyof State)[]} */
const KEYS = ["before", "cannotCompare", "answer", "limit"];

/** @param {State} state */
function comparisonOf({ before, answer, limit }) {
  return before && answer && compareFronts(before.answer.front, answer.front, limit);
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addComparison(app, editor, drawer) {
  const [inPanel, inDrawer] = [sentence(editor), sentence(editor)];
  app.addAnswerLine(KEYS, inPanel);
  // On a phone the drawer covers the panel.
  app.draw(KEYS, (state) => find("#edit-verdict", drawer).replaceChildren(inDrawer(state) ?? ""));
  editor.watch(["compared"], () => [inPanel, inDrawer].forEach((write) => write(app.store.get())));

  app.addChartOverlay(KEYS, (state) => {
    const front = state.before?.answer.front;
    const was = comparisonOf(state)?.was;
    if (!front?.length) return null;
    return {
      costs: front,
      draw: (scales) => [
        staircase("stairs-before", front, scales, scales.high_s),
        was
          ? svg("circle", {
              class: "before",
              cx: scales.x(neededSeconds(was)),
              cy: scales.y(was.distance_m),
              r: 5,
            })
          : null,
      ],
    };
  });
  addBeforeRoute(app);
  addWarnings(app, editor);
}

/**
 * The verdict again under the label of the edits, since in a low window the panel's end is out of view.
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 */
export function addCost(app, editor) {
  const [line, write] = [h("p", { id: "edit-cost", "aria-hidden": "true" }), sentence(editor)];
  line.dataset.modes = "trip";
  find("#edit-label").after(line);
  function draw() {
    const words = write(app.store.get());
    line.textContent = words instanceof Element ? (words.querySelector("strong")?.textContent ?? "") : words;
  }
  app.draw(KEYS, draw);
  editor.watch(["compared"], draw);
}

/**
 * Returns a writer that keeps its last words, dimmed, while the two answers are out of step.
 * @param {import("./editor.js").Editor} editor
 */
function sentence(editor) {
  const element = h("span", { class: "edit-verdict" });
  return (/** @type {State} */ state) => {
    const [{ before }, comparison] = [state, comparisonOf(state)];
    if (!before || !comparison) return state.cannotCompare ? t("edit.before.refused") : null;
    element.classList.toggle("outdated", !before.isCurrent);
    if (!before.isCurrent) return element;
    const { was } = comparison;
    const name = before.name ?? t(before.isUnedited ? "edit.before.unedited" : "edit.before.other");
    const figures = was && { distance: formatDistance(was.distance_m), time: formatRouteTime(was) };
    const legend = t(figures ? "edit.before.route" : "edit.before.none", { name, ...figures });
    const { headline, warning } = unmatchedWords(name, editor.get().compared);
    element.replaceChildren(
      h("strong", {}, headline ?? verdict(comparison)),
      " ",
      h("span", { class: "note" }, legend),
    );
    if (warning) element.append(h("span", { class: "edit-warning" }, warning));
    return element;
  };
}

/**
 * What to say if all, or some, of the compared scenario's edits match no road.
 * @param {string} name
 * @param {import("./editor.js").EditorState["compared"]} compared
 */
function unmatchedWords(name, compared) {
  if (!compared?.unmatched.length) return {};
  const [count, all] = [compared.unmatched.length, compared.edit_count].map(formatCount);
  return count === all
    ? { headline: t("edit.before.unmatched.all", { name }) }
    : { warning: t("edit.before.unmatched.some", { name, count, all }) };
}

/** @param {import("../app.js").App} app */
function addBeforeRoute({ store, map }) {
  const renderer = L.svg({ pane: pane(map, "before"), padding: 0.3 });
  const parts = ["route-before-casing", "route-before"].map((className) =>
    L.polyline([], { renderer, className, interactive: false }).addTo(map),
  );
  /** @type {unknown} */
  let shown = null;
  store.watch(KEYS, (state) => {
    const was = state.before?.isCurrent ? comparisonOf(state)?.was : null;
    if (was === shown) return;
    shown = was;
    const line = was && state.before ? routeLine(was, state.before.answer.lines) : [];
    for (const part of parts) part.setLatLngs(line);
  });
}

/**
 * Edits that do nothing here are told in the panel, as the drawer may be closed.
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 */
function addWarnings({ store, addAnswerLine }, editor) {
  const unmatched = h("button", {
    type: "button",
    class: "edit-warning",
    onclick() {
      editor.set({ tab: "roads" });
      store.set({ drawer: "edit" });
    },
  });
  addAnswerLine([], () => unmatched);
  editor.draw(["overview"], ({ overview }) => {
    const count = overview?.unmatched_count ?? 0;
    unmatched.textContent = t(count === 1 ? "edit.unmatched.one" : "edit.unmatched.many", {
      count: formatCount(count),
    });
    unmatched.parentElement?.toggleAttribute("hidden", !count);
  });
  const onclick = () => store.set({ scenario: null });
  addAnswerLine(["problem"], ({ problem }) =>
    problem?.code === "unknown_scenario"
      ? h("button", { type: "button", class: "button primary", onclick }, t("edit.goOn"))
      : null,
  );
}
