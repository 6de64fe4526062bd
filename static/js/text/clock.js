/** Moments on the clock at the network. */

import { currentLanguage } from "./catalogue.js";

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/**
 * As links and date fields write it: `2026-12-22T08:30`.
 * @param {number} moment_ms
 * @param {string} timeZone
 */
export function localMinute(moment_ms, timeZone) {
  // Swedish dates are those of ISO 8601. Making a format takes far longer than using one.
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat("sv", { dateStyle: "short", timeStyle: "short", timeZone });
  formats.set(timeZone, format);
  return format.format(moment_ms).replace(" ", "T");
}

/**
 * @param {number} moment_ms
 * @param {string} timeZone
 */
export function formatHour(moment_ms, timeZone) {
  return localMinute(moment_ms, timeZone).slice(-"08:30".length);
}

/**
 * With the day, in the page's language.
 * @param {number} moment_ms
 * @param {string} timeZone
 */
export function formatMoment(moment_ms, timeZone) {
  const language = currentLanguage();
  const day = new Date(moment_ms).toLocaleDateString(language === "en" ? "en-GB" : language, {
    weekday: "short",
    day: "numeric",
    month: "short",
    timeZone,
  });
  return `${day} ${formatHour(moment_ms, timeZone)}`;
}
