/** A fleet's figures in words, and what became of its table's rows. */

import { warningSentence } from "../panel/warnings.js";
import { causeWords } from "../server/causes.js";
import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount, formatDistance, formatEstimate, formatTime } from "../text/format.js";
import { roadTitle } from "../text/titles.js";
import { h } from "../ui/dom.js";

/** @import { Fleet, FleetTrip } from "./case.js" */

const LISTED_ROWS = 200;

/** @param {number} distance_m */
export function formatTotal(distance_m) {
  const { name, length_m } = distanceUnit();
  return distance_m < 100 * length_m
    ? formatDistance(distance_m)
    : `${formatCount(distance_m / length_m)}\u00a0${name}`;
}

/** @param {number} time_s */
export function formatHours(time_s) {
  if (time_s < 60) return formatTime(time_s);
  return time_s < 2 * 3600 ? formatEstimate(time_s) : t("fleet.hours", { hours: (time_s / 3600).toFixed(1) });
}

/**
 * @param {number} change
 * @param {(size: number) => string} format
 */
export function signed(change, format) {
  return `${change < 0 ? "−" : "+"}${format(Math.abs(change))}`;
}

/** @param {FleetTrip} trip */
export function tripName({ points }) {
  const names = points.map((point) => roadTitle(point) || t("fleet.unnamedEnd"));
  return `${names[0]} → ${names[names.length - 1]}`;
}

/**
 * Every row that is not simply counted, and the columns that were not used.
 * @param {Fleet} fleet
 */
export function tableReport(fleet) {
  /** @type {(line: number, words: string) => string} */
  const atLine = (line, words) => t("fleet.atLine", { line, words });
  const late = fleet.trips.filter((trip) => trip.is_late.at(-1));
  const folds = Object.entries({
    leftOut: fleet.left_out.map((cause) =>
      cause.message.startsWith(`Line ${cause.line}`)
        ? causeWords(cause)
        : atLine(cause.line, causeWords(cause)),
    ),
    late: late.map((trip) => atLine(trip.line, tripName(trip))),
    moved: fleet.remarks.map(({ line, values }) => atLine(line, formatDistance(Number(values?.gap_m)))),
    remarks: fleet.warnings.map((warning) => warningSentence([warning])),
  }).filter(([, rows]) => rows.length);
  return folds.map(([kind, rows]) => {
    const unlisted = rows.length - LISTED_ROWS;
    const listed = [
      ...rows.slice(0, LISTED_ROWS),
      ...(unlisted > 0 ? [t("edit.unlisted", { count: formatCount(unlisted) })] : []),
    ];
    return h(
      "details",
      { class: kind, open: kind === "remarks" || !fleet.trips.length },
      h("summary", {}, t(`fleet.rows.${kind}`, { count: formatCount(rows.length) })),
      h("ul", { tabindex: 0 }, ...listed.map((row) => h("li", {}, row))),
    );
  });
}
