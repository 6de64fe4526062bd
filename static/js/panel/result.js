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
  draw(["answer", "limit", "preview", "chartOverlays"], (state) => {
    const { answer, limit, preview, chartOverlays: overlays } = state;
    result.hidden = !answer?.front.length;
    if (answer?.front.length)
      drawTradeOff({
        front: answer.front,
        partial: partialOf(answer),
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

/** @param {import("../server/replies.js").Answer} answer */
function partialOf(answer) {
  return isPartial(answer) ? (answer.front_is_given_up ? "given_up" : "filling") : null;
}

/** @param {import("../state/state.js").State} state */
function journeyOf({ answer }) {
  const { depart, arrive, time_zone, confidence } = answer ?? {};
  if (!depart || !time_zone || !confidence) return null;
  return { moment: arrive ?? depart, isArrival: Boolean(arrive), time_zone, confidence };
}
