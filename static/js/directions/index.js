/** The Directions drawer. It asks the server only while it is open. */

import { isTooTight, routeToDrive } from "../limit/limit.js";
import { fetchSteps } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatDistance, formatEstimate, formatRouteTime } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { createHighlight } from "./highlight.js";
import { stepButtons } from "./steps.js";

/** @import { Route, Step } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */
/** @typedef {{route: Route, steps: Step[]} | string} Content The directions, or the key of a text. */

export { texts } from "./texts.js";
export const icon = "M12 2.5l9.5 9.5-9.5 9.5L2.5 12zM9 15v-4h6m-2-2.2l2.2 2.2-2.2 2.2";

/**
 * The route to describe, or the key of the text that says why there is none.
 * @param {State} state
 * @returns {Route | string}
 */
function subject({ answer, limit }) {
  return answer?.front.length ? routeToDrive(answer.front, limit) : "directions.noTrip";
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const { store, camera, draw } = app;
  const [summary, list] = [find("p", drawer), find("ol", drawer)];
  const highlight = createHighlight(app);
  /** @type {Route | string | null} */
  let wanted = null;
  /** @type {Content} */
  let shown = "directions.working";

  const requests = latestOnly(
    (/** @type {{state: State, route: Route}} */ { state, route }) => fetchSteps(asAnswered(state), route),
    {
      onReply: (steps, { question: { route }, current }) =>
        current && show(steps ? { route, steps } : "directions.failed"),
      onProblem: (_, { current }) => current && show("directions.failed"),
    },
  );

  /** @param {Content} next */
  function show(next) {
    shown = next;
    highlight.show();
    list.setAttribute("aria-busy", "false");
    list.replaceChildren(...(typeof next === "string" ? [] : rows(next)));
    summarise();
  }

  function summarise() {
    const isLate = typeof shown !== "string" && shown.route === wanted && isTooTight(store.get());
    summary.className = isLate ? "complaint" : "note";
    const words = typeof shown === "string" ? t(shown) : summaryOf(shown.route, isLate);
    // A screen reader should hear it once, however far the slider moves.
    if (summary.textContent !== words) summary.textContent = words;
  }

  /** @param {{route: Route, steps: Step[]}} directions */
  function rows({ route, steps }) {
    return stepButtons(steps, route.allow_s !== undefined).map((button, index) => {
      const step = steps[index];
      button.onpointerenter = () => highlight.show(step);
      // A tap ends by leaving, and its step should stay marked.
      button.onpointerleave = () => button.matches(":focus") || highlight.show();
      button.onfocus = () => highlight.reveal(step);
      button.onblur = () => highlight.show();
      button.onclick = () => highlight.zoomTo(step);
      return h("li", {}, button);
    });
  }

  draw([], () => show(shown));
  store.watch(["drawer"], (state) => state.drawer === "directions" && camera.revealTrip());
  store.watch(["drawer", "answer", "limit", "pending"], (state) => {
    const isOpen = state.drawer === "directions";
    const next = isOpen && !state.pending ? subject(state) : null;
    if (next === wanted && isOpen) return summarise();
    wanted = next;
    requests.cancel();
    if (!isOpen) return shown === "directions.working" || show("directions.working");
    if (typeof next === "string") return show(next);
    list.setAttribute("aria-busy", "true");
    if (next) requests.ask({ state, route: next });
  });
}

/**
 * @param {Route} route
 * @param {boolean} isLate
 */
function summaryOf(route, isLate) {
  const cost = { distance: formatDistance(route.distance_m), time: formatRouteTime(route) };
  if (!isLate) return t("directions.summary", cost);
  if (!route.allow_s) return t("directions.tooTight", cost);
  return t("directions.tooTightTimed", { ...cost, allow: formatEstimate(route.allow_s) });
}
