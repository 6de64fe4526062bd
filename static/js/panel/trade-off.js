/** The answer, the limit's controls and the chart. They need a front and a limit: no store, map or server. */

import { h } from "../ui/dom.js";
import { createAnswer } from "./answer.js";
import { createChart } from "./chart.js";
import { createLimitField } from "./limit-field.js";
import { createOffer } from "./offer.js";
import { createPlay } from "./play.js";
import { createSlider } from "./slider.js";

/** @import { Limit } from "../limit/limit.js" */
/** @import { Cost } from "../server/replies.js" */

/**
 * @typedef {object} TradeOff
 * @property {Cost[]} front If it is empty, only the limit's field shows.
 * @property {Limit} limit
 * @property {"filling" | "given_up" | null} [partial] `front` has only the fastest route and the limit's.
 * @property {Journey | null} [journey] Null on the speed limits.
 * @property {number | null} [preview]
 * @property {ChartOverlay[]} [overlays]
 */
/**
 * When the routes are driven.
 * @typedef {object} Journey
 * @property {string} depart
 * @property {string | null} arrive Only if it was chosen.
 * @property {boolean} movesWithLimit The departure follows from the arrival and the limit.
 * @property {string} time_zone
 * @property {number} confidence
 */
/**
 * What a feature draws on the chart, behind the front.
 * @typedef {object} ChartOverlay
 * @property {(scales: import("./chart-frame.js").Scales) => (SVGElement | null)[]} draw
 * @property {Cost[]} [costs] The axes stretch to hold these.
 */
/** @typedef {(change: {limit?: Limit, preview?: number | null, gesture?: boolean}) => void} OnChange */

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createTradeOff(root, onChange) {
  const views = Object.entries({
    answer: createAnswer,
    limit: createLimitField,
    offer: createOffer,
    chart: createChart,
    play: createPlay,
    slider: createSlider,
  }).map(([name, create]) => {
    const draw = create(root.appendChild(h("div", { class: name })), onChange);
    return (/** @type {TradeOff} */ view) => (view.front.length || name === "limit") && draw(view);
  });
  return (view) => {
    root.classList.toggle("routeless", !view.front.length);
    views.forEach((draw) => draw(view));
  };
}
