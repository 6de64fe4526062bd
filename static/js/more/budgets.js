/** A slider for each budget. Its right end is no limit, and its left end avoids that kind of road. */

import { decimalStep } from "../limit/axis.js";
import { outcomeOf } from "../limit/outcome.js";
import { AVOIDED_BY_BUDGET, budgetOf, BUDGETS, withBudget } from "../state/more.js";
import { t } from "../text/catalogue.js";
import { distanceUnit } from "../text/format.js";
import { h } from "../ui/dom.js";
import { amountOf } from "./words.js";

/** @import { State } from "../state/state.js" */

const [LEAST_TURNS, LEAST_DISTANCE_M] = [10, 1000];
const MOST_STEPS = 50;
const HEADROOM = 1.1;

/**
 * What the route on screen uses of each budget. With no more limits, only the free front says.
 * @param {State} state
 */
function usesOf({ answer, free, limit }) {
  if (!answer?.front.length) return undefined;
  const { uses, distance_m, time_s } = outcomeOf(answer.front, limit).route;
  return (
    uses ?? free?.front.find((route) => route.distance_m === distance_m && route.time_s === time_s)?.uses
  );
}

/**
 * Round steps that reach past the budget, and past what any known route uses. The last is no limit.
 * @param {State} state
 * @param {string} name
 */
export function scaleOf({ answer, free, more }, name) {
  const used = [...(free?.front ?? []), ...(answer?.front ?? [])].map((route) => route.uses?.[name] ?? 0);
  const isTurns = name === "turns";
  const most = Math.max(
    Math.max(...used) * HEADROOM,
    budgetOf(more, name) ?? 0,
    isTurns ? LEAST_TURNS : LEAST_DISTANCE_M,
  );
  const { length_m } = distanceUnit();
  const step = isTurns ? 1 : Math.max(decimalStep(most / length_m, MOST_STEPS), 0.1) * length_m;
  return { step, last: Math.ceil(most / step - 1e-6) + 1 };
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./index.js").DrawFold} drawFold
 * @param {HTMLElement} root
 */
export function addBudgets(store, drawFold, root) {
  for (const name of BUDGETS) {
    let scale = scaleOf(store.get(), name);
    const finish = () => store.set({ gesture: false });
    const input = h("input", {
      id: `budget-${name}`,
      type: "range",
      oninput() {
        const place = input.valueAsNumber;
        const most = place === scale.last ? null : Number((place * scale.step).toFixed(1));
        store.set({ more: withBudget(store.get().more, name, most), gesture: true });
      },
      onchange: finish,
      onpointerup: finish,
      onblur: finish,
    });
    const [used, most] = [h("span", { class: "used" }), h("span", { class: "most" })];
    const label = h("label", { for: input.id }, h("span", { "data-text": `more.${name}` }), " ", used);
    const row = root.appendChild(h("div", { class: "budget" }, label, input, most));

    drawFold((state) => {
      const [budget, use] = [budgetOf(state.more, name), usesOf(state)?.[name]];
      // The scale holds still under the hand.
      const isHeld = document.activeElement === input;
      if (!state.gesture) scale = scaleOf(state, name);
      const isLacking = name !== "turns" && (state.choices?.lacks.includes(AVOIDED_BY_BUDGET[name]) ?? true);
      row.hidden = isLacking && budget === null && !isHeld;
      row.classList.toggle("on", budget !== null);
      Object.assign(input, { max: scale.last, value: budget === null ? scale.last : budget / scale.step });
      input.style.setProperty("--used", `${(use ?? 0) / scale.step / scale.last}`);
      used.textContent = use === undefined ? "" : amountOf(name, use);
      most.textContent = limitWords(name, budget);
      input.setAttribute("aria-valuetext", most.textContent);
    });
  }
}

/**
 * @param {string} name
 * @param {number | null} budget
 */
function limitWords(name, budget) {
  if (budget === null) return t("more.any");
  return budget || name === "turns"
    ? t("more.atMost", { amount: amountOf(name, budget) })
    : t("more.avoided");
}
