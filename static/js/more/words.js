/** The limits besides time, in words. */

import { t } from "../text/catalogue.js";
import { formatCount, formatDistance } from "../text/format.js";

/** @import { More } from "../state/more.js" */

/**
 * @param {string} name A budget's.
 * @param {number} amount
 */
export function amountOf(name, amount) {
  return name === "turns" ? formatCount(amount) : formatDistance(amount);
}

/**
 * Such as "8 turns" and "3.0 km of toll road".
 * @param {string} name
 * @param {number} amount
 */
export function budgetWords(name, amount) {
  const key = name === "turns" && amount === 1 ? "more.amount.turn" : `more.amount.${name}`;
  return t(key, { amount: amountOf(name, amount) });
}

/**
 * Empty if there are none.
 * @param {More} more
 */
export function summaryOf({ at_most, avoid, vehicle, sizes }) {
  const sized = Object.entries(sizes).map(([name, size]) => t(`more.${name}.is`, { size }));
  return [
    ...(vehicle === "car" ? [] : [t(`more.${vehicle}`)]),
    ...sized,
    ...Object.entries(at_most).map(([name, most]) => `≤\u00a0${budgetWords(name, most)}`),
    ...avoid.map((kind) => t("more.without", { kind: t(`more.lack.${kind}`) })),
  ].join(" · ");
}
