/** The case at a glance: the plan against today's, or against the rule of thumb. Its two rows choose what the map shows. */

import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { changeWords, counted, hoursText, lengthText } from "./words.js";

/** @import { DeskState } from "./desk.js" */
/** @import { Totals } from "./outcome.js" */

/** @type {[string, (totals: Totals) => string][]} */
const COLUMNS = [
  ["vehicles", ({ vehicles }) => formatCount(vehicles)],
  ["distance", ({ distance_m }) => lengthText(distance_m)],
  ["hours", ({ time_s }) => hoursText(time_s)],
  ["cost", ({ cost }) => formatCount(cost)],
  ["late", ({ late }) => formatCount(late)],
];

/**
 * A large figure, and the words beside it.
 * @param {DeskState} state
 * @returns {[string, string]}
 */
export function verdictOf({ reading, plan, before }) {
  const count = reading?.stops.length ?? 0;
  if (!plan) return todaysVerdict(before?.totals, count);
  const percent = before && savedPercent(plan.totals, before.totals);
  if (percent === null)
    return [formatCount(plan.totals.served), t("rounds.verdict.served", { count: formatCount(count) })];
  const against = t(reading?.today ? "rounds.against.today" : "rounds.against.rule");
  const but = plan.totals.late
    ? t("rounds.verdict.but", { late: counted("rounds.lateStops", plan.totals.late) })
    : "";
  if (!percent) return ["=", t("rounds.verdict.same", { against }) + but];
  return [`${percent > 0 ? "−" : "+"}${Math.abs(percent)}%`, t("rounds.verdict.cost", { against }) + but];
}

/**
 * @param {Totals | undefined} totals
 * @param {number} count Of the day's stops.
 * @returns {[string, string]}
 */
function todaysVerdict(totals, count) {
  if (totals?.served === count)
    return [lengthText(totals.distance_m), t("rounds.verdict.length", { unit: distanceUnit().name })];
  return [formatCount(totals?.served ?? 0), t("rounds.verdict.today", { count: formatCount(count) })];
}

/**
 * Null where the difference may be only that of serving fewer or more stops.
 * @param {Totals} own
 * @param {Totals} other
 */
function savedPercent(own, other) {
  const isFair = own.served === other.served || (own.served > other.served && own.cost < other.cost);
  return isFair && other.cost ? Math.round(100 * (1 - own.cost / other.cost)) : null;
}

/**
 * What the figures are to be read with.
 * @param {DeskState} state
 */
function basisOf({ day, reading, plan, before }) {
  const [own, count] = [plan, before].map((each) => formatCount(each?.totals.served ?? 0));
  const rates = new Set(reading?.vehicles.map((each) => t("rounds.rates", each.rates)));
  const sentences = [
    day?.is_sample ? t("rounds.madeUp") : !reading?.today && t("rounds.ruleIs"),
    plan && before && own !== count && t("rounds.servedBefore", { count, own }),
    rates.size === 1 && [...rates][0],
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @param {DeskState} state */
function changeOf({ plan, earlier, isPending }) {
  if (!plan || !earlier || isPending) return "";
  const change = changeWords(earlier.totals, plan.totals);
  if (!change && earlier.cause === "edit") return "";
  return t(`rounds.change.${earlier.cause}`, { change: change || t("rounds.change.none") });
}

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addHeadline(desk, root) {
  const headline = find("#rounds-headline", root);
  const headings = COLUMNS.map(() => h("th", { scope: "col" }));
  const rows = /** @type {const} */ (["before", "plan"]).map((side) => {
    const onchange = () => desk.set({ showsBefore: side === "before" });
    const [radio, title] = [
      h("input", { type: "radio", name: "rounds-side", value: side, onchange }),
      h("span"),
    ];
    const cells = COLUMNS.map(([name]) => h("td", { "data-total": name }));
    const row = h(
      "tr",
      { "data-side": side, onclick: onchange },
      h("th", { scope: "row" }, h("label", {}, radio, title)),
      ...cells,
    );
    return { side, row, radio, title, cells };
  });
  find("table", headline).append(
    h("thead", {}, h("tr", {}, h("td"), ...headings)),
    h("tbody", {}, ...rows.map(({ row }) => row)),
  );

  desk.draw(["plan", "before", "shown", "earlier", "isPending"], (state) => {
    const { reading, plan, shown } = state;
    headline.hidden = !shown;
    if (!reading || !shown) return;
    const [figure, words] = verdictOf(state);
    find("strong", headline).textContent = figure;
    find("strong + span", headline).textContent = words;
    COLUMNS.forEach(([name], at) => {
      headings[at].textContent = name === "distance" ? distanceUnit().name : t(`rounds.total.${name}`);
    });
    for (const { side, row, radio, title, cells } of rows) {
      const totals = state[side]?.totals;
      row.hidden = side === "plan" && !plan;
      radio.checked = shown === state[side];
      title.textContent = t(`rounds.side.${side === "plan" ? side : reading.today ? "today" : "rule"}`);
      COLUMNS.forEach(([, text], at) => (cells[at].textContent = totals ? text(totals) : "…"));
      cells.at(-1)?.classList.toggle("late", Boolean(totals?.late));
    }
    find("#rounds-basis", root).textContent = basisOf(state);
    find("#rounds-change", root).textContent = changeOf(state);
  });
}
