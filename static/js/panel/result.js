import { isPartial } from "../limit/selection.js";
import { savingsLine } from "../savings/words.js";
import { find } from "../ui/dom.js";
import { createTradeOff } from "./trade-off.js";
import { warningsLine } from "./warnings.js";

/**
 * The answer, the chart and the slider, while the trip has a route.
 * @param {import("../app.js").App} app
 */
export function addResult({ store, draw, addAnswerLine }) {
  const result = find("#result");
  const drawTradeOff = createTradeOff(result, store.set);
  draw(["answer", "limit", "preview", "chartOverlays", "wholeFrontFailed"], (state) => {
    const { answer, limit, preview, chartOverlays: overlays } = state;
    result.hidden = !answer?.front.length;
    if (answer?.front.length)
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
function journeyOf({ answer }) {
  const { depart, arrive, time_zone, confidence } = answer ?? {};
  if (!depart || !time_zone || !confidence) return null;
  return { moment: arrive ?? depart, isArrival: Boolean(arrive), time_zone, confidence };
}
