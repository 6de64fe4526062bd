/** Where times and distances lie on the chart. The slider and overlays use the same scales. */

import { decimalStep, multiplesBetween, timeAxis, timeStep } from "../limit/axis.js";
import { t } from "../text/catalogue.js";
import { distanceUnit, formatClock, formatDecimal } from "../text/format.js";
import { svg } from "../ui/dom.js";

/** @import { TradeOff } from "./trade-off.js" */
/** @typedef {ReturnType<typeof createScales>} Scales */

// The stylesheet indents the slider by the same shares of the width: 10% and 3%.
export const WIDTH = 360;
export const HEIGHT = 172;
export const PLOT = { left: 36, right: 349.2, top: 20, bottom: 150 };

/** @param {TradeOff} view */
export function createScales({ front, overlays = [] }) {
  const others = overlays.flatMap((overlay) => overlay.costs ?? []);
  const time = timeAxis(front, others);
  const distances_m = [...front, ...others].map((route) => route.distance_m);
  const [least_m, most_m] = [Math.min(...distances_m), Math.max(...distances_m)];
  const margin_m = Math.max((most_m - least_m) * 0.12, most_m === least_m ? 500 : 10);
  const [low_m, high_m] = [Math.max(0, least_m - margin_m), most_m + margin_m];
  return {
    ...time,
    low_m,
    high_m,
    /** @param {number} time_s */
    x: (time_s) => PLOT.left + time.share(time_s) * (PLOT.right - PLOT.left),
    /** @param {number} distance_m */
    y: (distance_m) => PLOT.bottom - ((distance_m - low_m) / (high_m - low_m)) * (PLOT.bottom - PLOT.top),
  };
}

/** @param {Scales} scales */
export function axes({ x, y, low_s, high_s, low_m, high_m }) {
  const { name, length_m } = distanceUnit();
  const [low, high] = [low_m / length_m, high_m / length_m];
  const rows = multiplesBetween(low, high, decimalStep(high - low, 5)).flatMap((value) => [
    svg("path", { class: "grid", d: `M${PLOT.left} ${y(value * length_m)}H${PLOT.right}` }),
    svg("text", { class: "end", x: PLOT.left - 6, y: y(value * length_m) + 4 }, formatDecimal(value, 3)),
  ]);
  const columns = multiplesBetween(low_s, high_s, timeStep(high_s - low_s, 6))
    .filter((time_s) => x(time_s) < PLOT.right - 38)
    .map((time_s) =>
      svg("text", { class: "middle", x: x(time_s), y: PLOT.bottom + 16 }, formatClock(time_s)),
    );
  return [
    ...rows,
    ...columns,
    svg("path", { class: "baseline", d: `M${PLOT.left} ${PLOT.bottom}H${PLOT.right}` }),
    svg("text", { class: "end unit", x: PLOT.left - 6, y: PLOT.top - 6 }, name),
    svg("text", { class: "end unit", x: PLOT.right, y: PLOT.bottom + 16 }, t("limit.unit.minutes")),
  ];
}
