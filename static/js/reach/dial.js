/** Reach's own slider, which spans the whole network, under a chart of how much each limit reaches. */

import { multiplesBetween, timeStep } from "../limit/axis.js";
import { t } from "../text/catalogue.js";
import { formatClock, formatTime } from "../text/format.js";
import { h, svg } from "../ui/dom.js";
import { BAND_TOKENS, longestSeconds, sharesWithin } from "./bands.js";

/** @import { Reach } from "./bands.js" */

const [WIDTH, HEIGHT] = [320, 88];
const SAMPLES = 160;

/**
 * @param {Reach} reach
 * @param {number} longest_s
 */
function drawChart(reach, longest_s) {
  const samples = Array.from({ length: SAMPLES + 1 }, (_, at) =>
    sharesWithin(reach, (at / SAMPLES) * longest_s),
  );
  const areas = BAND_TOKENS.map((name, band) => {
    const outline = samples.map((shares, at) => `${(at / SAMPLES) * WIDTH} ${(1 - shares[band]) * HEIGHT}`);
    return svg("path", { fill: `var(--${name})`, d: `M0 ${HEIGHT}L${outline.join("L")}V${HEIGHT}Z` });
  });
  return [
    svg("path", { class: "rule", d: `M0 0H${WIDTH}M0 ${HEIGHT / 2}H${WIDTH}` }),
    ...areas.reverse(),
    svg("text", { y: 12 }, t("reach.all")),
  ];
}

/** @param {number} longest_s */
function drawAxis(longest_s) {
  const ticks = multiplesBetween(0, longest_s * 0.86, timeStep(longest_s, 6)).map((time_s) =>
    svg(
      "text",
      { x: `${(time_s / longest_s) * 100}%`, y: "1em", "text-anchor": "middle" },
      formatClock(time_s),
    ),
  );
  return [...ticks, svg("text", { x: "100%", y: "1em", "text-anchor": "end" }, t("limit.unit.minutes"))];
}

/**
 * @param {import("../panel/trade-off.js").OnChange} onChange
 * @returns {{element: HTMLElement, draw: (reach: Reach, limit_s: number, language: string) => void}}
 */
export function createDial(onChange) {
  const finish = () => onChange({ gesture: false });
  const input = h("input", {
    type: "range",
    min: 0,
    "data-label": "reach.limit",
    oninput: () => onChange({ limit: { mode: "minutes", time_s: input.valueAsNumber }, gesture: true }),
    onpointerup: finish,
    onkeyup: finish,
    onblur: finish,
    onchange: finish,
  });
  const chart = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "data-label": "reach.chart" });
  const axis = svg("svg", { class: "axis", "aria-hidden": "true" });
  const plot = h("div", { class: "plot" }, chart);
  const element = h("div", { class: "dial" }, plot, h("div", { class: "slider" }, input), axis);
  /** @type {{reach?: Reach, language?: string}} */
  let drawn = {};

  return {
    element,
    draw(reach, limit_s, language) {
      const longest_s = longestSeconds(reach);
      if (reach !== drawn.reach || language !== drawn.language) {
        chart.replaceChildren(...drawChart(reach, longest_s));
        axis.replaceChildren(...drawAxis(longest_s));
        drawn = { reach, language };
      }
      Object.assign(input, { max: longest_s, step: timeStep(longest_s, 300), value: limit_s });
      input.setAttribute("aria-valuetext", formatTime(Math.floor(limit_s)));
      element.style.setProperty("--share", `${Math.min(1, limit_s / longest_s)}`);
    },
  };
}
