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
      drawTradeOff({ front: answer.front, limit, preview, overlays, journey: journeyOf(state) });
  });
  store.watch(["stale"], ({ stale }) => result.setAttribute("aria-busy", `${stale}`));
  addAnswerLine(["answer", "limit"], warningsLine);
}

/** @param {import("../state/state.js").State} state */
function journeyOf({ answer }) {
  const { depart, arrive, time_zone, confidence } = answer ?? {};
  if (!depart || !time_zone || !confidence) return null;
  return { moment: arrive ?? depart, isArrival: Boolean(arrive), time_zone, confidence };
}
