/** Every number and list of the page, in the reader's units and language. */

import { currentLanguage, LOCALES, t } from "./catalogue.js";

/** @import { Cost } from "../server/replies.js" */
/** @typedef {"km" | "mi"} Units */
/** @typedef {[number: string, unit: string][]} Quantity Kept in parts, so that large type can set the units small. */

const SYSTEMS = {
  km: {
    large: "unit.km",
    large_m: 1000,
    small: "unit.m",
    small_m: 1,
    smallBelow_m: 999.5,
    speed: "unit.kmh",
  },
  mi: {
    large: "unit.mi",
    large_m: 1609.344,
    small: "unit.ft",
    small_m: 0.3048,
    smallBelow_m: 304.6,
    speed: "unit.mph",
  },
};
let system = SYSTEMS.km;

const HOURS_FROM_MIN = 120;

// English and Chinese write numbers alike.
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {Units} units */
export function setUnits(units) {
  system = SYSTEMS[units];
}

/** Kilometres or miles. */
export function distanceUnit() {
  return { name: t(system.large), length_m: system.large_m };
}

/** @param {number} count */
export function formatCount(count) {
  return WHOLE.format(count);
}

/**
 * With at most `decimals`, and no trailing zeros.
 * @param {number} value
 * @param {number} decimals
 */
export function formatDecimal(value, decimals) {
  return String(Number(value.toFixed(decimals)));
}

/** @param {Quantity} quantity */
function join(quantity) {
  return quantity.flat().join("\u00a0");
}

/** @param {number} distance_m */
function tenths(distance_m) {
  return Math.round((distance_m / system.large_m) * 10);
}

/**
 * @param {number} distance_m
 * @returns {Quantity}
 */
export function distanceParts(distance_m) {
  if (distance_m < system.smallBelow_m) return [[formatCount(distance_m / system.small_m), t(system.small)]];
  return [[(tenths(distance_m) / 10).toFixed(1), t(system.large)]];
}

/** @param {number} distance_m */
export function formatDistance(distance_m) {
  return join(distanceParts(distance_m));
}

/**
 * How much two unequal distances differ: never zero, and what the reader gets by subtracting them as shown.
 * @param {number} longer_m
 * @param {number} shorter_m
 */
export function formatDistanceGap(longer_m, shorter_m) {
  if (shorter_m >= system.smallBelow_m && longer_m - shorter_m >= system.large_m / 10) {
    return join([[(Math.max(1, tenths(longer_m) - tenths(shorter_m)) / 10).toFixed(1), t(system.large)]]);
  }
  const gap = Math.round(longer_m / system.small_m) - Math.round(shorter_m / system.small_m);
  return formatDistance(Math.max(1, gap) * system.small_m);
}

/**
 * Rounded up to a second, so that a shown time, typed as the limit, admits its route.
 * @param {number} time_s
 */
function minutesAndSeconds(time_s) {
  const whole_s = Math.ceil(time_s);
  return [Math.floor(whole_s / 60), whole_s % 60];
}

/**
 * Whole minutes, with hours once there are many.
 * @param {number} minutes
 * @param {string} unit Of the minutes.
 * @returns {Quantity}
 */
function minuteParts(minutes, unit) {
  if (minutes < HOURS_FROM_MIN) return [[`${minutes}`, unit]];
  /** @type {Quantity} */
  const hours = [[formatCount(Math.floor(minutes / 60)), t("unit.h")]];
  return minutes % 60 ? [...hours, [`${minutes % 60}`, unit]] : hours;
}

/**
 * @param {number} time_s
 * @returns {Quantity}
 */
export function timeParts(time_s) {
  const [minutes, seconds] = minutesAndSeconds(time_s);
  const parts = minutes ? minuteParts(minutes, t(seconds ? "unit.min" : "unit.wholeMin")) : [];
  if (seconds || !minutes) parts.push([`${seconds}`, t("unit.s")]);
  return parts;
}

/** @param {number} time_s */
export function formatTime(time_s) {
  return join(timeParts(time_s));
}

/**
 * An estimate has no seconds.
 * @param {number} time_s
 * @returns {Quantity}
 */
export function estimateParts(time_s) {
  return minuteParts(estimatedMinutes(time_s), t("unit.wholeMin"));
}

/** @param {number} time_s */
function estimatedMinutes(time_s) {
  return time_s ? Math.max(1, Math.round(time_s / 60)) : 0;
}

/** @param {number} time_s */
export function formatEstimate(time_s) {
  return join(estimateParts(time_s));
}

/**
 * A time to allow is rounded up, so that it is still enough.
 * @param {number} allow_s
 */
export function formatAllowance(allow_s) {
  return formatEstimate(Math.ceil(allow_s / 60) * 60);
}

/**
 * A wait for a window is rounded up. The clock drops the arrival's seconds, so the two add up to the opening.
 * @param {number} wait_s
 */
export function formatWait(wait_s) {
  return formatAllowance(wait_s);
}

/**
 * To the second on the speed limits, and to the minute in traffic.
 * @param {Cost} route
 */
export function formatRouteTime({ time_s, allow_s }) {
  return allow_s === undefined ? formatTime(time_s) : formatEstimate(time_s);
}

/**
 * How much longer one route takes: what the reader gets by subtracting the times as shown, but never zero.
 * @param {Cost} slower
 * @param {Cost} quicker
 */
export function formatTimeGap(slower, quicker) {
  if (slower.allow_s === undefined)
    return formatTime(Math.max(1, Math.ceil(slower.time_s) - Math.ceil(quicker.time_s)));
  if (slower.time_s - quicker.time_s < 60) return t("unit.underMin");
  return formatEstimate((estimatedMinutes(slower.time_s) - estimatedMinutes(quicker.time_s)) * 60);
}

/**
 * As odds with small numbers, such as `9 in 10`, where there are any. Chinese says a percentage.
 * @param {number} percent
 */
export function formatChance(percent) {
  const of = [2, 10, 20, 100].find((whole) => (percent * whole) % 100 === 0);
  return of && currentLanguage() === "en" ? `${(percent * of) / 100} in ${of}` : `${percent}%`;
}

/**
 * Minutes for a field: `45` or `44.5`. They are rounded up, so that typing them again admits the same route.
 * @param {number} time_s
 */
export function formatMinutes(time_s) {
  return `${Math.ceil(time_s / 0.6 - 1e-6) / 100}`;
}

/**
 * Minutes for an axis or a label: `45` or `44:30`.
 * @param {number} time_s
 */
export function formatClock(time_s) {
  const [minutes, seconds] = minutesAndSeconds(time_s);
  return seconds ? `${minutes}:${String(seconds).padStart(2, "0")}` : `${minutes}`;
}

/** @param {number} speed_kmh */
export function formatSpeed(speed_kmh) {
  return join([[formatCount((speed_kmh * 1000) / system.large_m), t(system.speed)]]);
}

/** @param {number} time_ms */
export function formatMilliseconds(time_ms) {
  return join([[time_ms < 10 ? Math.max(time_ms, 0.1).toFixed(1) : formatCount(time_ms), t("unit.ms")]]);
}

/** @param {{lat: number, lon: number}} point */
export function formatPoint({ lat, lon }) {
  return `${lat.toFixed(4)}, ${lon.toFixed(4)}`;
}

/**
 * @param {string[]} things
 * @param {"and" | "or"} joint
 */
export function listed(things, joint) {
  const type = joint === "or" ? "disjunction" : "conjunction";
  return new Intl.ListFormat(LOCALES[currentLanguage()], { type }).format(things);
}
