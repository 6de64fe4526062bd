/** A day's figures and sentences. */

import { t } from "../text/catalogue.js";
import { formatHour } from "../text/clock.js";
import {
  distanceUnit,
  formatAllowance,
  formatCount,
  formatDecimal,
  formatEstimate,
  formatWait,
} from "../text/format.js";

/** @import { Totals, Visit } from "./outcome.js" */
/** @import { Reading, Remedy, Window } from "./replies.js" */

/**
 * @param {Reading} reading
 * @param {number} time_s From the day's first midnight.
 */
export function clockOf({ depart, time_zone }, time_s) {
  return formatHour(Date.parse(depart) + time_s * 1000, time_zone);
}

/**
 * As it may be typed.
 * @param {Reading} reading
 * @param {Window | null} window
 */
export function windowText({ time_zone }, window) {
  const ends = window ? [window.opens, window.closes] : [];
  return ends.map((end) => (end ? formatHour(Date.parse(end), time_zone) : "")).join("–");
}

/**
 * In kilometres or miles, without the unit.
 * @param {number} distance_m
 */
export function lengthText(distance_m) {
  const length = distance_m / distanceUnit().length_m;
  return length < 100 ? length.toFixed(1) : formatCount(length);
}

/** @param {number} distance_m */
export const lengthWords = (distance_m) => `${lengthText(distance_m)}\u00a0${distanceUnit().name}`;

/** @param {number} time_s */
export const hoursText = (time_s) =>
  time_s < 3.6e5 ? (time_s / 3600).toFixed(1) : formatCount(time_s / 3600);

/**
 * Rounded down, so that it never promises too much.
 * @param {number} chance
 */
export const chanceText = (chance) => `${Math.min(Math.floor(chance * 100), 99)}%`;

/**
 * @param {string} key With the endings `.one` and `.many`.
 * @param {number} count
 */
export const counted = (key, count) =>
  t(`${key}.${count === 1 ? "one" : "many"}`, { count: formatCount(count) });

/**
 * A bare number needs a word before it.
 * @param {string} name
 */
export const vehicleTitle = (name) => (/^\d+$/.test(name) ? t("rounds.vehicleNumber", { name }) : name);

/**
 * When a stop is reached, and how surely in time.
 * @param {Reading} reading
 * @param {Visit} visit
 */
export function visitWords(reading, { stop, arrive_s, start_s, chance, late_s }) {
  const words = [
    t("rounds.arrives", { time: clockOf(reading, arrive_s) }),
    start_s - arrive_s >= 30 && t("rounds.waits", { time: formatWait(start_s - arrive_s) }),
    stop?.window && t("rounds.inWindow", { window: windowText(reading, stop.window) }),
    chance !== null && t("rounds.chance", { chance: chanceText(chance) }),
    late_s > 0 && t("rounds.lateBy", { time: formatAllowance(late_s) }),
  ];
  return words.filter(Boolean).join(" · ");
}

/**
 * What a change did, or nothing if it did nothing that shows.
 * @param {Totals} from
 * @param {Totals} to
 */
export function changeWords(from, to) {
  /** @type {[keyof Totals, number, (amount: number) => string][]} */
  const parts = [
    ["late", 1, (count) => counted("rounds.lateStops", count)],
    ["served", 1, (count) => counted("rounds.servedStops", count)],
    ["vehicles", 1, (count) => counted("rounds.vehicleCount", count)],
    ["distance_m", 100, lengthWords],
    ["time_s", 30, formatEstimate],
  ];
  return parts
    .filter(([name, least]) => Math.abs(to[name] - from[name]) >= least)
    .map(([name, , words]) => `${to[name] > from[name] ? "+" : "−"}${words(Math.abs(to[name] - from[name]))}`)
    .join(" · ");
}

/**
 * @param {Remedy} remedy
 * @param {boolean} namesVehicle Only one vehicle changes, as in a fleet from a sheet.
 */
export function remedyWords({ of_vehicle, reload_s, more_vehicles, ...changes }, namesVehicle) {
  const words = Object.entries({ ...changes, reload: reload_s && reload_s / 60 })
    .filter(([, value]) => value)
    .map(([name, value]) =>
      t(`rounds.remedy.${name}`, { value: typeof value === "number" ? formatDecimal(value, 3) : `${value}` }),
    );
  if (more_vehicles) words.push(counted("rounds.remedy.more", more_vehicles));
  return words.join(" + ") + (namesVehicle && of_vehicle ? ` (${vehicleTitle(of_vehicle)})` : "");
}
