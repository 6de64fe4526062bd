/** The answer in large type. */

import { fastestOf, limitFor } from "../limit/limit.js";
import { outcomeOf } from "../limit/outcome.js";
import { t } from "../text/catalogue.js";
import { formatHourOn } from "../text/clock.js";
import {
  distanceParts,
  estimateParts,
  formatAllowance,
  formatChance,
  formatDistanceGap,
  formatTime,
  formatTimeGap,
  timeParts,
} from "../text/format.js";
import { h } from "../ui/dom.js";

/** @import { Journey, OnChange, TradeOff } from "./trade-off.js" */

/** @type {TradeOff["limit"]} */
const FASTEST = { mode: "percent", percent: 0 };

/**
 * @param {string} name
 * @param {import("../text/format.js").Quantity} quantity
 * @param {string} [lead]
 */
function figure(name, quantity, lead) {
  const parts = quantity.flatMap(([number, unit]) => [number, h("small", {}, ` ${unit} `)]);
  return h("span", { class: `figure ${name}` }, lead ? h("small", {}, `${lead} `) : null, ...parts);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} caption
 */
function fact(name, value, caption) {
  return h("p", { class: `fact ${name}` }, h("strong", {}, value), " ", h("span", {}, caption));
}

/**
 * @param {TradeOff["front"]} front
 * @param {TradeOff["front"][number]} route
 * @param {TradeOff["partial"]} partial
 */
function savingFact(front, route, partial) {
  const fastest = fastestOf(front);
  if (route === fastest && partial) return fact("saved", t("answer.fastest"), t("answer.mayAllowMore"));
  if (route === fastest)
    return fact("saved", t("answer.fastest"), t(front.length > 1 ? "answer.allowMore" : "answer.only"));
  const cost = t("answer.saved", { time: formatTimeGap(route, fastest) });
  return fact("saved", formatDistanceGap(fastest.distance_m, route.distance_m), cost);
}

/** @param {number} spare_s */
function spareFact(spare_s) {
  if (!spare_s) return fact("spare", t("answer.onTime"), t("answer.noSpare"));
  return fact("spare", formatTime(spare_s), t("answer.spare"));
}

/**
 * What to allow, in whole minutes, so that it agrees with the clock times beside it.
 * @param {Journey} journey
 * @param {number} allow_s
 */
function chanceFact({ depart, arrive, time_zone, confidence }, allow_s) {
  const depart_ms = Date.parse(depart);
  // A hand-out's departure is fixed, so a slower route there may end after the arrival.
  const end_ms = Math.max(depart_ms + Math.ceil(allow_s / 60) * 60_000, arrive ? Date.parse(arrive) : 0);
  const advice = arrive
    ? t("answer.leaveBy", { hour: formatHourOn(depart_ms, end_ms, time_zone) })
    : t("answer.allow", { time: formatAllowance(allow_s) });
  const hour = formatHourOn(end_ms, arrive ? Date.parse(arrive) : depart_ms, time_zone);
  return fact("chance", advice, t("answer.chance", { chance: formatChance(confidence), hour }));
}

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createAnswer(root, onChange) {
  root.setAttribute("role", "status");
  /** @type {Partial<TradeOff> & {words?: string}} */
  let shown = {};
  const figures = h("p", { class: "figures" });
  // The figures of a long trip shrink to the panel's width.
  const sizes = new ResizeObserver(() => {
    figures.style.scale = `${Math.min(1, root.clientWidth / figures.offsetWidth) || 1}`;
  });
  for (const element of [root, figures]) sizes.observe(element);

  return ({ front, limit, journey, partial }) => {
    // A preview changes nothing here, and must not make a screen reader say it all again.
    const words = JSON.stringify([distanceParts(front[0].distance_m), journey]);
    if (front === shown.front && limit === shown.limit && words === shown.words) return;
    shown = { front, limit, words };

    const { index, route, time_s, limit_s, spare_s } = outcomeOf(front, limit);
    const within = { limit: formatTime(limit_s) };
    const tooTight = index === null;
    const formatNeed = journey ? formatAllowance : formatTime;
    const time = formatNeed(time_s);
    const onclick = () => {
      const enough = { ...route, allow_s: journey ? Math.ceil(time_s / 60) * 60 : undefined };
      // More minutes would mean an earlier departure, whose traffic might need more still.
      onChange({ limit: journey?.movesWithLimit ? FASTEST : limitFor(front, enough, limit.mode) });
      root.parentElement?.querySelector(/** @type {"input"} */ (".slider input"))?.focus();
    };
    const details = tooTight
      ? [
          h(
            "p",
            { class: "why" },
            journey
              ? t("answer.tightChance", { chance: formatChance(journey.confidence), time })
              : t("answer.tightDetail", within),
          ),
          h(
            "button",
            { type: "button", class: "button primary", onclick },
            t(journey?.movesWithLimit ? "answer.leaveEarlier" : "answer.relax", { time }),
          ),
        ]
      : [journey ? chanceFact(journey, time_s) : spareFact(spare_s), savingFact(front, route, partial)];
    figures.replaceChildren(
      figure("distance", distanceParts(route.distance_m)),
      journey
        ? figure("time", estimateParts(route.time_s), t("answer.usually"))
        : figure("time", timeParts(time_s)),
    );
    root.dataset.status = tooTight ? "too_tight" : "ok";
    root.replaceChildren(
      h(
        "h2",
        {},
        tooTight
          ? t("answer.tight", { time: formatNeed(-spare_s) })
          : t(journey ? "answer.inTime" : "answer.ok", within),
      ),
      figures,
      h("div", { class: "details" }, ...details),
    );
  };
}
