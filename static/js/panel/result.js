import { isPartial } from "../limit/selection.js";
import { savingsLine } from "../savings/words.js";
import { followsArrival, shownDeparture } from "../state/arrival.js";
import { find } from "../ui/dom.js";
import { createTradeOff } from "./trade-off.js";
import { warningsLine } from "./warnings.js";

/**
 * The answer, the chart and the slider, while the trip has a route. Without one, the limit's field may stay.
 * @param {import("../app.js").App} app
 */
export function addResult({ store, draw, addAnswerLine }) {
  const result = find("#result");
  const drawTradeOff = createTradeOff(result, store.set);
  draw(["answer", "limit", "preview", "chartOverlays", "wholeFrontFailed", "gesture", "pending"], (state) => {
    const { answer, limit, preview, chartOverlays: overlays } = state;
    result.hidden = !answer?.front.length && !limitMayHelp(state);
    if (answer && !result.hidden)
      drawTradeOff({
        front: answer.front,
        partial: partialOf(state),
        limit,
        preview,
        overlays,
        journey: journeyOf(state),
      });
  });
  store.watch(["stale"], ({ stale }) => result.setAttribute("aria-busy", `${stale}`));
  addAnswerLine(["answer", "limit", "rates"], savingsLine);
  addAnswerLine(["answer", "limit"], warningsLine);
}

/** @param {import("../state/state.js").State} state */
function partialOf({ answer, wholeFrontFailed }) {
  return isPartial(answer) ? (wholeFrontFailed ? "given_up" : "filling") : null;
}

/** @param {import("../state/state.js").State} state */
function journeyOf(state) {
  const depart = shownDeparture(state);
  const { arrive = null, time_zone, confidence } = state.answer ?? {};
  if (!depart || !time_zone || !confidence) return null;
  return { depart, arrive, movesWithLimit: followsArrival(state), time_zone, confidence };
}

/**
 * Whether the time limit may be part of what leaves no route, or of its remedy.
 * @param {import("../state/state.js").State} state
 */
function limitMayHelp(state) {
  const { answer } = state;
  if (!answer || answer.status === "source_only") return false;
  return Boolean(answer.vehicle || answer.late) || followsArrival(state);
}
