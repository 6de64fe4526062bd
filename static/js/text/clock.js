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
 * The hour, with its weekday if that is not the day of `day_ms`.
 * @param {number} moment_ms
 * @param {number} day_ms
 * @param {string} timeZone
 */
export function formatHourOn(moment_ms, day_ms, timeZone) {
  const [[date, hour], [day]] = [moment_ms, day_ms].map((each) => localMinute(each, timeZone).split("T"));
  return date === day ? hour : `${formatDay(moment_ms, { weekday: "short", timeZone })}\u00a0${hour}`;
}

/**
 * With the day, in the page's language.
 * @param {number} moment_ms
 * @param {string} timeZone
 */
export function formatMoment(moment_ms, timeZone) {
  const day = formatDay(moment_ms, { weekday: "short", day: "numeric", month: "short", timeZone });
  return `${day} ${formatHour(moment_ms, timeZone)}`;
}

/**
 * @param {number} moment_ms
 * @param {Intl.DateTimeFormatOptions} parts
 */
function formatDay(moment_ms, parts) {
  const language = currentLanguage();
  const key = JSON.stringify([language, parts]);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(language === "en" ? "en-GB" : language, parts);
  formats.set(key, format);
  return format.format(moment_ms);
}
