/** The answer in large type. */

import { fastestOf, limitAt } from "../limit/limit.js";
import { outcomeOf } from "../limit/outcome.js";
import { t } from "../text/catalogue.js";
import { distanceParts, formatDistanceGap, formatTime, timeParts } from "../text/format.js";
import { h } from "../ui/dom.js";

/** @import { OnChange, TradeOff } from "./trade-off.js" */

/**
 * @param {string} name
 * @param {import("../text/format.js").Quantity} quantity
 */
function figure(name, quantity) {
  const parts = quantity.flatMap(([number, unit]) => [number, h("small", {}, ` ${unit} `)]);
  return h("span", { class: `figure ${name}` }, ...parts);
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} captionKey
 */
function fact(name, value, captionKey) {
  return h("p", { class: `fact ${name}` }, h("strong", {}, value), " ", h("span", {}, t(captionKey)));
}

/**
 * @param {TradeOff["front"]} front
 * @param {TradeOff["front"][number]} route
 */
function savingFact(front, route) {
  const fastest = fastestOf(front);
  if (route !== fastest)
    return fact("saved", formatDistanceGap(fastest.distance_m, route.distance_m), "answer.saved");
  return fact("saved", t("answer.fastest"), front.length > 1 ? "answer.allowMore" : "answer.only");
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

  return ({ front, limit }) => {
    // A preview changes nothing here, and must not make a screen reader say it all again.
    const words = JSON.stringify(distanceParts(front[0].distance_m));
    if (front === shown.front && limit === shown.limit && words === shown.words) return;
    shown = { front, limit, words };

    const { index, route, time_s, limit_s, spare_s } = outcomeOf(front, limit);
    const within = { limit: formatTime(limit_s) };
    const tooTight = index === null;
    const onclick = () => {
      onChange({ limit: limitAt(front, route.time_s, limit.mode) });
      root.parentElement?.querySelector(/** @type {"input"} */ (".slider input"))?.focus();
    };
    const details = tooTight
      ? [
          h("p", { class: "why" }, t("answer.tightDetail", within)),
          h(
            "button",
            { type: "button", class: "button primary", onclick },
            t("answer.relax", { time: formatTime(time_s) }),
          ),
        ]
      : [
          spare_s
            ? fact("spare", formatTime(spare_s), "answer.spare")
            : fact("spare", t("answer.onTime"), "answer.noSpare"),
          savingFact(front, route),
        ];
    root.dataset.status = tooTight ? "too_tight" : "ok";
    root.replaceChildren(
      h("h2", {}, tooTight ? t("answer.tight", { time: formatTime(-spare_s) }) : t("answer.ok", within)),
      h(
        "p",
        { class: "figures" },
        figure("distance", distanceParts(route.distance_m)),
        figure("time", timeParts(time_s)),
      ),
      h("div", { class: "details" }, ...details),
    );
  };
}
