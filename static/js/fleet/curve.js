/** The fleet's total distance against the slack. The slider lies under its axis. */

import { decimalStep, multiplesBetween } from "../limit/axis.js";
import { t } from "../text/catalogue.js";
import { distanceUnit } from "../text/format.js";
import { svg } from "../ui/dom.js";

// The stylesheet indents the slider by the same shares of the width: 15% and 5%.
const [WIDTH, HEIGHT] = [320, 150];
const PLOT = { left: 48, right: 304, top: 20, bottom: 130 };

/**
 * @param {number[][]} curves Metres at each whole slack. The last is the one shown, and a first is dotted.
 * @param {number} slack_percent
 */
export function curveChart(curves, slack_percent) {
  const { name, length_m } = distanceUnit();
  const [least, most] = [Math.min(...curves.flat()) / length_m, Math.max(...curves.flat()) / length_m];
  const margin = Math.max((most - least) * 0.1, most * 0.001, 0.01);
  const [low, high] = [Math.max(0, least - margin), most + margin];
  const last = curves[0].length - 1;
  /** @param {number} percent */
  const x = (percent) => PLOT.left + (percent / last) * (PLOT.right - PLOT.left);
  /** @param {number} value */
  const y = (value) => PLOT.bottom - ((value - low) / (high - low)) * (PLOT.bottom - PLOT.top);

  const rows = multiplesBetween(low, high, decimalStep(high - low, 5)).flatMap((value) => [
    svg("path", { class: "grid", d: `M${PLOT.left} ${y(value)}H${PLOT.right}` }),
    svg("text", { class: "end", x: PLOT.left - 6, y: y(value) + 4 }, value.toLocaleString("en")),
  ]);
  const columns = multiplesBetween(0, last, 10).map((percent) =>
    svg("text", { class: "middle", x: x(percent), y: PLOT.bottom + 15 }, `+${Math.abs(percent)}%`),
  );
  const lines = curves.flatMap((curve, index) => {
    const kind = index < curves.length - 1 ? "before" : "shown";
    const points = curve.map((distance_m, percent) => `${x(percent)},${y(distance_m / length_m)}`).join(" ");
    return [
      svg("polyline", { class: kind, points }),
      svg("circle", { class: kind, cx: x(slack_percent), cy: y(curve[slack_percent] / length_m), r: 4.5 }),
    ];
  });
  return svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": t("fleet.curve") },
    ...rows,
    ...columns,
    svg("text", { class: "end", x: PLOT.left - 6, y: PLOT.top - 9 }, name),
    curves.length > 1 && svg("text", { class: "end", x: PLOT.right, y: PLOT.top - 9 }, t("fleet.dotted")),
    svg("path", { class: "grid", d: `M${x(slack_percent)} ${PLOT.top}V${PLOT.bottom}` }),
    ...lines,
  );
}
