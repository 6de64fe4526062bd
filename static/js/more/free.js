/** The free front: the same trip with no more limits. It lies faint on the chart, and scales the sliders. */

import { atConfidence } from "../limit/chance.js";
import { isPartial } from "../limit/selection.js";
import { staircase } from "../panel/chart.js";
import { PLOT } from "../panel/chart-frame.js";
import { fetchAnswer } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { atAnswersDeparture } from "../state/arrival.js";
import { hasMore, NO_MORE } from "../state/more.js";
import { dependsOnConfidence, TIME_KEYS } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { svg } from "../ui/dom.js";

/** @import { State } from "../state/state.js" */

const TRIP_KEYS = /** @type {const} */ (["networkInfo", "scenario", "points", ...TIME_KEYS]);

/**
 * It is asked for after the trip's own answer, and only while the fold is open or a limit is on.
 * @param {import("../app.js").App} app
 * @param {import("./index.js").Fold} fold
 */
export function followFreeFront({ store, addChartOverlay }, fold) {
  /** @type {State | null} */
  let asked = null;
  const requests = latestOnly(
    (/** @type {State} */ state, signal) =>
      fetchAnswer({ ...state, more: NO_MORE }, { hurryFor: state.limit, withUses: true, signal }),
    { onReply: (free, { current }) => current && store.set({ free }), onProblem() {} },
  );

  function update() {
    const state = atAnswersDeparture(store.get());
    // What the route on screen uses is read from here, and a partial front has it for one limit only.
    const isOutrun = isPartial(state.free) && !hasMore(state.more) && asked?.limit !== state.limit;
    if (asked && (isOutrun || !isSameTrip(asked, state))) {
      asked = null;
      requests.cancel();
      store.set({ free: null });
    }
    const isWanted = (fold.get().isOpen || hasMore(state.more)) && state.points.length > 1;
    if (isWanted && !asked && state.answer && !state.pending && !state.gesture) requests.ask((asked = state));
  }

  store.watch([...TRIP_KEYS, "answer", "limit", "pending", "gesture"], update);
  fold.watch(["isOpen"], update);

  addChartOverlay(["free", "more", "confidence"], ({ free, more, confidence }) => {
    if (!free || isPartial(free) || !hasMore(more)) return null;
    const { front } = atConfidence(free, confidence);
    return {
      costs: front,
      draw: (scales) => [staircase("stairs-free", front, scales, scales.high_s), key()],
    };
  });
}

/** It stands in the corner that no front reaches: short and quick. */
function key() {
  return svg(
    "g",
    { transform: `translate(${PLOT.left + 6} ${PLOT.bottom - 9})` },
    svg("path", { class: "free-key", d: "M0 0h12" }),
    svg("text", { x: 16, y: 3.5 }, t("more.free")),
  );
}

/**
 * @param {ReturnType<typeof atAnswersDeparture>} one
 * @param {ReturnType<typeof atAnswersDeparture>} other
 */
function isSameTrip(one, other) {
  return (
    TRIP_KEYS.every((key) => one[key] === other[key]) &&
    one.lead_s === other.lead_s &&
    (!dependsOnConfidence(one) || one.confidence === other.confidence)
  );
}
