import { find } from "../ui/dom.js";
import { createTradeOff } from "./trade-off.js";

/**
 * The answer, the chart and the slider, while the trip has a route.
 * @param {import("../app.js").App} app
 */
export function addResult({ store, draw }) {
  const result = find("#result");
  const drawTradeOff = createTradeOff(result, store.set);
  draw(["answer", "limit", "preview", "chartOverlays"], ({ answer, limit, preview, chartOverlays }) => {
    result.hidden = !answer?.front.length;
    if (answer?.front.length) drawTradeOff({ front: answer.front, limit, preview, overlays: chartOverlays });
  });
  store.watch(["stale"], ({ stale }) => result.setAttribute("aria-busy", `${stale}`));
}
