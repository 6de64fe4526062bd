/** One junction's dt nodes, with the reducible arrivals that they beat. */

import { t } from "../text/catalogue.js";
import { formatClock, formatCount, formatDistance, formatTime } from "../text/format.js";
import { h, svg } from "../ui/dom.js";
import { scaleOver } from "./scale.js";

/** @import { Cost } from "../server/replies.js" */
/** @typedef {{kept: Cost[], reducible: Cost[]}} Arrivals Both are shortest first. */

const [WIDTH, HEIGHT] = [360, 122];
const PLOT = { left: 52, right: WIDTH, top: 0, bottom: HEIGHT - 17 };
const INSET = 9;

/**
 * Its axes lie as those of the panel's chart. All that is above and to the right of a dt node is reducible.
 * @param {Arrivals} arrivals
 */
function plot({ kept, reducible }) {
  const all = [...kept, ...reducible];
  const [times_s, distances_m] = [all.map((cost) => cost.time_s), all.map((cost) => cost.distance_m)];
  const x = scaleOver(times_s, PLOT.left + INSET, PLOT.right - INSET);
  const y = scaleOver(distances_m, PLOT.bottom - INSET, PLOT.top + INSET);
  const stairs = kept.map((cost) => `V${y(cost.distance_m)}H${x(cost.time_s)}`).join("");
  const cross = (/** @type {Cost} */ cost) =>
    `M${x(cost.time_s) - 2.5} ${y(cost.distance_m) - 2.5}l5 5m0-5l-5 5`;
  const ends = (/** @type {number[]} */ values) => [...new Set([Math.min(...values), Math.max(...values)])];
  const r = kept.length > 40 ? 2 : 3.25;
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "data-label": "explain.junction.plot" },
    svg("path", { class: "beaten", d: `M${PLOT.right} ${PLOT.top}${stairs}V${PLOT.top}Z` }),
    svg("path", { class: "frame", d: `M${PLOT.left} ${PLOT.top}V${PLOT.bottom}H${PLOT.right}` }),
    svg("path", { class: "reducible", d: reducible.map(cross).join("") }),
    ...kept.map((cost) => svg("circle", { cx: x(cost.time_s), cy: y(cost.distance_m), r })),
    ...ends(distances_m).map((distance_m) =>
      svg(
        "text",
        { x: PLOT.left - 5, y: y(distance_m) + 4, "text-anchor": "end" },
        formatDistance(distance_m),
      ),
    ),
    ...ends(times_s).map((time_s, index) => {
      const place = {
        x: x(time_s) + (index ? INSET : -INSET),
        y: HEIGHT - 3,
        "text-anchor": index ? "end" : "start",
      };
      return svg("text", place, `${formatClock(time_s)} ${t("unit.min")}`);
    }),
  );
}

/**
 * @param {Arrivals} arrivals
 * @param {boolean} wasClicked
 */
export function junctionCard(arrivals, wasClicked) {
  const { kept, reducible } = arrivals;
  const title = h("h3", {}, t(wasClicked ? "explain.junction.clicked" : "explain.junction.last"));
  if (!kept.length) return [title, h("p", { class: "note" }, t("explain.junction.none"))];
  const pairs = kept.map((cost) =>
    h("li", {}, `${formatDistance(cost.distance_m)}, ${formatTime(cost.time_s)}`),
  );
  return [
    title,
    plot(arrivals),
    h(
      "p",
      { class: "keys", role: "status" },
      h("span", { class: "kept" }, t("explain.junction.kept", { count: formatCount(kept.length) })),
      h("span", { class: "lost" }, t("explain.junction.reducible", { count: formatCount(reducible.length) })),
    ),
    h("details", {}, h("summary", {}, t("explain.junction.list")), h("ol", {}, ...pairs)),
  ];
}
