/** The timetable of the route on screen, as a table. */

import { routeToDrive } from "../limit/limit.js";
import { timetableOf } from "../limit/timetable.js";
import { limitInTime, shownDeparture } from "../state/arrival.js";
import { pointRole } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatHourOn } from "../text/clock.js";
import { formatAllowance, formatChance, formatTime, formatWait } from "../text/format.js";
import { stopTitle } from "../text/titles.js";
import { h } from "../ui/dom.js";

/** @import { Visit } from "../limit/timetable.js" */
/** @import { Answer, Waypoint } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */
/** @typedef {(moment_ms: number) => string} Clock */
/** @typedef {[heading: string, cell: (visit: Visit) => string][]} Columns */

/**
 * The table and its note. Where no route keeps the windows, it is that of the quickest.
 * @param {State} state
 */
export function timetableView(state) {
  const { answer, limit } = state;
  const front = answer?.late?.front ?? answer?.front ?? [];
  const legs = front.length ? routeToDrive(front, limit).legs : undefined;
  if (!answer || !legs) return [h("p", { class: "note" }, t("timetable.noRoute"))];

  const depart = shownDeparture(state);
  const depart_ms = Date.parse(depart ?? "");
  /** @type {Clock} */
  const clock = (moment_ms) => formatHourOn(moment_ms, depart_ms, answer.time_zone ?? "UTC");
  const visits = timetableOf({ ...answer, depart }, legs, limitInTime(state, front));
  const columns = columnsOf(depart ? (after_s) => clock(depart_ms + after_s * 1000) : null).filter(
    ([, cell]) => visits.some(cell),
  );
  const rows = answer.waypoints.map((waypoint, index) => {
    const visit = visits[index - 1];
    const { role, letter } = pointRole(index, answer.waypoints.length);
    const start = depart ? t("timetable.depart", { hour: clock(depart_ms) }) : "";
    const label = h(
      "div",
      {},
      h("span", { class: "badge", "data-role": role }, letter),
      h("span", { class: "name" }, stopTitle(waypoint)),
      h("small", {}, visit ? remarks(waypoint, visit, clock) : start),
    );
    const cells = columns.map(([, cell]) => h("td", {}, visit ? cell(visit) : ""));
    return h("tr", { class: visit?.late_s ? "late" : null }, h("th", { scope: "row" }, label), ...cells);
  });
  const headings = ["stop", ...columns.map(([heading]) => heading)].map((heading) =>
    h("th", { scope: "col" }, t(`timetable.${heading}`)),
  );
  const head = h("thead", {}, h("tr", {}, ...headings));
  return [h("table", { class: "table timetable" }, head, h("tbody", {}, ...rows)), noteOn(answer)];
}

/** @param {Answer} answer */
function noteOn({ confidence }) {
  const words = confidence
    ? t("timetable.about", { chance: formatChance(confidence) })
    : t("timetable.untimed");
  return h("p", { class: "note" }, words);
}

/**
 * @param {((after_s: number) => string) | null} hourAfter Null on a trip with no departure.
 * @returns {Columns}
 */
function columnsOf(hourAfter) {
  if (!hourAfter) return [["after", ({ arrive_s }) => formatTime(arrive_s)]];
  return [
    ["arrive", ({ arrive_s }) => hourAfter(arrive_s)],
    ["wait", ({ wait_s }) => (wait_s ? formatWait(wait_s) : "")],
    ["leaveBy", ({ leave_by_s }) => (leave_by_s === null ? "" : hourAfter(leave_by_s))],
    ["chance", ({ chance }) => (chance === null ? "" : percentOf(chance))],
  ];
}

/**
 * It is rounded down, and never a certainty.
 * @param {number} chance
 */
function percentOf(chance) {
  return chance > 0.99 ? ">99%" : chance < 0.01 ? "<1%" : `${Math.floor(chance * 100 + 1e-6)}%`;
}

/**
 * A stop's window and duration, and by how much it is missed.
 * @param {Waypoint} waypoint
 * @param {Visit} visit
 * @param {Clock} clock
 */
function remarks({ window, stop_s }, { late_s }, clock) {
  const [opens, closes] = [window?.opens, window?.closes].map((end) => end && clock(Date.parse(end)));
  const one = opens ? t("timetable.from", { hour: opens }) : closes && t("timetable.until", { hour: closes });
  return [
    opens && closes ? `${opens}–${closes}` : one,
    stop_s && formatTime(stop_s),
    late_s && t("timetable.late", { time: formatAllowance(late_s) }),
  ]
    .filter(Boolean)
    .join(" · ");
}
