/** What a fit is worth, in words and as plots of predicted against real times. */

import { warningWords } from "../server/warnings.js";
import { currentLanguage, t } from "../text/catalogue.js";
import { formatCount, formatDecimal } from "../text/format.js";
import { h, svg } from "../ui/dom.js";

const TICKS_MIN = [1, 2, 5, 10, 20, 60, 120, 300, 1440];
const [LEFT, TOP, SIDE, BELOW] = [36, 6, 200, 30];

/**
 * Other languages get the file and the line or track, without the English that may follow them.
 * @param {string} origin
 */
function placeOf(origin) {
  const [, file, kind, number] = /^(.*?), (line|track) (\d+)/.exec(origin) ?? [];
  return kind && currentLanguage() !== "en" ? t(`calibrate.${kind}`, { file, number }) : origin;
}

/** @param {import("./calls.js").Report} report */
export function describe({ verdict, used_count, set_aside, warnings, real_s, before, after }) {
  const all_s = [real_s, before.typical_s, after?.typical_s ?? []].flat();
  const range_s = [Math.min(...all_s) / 1.2, Math.max(...all_s) * 1.2];
  /** @param {number} share */
  const percent = (share) => formatDecimal(100 * share, 1);
  /**
   * @param {"before" | "after"} when
   * @param {import("./calls.js").Score} score
   */
  const figure = (when, { median_error, share_in_time, typical_s }) =>
    h(
      "figure",
      { class: when },
      h(
        "figcaption",
        {},
        h("strong", {}, t(`calibrate.${when}`, { percent: percent(median_error) })),
        h("p", { class: "note" }, t("calibrate.inTime", { percent: percent(share_in_time) })),
      ),
      plot(real_s, typical_s, range_s),
    );
  const counts = [
    after && t("calibrate.heldOut", { count: formatCount(real_s.length) }),
    t("calibrate.used", { count: formatCount(used_count) }),
    ...set_aside.map(({ reason, count, first }) =>
      t("calibrate.aside", {
        reason: t(`calibrate.reason.${reason}`),
        count: formatCount(count),
        first: placeOf(first),
      }),
    ),
    ...warnings.map((warning) =>
      warning.code === "other_datum" ? t("calibrate.otherDatum", warning.values) : warningWords(warning),
    ),
  ];
  return [
    h("p", { class: "verdict" }, t(`calibrate.${verdict}`)),
    h("div", { class: "plots" }, figure("before", before), after && figure("after", after)),
    h("ul", { class: "note" }, ...counts.map((line) => line && h("li", {}, line))),
  ];
}

/**
 * Both axes are logarithmic, so an error of one share is equally far from the diagonal everywhere.
 * @param {number[]} real_s
 * @param {number[]} typical_s
 * @param {number[]} range_s
 */
function plot(real_s, typical_s, [least_s, most_s]) {
  /** @param {number} time_s */
  const along = (time_s) =>
    Math.round((10 * SIDE * Math.log(time_s / least_s)) / Math.log(most_s / least_s)) / 10;
  const ticks = TICKS_MIN.filter((minutes) => least_s <= 60 * minutes && 60 * minutes <= most_s);
  const grid = ticks.flatMap((minutes) => {
    const at = along(60 * minutes);
    return [
      svg("path", { class: "grid", d: `M${at} 0V${-SIDE}M0 ${-at}H${SIDE}` }),
      svg("text", { x: at, y: 12, "text-anchor": "middle" }, `${minutes}`),
      svg("text", { x: -4, y: 3 - at, "text-anchor": "end" }, `${minutes}`),
    ];
  });
  const dots = real_s.map((time_s, index) => `M${along(time_s)} ${-along(typical_s[index])}h0`);
  const viewBox = [-LEFT, -SIDE - TOP, LEFT + SIDE + TOP, TOP + SIDE + BELOW].join(" ");
  const title = { x: SIDE / 2, "text-anchor": "middle" };
  return svg(
    "svg",
    { viewBox, role: "img", "data-label": "calibrate.plot" },
    ...grid,
    svg("path", { class: "dots", d: dots.join(""), "stroke-width": dots.length > 200 ? 2.2 : 4 }),
    svg("path", { class: "diagonal", d: `M0 0L${SIDE} ${-SIDE}` }),
    svg("text", { ...title, y: BELOW - 3, "data-text": "calibrate.real" }),
    svg("text", { ...title, y: 9 - LEFT, transform: "rotate(-90)", "data-text": "calibrate.predicted" }),
  );
}
