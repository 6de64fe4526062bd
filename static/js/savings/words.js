/** A saving as a sentence, which says so when it is a loss. */

import { chosenIndex, fastestOf } from "../limit/limit.js";
import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { defaultsOf, hasPrice, ratesFor, savingOf } from "./rates.js";

/** @import { Drive, Rates } from "./rates.js" */

/** Less than this would show as nothing. */
const LEAST = 0.005;
/** At the default rates, a trip's money and its share of the fuel are worth telling from these on. */
const [LEAST_DOLLARS, LEAST_SHARE] = [1, 0.03];

/**
 * @param {number} value
 * @param {number} decimals
 */
function amount(value, decimals = Math.abs(value) < 1 ? 2 : Math.abs(value) < 100 ? 1 : 0) {
  return Math.abs(value).toLocaleString("en", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/**
 * @param {number} money
 * @param {Rates} rates
 */
function formatMoney(money, rates) {
  const { currency } = { ...defaultsOf(rates.engine), ...rates };
  return `${currency}${/\p{L}$/u.test(currency) ? "\u00a0" : ""}${amount(money, Math.abs(money) < 100 ? 2 : 0)}`;
}

/**
 * What `drive` saves or costs against `other`, with no full stop.
 * @param {Drive} drive
 * @param {Drive} other
 * @param {Rates} rates
 */
export function savingWords(drive, other, rates) {
  const { energy, money, co2_kg } = savingOf(drive, other, rates);
  const { unit } = defaultsOf(rates.engine);
  const ofEnergy = t(`savings.${unit}.${sideOf(energy)}`, { amount: amount(energy), co2: amount(co2_kg) });
  if (!hasPrice(rates)) return t("savings.noPrice", { energy: ofEnergy });
  const ofMoney = t(`savings.money.${sideOf(money)}`, { money: formatMoney(money, rates) });
  return t(rates.wage ? "savings.withWage" : "savings.both", { money: ofMoney, energy: ofEnergy });
}

/** @param {number} saved */
function sideOf(saved) {
  return saved >= LEAST ? "less" : saved <= -LEAST ? "more" : "same";
}

/**
 * What a shorter route saves against the fastest, and why it costs more if it does. It is empty for a saving
 * within the model's error. Money is named once it is worth a thought, or if the reader has set rates.
 * @param {Drive} route
 * @param {Drive} fastest
 * @param {Rates} rates
 * @param {boolean} isPriced Whether the reader has set rates.
 */
export function shorterWords(route, fastest, rates, isPriced) {
  const { energy, money, co2_kg, energy_share } = savingOf(route, fastest, rates);
  const { unit } = defaultsOf(rates.engine);
  const parts = { percent: amount(100 * energy_share, 0), co2: amount(co2_kg) };
  const ofShare = t(`savings.share.${unit}.${energy > 0 ? "less" : "more"}`, parts);
  const namesMoney = isPriced || Math.abs(money) >= LEAST_DOLLARS;
  if (!namesMoney && Math.abs(energy_share) < LEAST_SHARE) return "";
  const words = namesMoney ? savingWords(route, fastest, rates) : ofShare;
  if (sideOf(energy) === "more") return t("savings.why.slow", { words });
  return namesMoney && hasPrice(rates) && sideOf(money) === "more" ? t("savings.why.wage", { words }) : words;
}

/**
 * The chosen route against the fastest. If any route has something to say, the line keeps its place while the
 * slider moves, so that nothing jumps.
 * @param {import("../state/state.js").State} state
 */
export function savingsLine({ answer, limit, rates: own }) {
  const [rates, front] = [ratesFor(own, answer), answer?.front ?? []];
  /** @param {(typeof front)[number]} route */
  const wordsOf = (route) =>
    route === fastestOf(front) ? "" : shorterWords(route, fastestOf(front), rates, own !== null);
  if (!front.some(wordsOf)) return null;
  return h(
    "span",
    { class: "savings", title: t("savings.about", { engine: t(`savings.engine.${rates.engine}`) }) },
    wordsOf(front[chosenIndex(front, limit) ?? front.length - 1]) || "\u00a0",
  );
}

/**
 * The rates in full, for a reader who cannot open Settings.
 * @param {Rates} rates
 */
export function ratesWords(rates) {
  const all = { ...defaultsOf(rates.engine), ...rates };
  const words = t("savings.rates", {
    engine: t(`savings.engine.${rates.engine}`),
    use: amount(all.use),
    unit: t(`savings.unit.${all.unit}`),
    price: hasPrice(rates) ? formatMoney(all.price, rates) : t("savings.unpriced"),
    co2: amount(all.co2_kg, 2),
  });
  return all.wage ? `${words} ${t("savings.wage", { wage: formatMoney(all.wage, rates) })}` : words;
}
