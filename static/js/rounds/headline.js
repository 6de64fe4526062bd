/** The case at a glance: the plan against today's, or against the rule of thumb. Its two rows choose what the map shows. */

import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { changeWords, hoursText, lengthText } from "./words.js";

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
  const count = formatCount(reading?.stops.length ?? 0);
  if (!plan) return [formatCount(before?.totals.served ?? 0), t("rounds.verdict.today", { count })];
  const percent = before && savedPercent(plan.totals, before.totals);
  if (percent === null) return [formatCount(plan.totals.served), t("rounds.verdict.served", { count })];
  const against = t(reading?.today ? "rounds.against.today" : "rounds.against.rule");
  if (!percent) return ["=", t("rounds.verdict.same", { against })];
  return [`${percent > 0 ? "−" : "+"}${Math.abs(percent)}%`, t("rounds.verdict.cost", { against })];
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
  const sentences = [
    day?.is_sample ? t("rounds.madeUp") : !reading?.today && t("rounds.ruleIs"),
    plan && before && own !== count && t("rounds.servedBefore", { count, own }),
  ];
  return sentences.filter(Boolean).join(" ");
}

/** @param {DeskState} state */
function changeOf({ plan, earlier, isPending }) {
  const change = plan && earlier && !isPending && changeWords(earlier.totals, plan.totals);
  return change ? t(`rounds.change.${earlier.cause}`, { change }) : "";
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
