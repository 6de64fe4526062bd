/** These belong to the reader, not to the link, so the browser keeps them. */

import { checkedRates } from "../savings/rates.js";

const STORAGE_KEY = "dtroute.preferences.v1";

/** @typedef {Pick<import("./state.js").State, "language" | "units" | "baseMap" | "colours" | "datum" | "rates">} Preferences */

/** @returns {Preferences} */
export function loadPreferences() {
  const saved = readSaved();
  const language = saved.language ?? navigator.language.slice(0, 2);
  return {
    language: language === "zh" ? "zh" : "en",
    units: saved.units === "mi" ? "mi" : "km",
    baseMap: saved.baseMap === "drawing" ? "drawing" : "pictures",
    colours: saved.colours === "light" || saved.colours === "dark" ? saved.colours : "system",
    datum: ["gcj02", "bd09"].find((each) => each === saved.datum) ?? "wgs84",
    rates: checkedRates(saved.rates),
  };
}

/** @param {Preferences} preferences */
export function savePreferences({ language, units, baseMap, colours, datum, rates }) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ language, units, baseMap, colours, datum, rates }));
  } catch {
    // Storage is blocked or full: the choice then lasts until the page is closed.
  }
}

/** @returns {Record<string, unknown>} */
function readSaved() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "{}") ?? {};
  } catch {
    return {};
  }
}
