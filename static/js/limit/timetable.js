/** A route's timetable: the arithmetic of routing/trips/timetable.py, so that the slider needs no request. */

import {
  afterWait,
  allowSeconds,
  chanceWithin,
  longStretch,
  marginOf,
  reserveSeconds,
  typicalWithin,
} from "./chance.js";

/** @import { Answer } from "../server/replies.js" */
/** @import { Margin } from "./chance.js" */

/**
 * A via point or the destination. Its times are typical ones, in seconds from the departure.
 * @typedef {object} Visit
 * @property {number} arrive_s
 * @property {number} wait_s
 * @property {number} leave_s
 * @property {number | null} leave_by_s The latest time to leave that keeps every later window and the limit.
 * @property {number | null} chance That of keeping its window, or at the destination the limit.
 * @property {number} late_s By how much it misses that at the confidence.
 */
/**
 * A stop on the clock. `margin` is that of the trip up to there, and `driven_cs` its driving.
 * @typedef {object} Stop
 * @property {number} leg_cs
 * @property {number} driven_cs
 * @property {number} service_cs
 * @property {number} served_cs The service time of the stops before it.
 * @property {number} opens_s It is 0 unless the window opens after the departure.
 * @property {number | null} due_s
 * @property {Margin | null} margin
 */
/** @typedef {Pick<Answer, "waypoints" | "depart" | "traffic" | "confidence">} Day */

/**
 * @param {Day} day
 * @param {number[][]} legs Each leg's metres and seconds of driving.
 * @param {number | null} limit_s
 * @returns {Visit[]}
 */
export function timetableOf(day, legs, limit_s) {
  const stops = stopsOf(day, legs, limit_s);
  const leaveBy = leaveBySeconds(stops);
  let [typical_cs, cautious_cs] = [0, 0];
  return stops.map((stop, index) => {
    const { leg_cs, service_cs, served_cs, opens_s, due_s, margin } = stop;
    const arrive_cs = typical_cs + leg_cs;
    const start_cs = Math.max(arrive_cs, Math.round(opens_s * 100));
    const time_s = (cautious_cs + leg_cs + served_cs) / 100;
    const allow_s = margin ? allowSeconds(margin, time_s) : time_s;
    typical_cs = start_cs + service_cs;
    cautious_cs = Math.max(cautious_cs + leg_cs, earliestCentiseconds(stop));
    return {
      arrive_s: arrive_cs / 100,
      wait_s: (start_cs - arrive_cs) / 100,
      leave_s: typical_cs / 100,
      leave_by_s: Number.isFinite(leaveBy[index]) ? leaveBy[index] : null,
      chance: chanceAt(stop, stops.slice(0, index)),
      late_s: Math.max(Number((allow_s - (due_s ?? Infinity)).toFixed(3)), 0),
    };
  });
}

/**
 * @param {Day} day
 * @param {number[][]} legs
 * @param {number | null} limit_s
 * @returns {Stop[]}
 */
function stopsOf(day, legs, limit_s) {
  const margin = marginOf(day);
  /** @param {string | null | undefined} moment */
  const after_s = (moment) =>
    moment && day.depart ? (Date.parse(moment) - Date.parse(day.depart)) / 1000 : null;
  let [driven_cs, served_cs] = [0, 0];
  return day.waypoints.slice(1).map(({ stop_s = 0, window }, index) => {
    const [leg_cs, service_cs] = [legs[index][1], stop_s].map((time_s) => Math.round(time_s * 100));
    driven_cs += leg_cs;
    const stop = {
      leg_cs,
      driven_cs,
      service_cs,
      served_cs,
      opens_s: Math.max(after_s(window?.opens) ?? 0, 0),
      due_s: index === legs.length - 1 ? limit_s : after_s(window?.closes),
      margin: margin && { ...margin, certain_s: served_cs / 100 },
    };
    served_cs += service_cs;
    return stop;
  });
}

/**
 * The driving that would have lasted until the window opens, on a slow day.
 * @param {Stop} stop
 */
function earliestCentiseconds({ opens_s, served_cs, margin }) {
  if (!opens_s || !margin) return 0;
  const inProportion_cs = Math.floor(((opens_s - margin.certain_s) * 100) / longStretch(margin));
  return Math.max(inProportion_cs, Math.round(typicalWithin(margin, opens_s) * 100) - served_cs, 0);
}

/**
 * To be in time takes enough time both from the departure, and from the opening of each window on the way.
 * @param {Stop} stop
 * @param {Stop[]} earlier
 */
function chanceAt({ driven_cs, served_cs, due_s, margin }, earlier) {
  if (due_s === null || !margin) return null;
  const fromOpenings = earlier
    .filter(({ opens_s }) => opens_s)
    .map((before) => {
      const left_s = due_s - before.opens_s - (served_cs - before.served_cs) / 100;
      return chanceWithin(afterWait(margin), (driven_cs - before.driven_cs) / 100, left_s);
    });
  return Math.min(chanceWithin(margin, (driven_cs + served_cs) / 100, due_s), ...fromOpenings);
}

/** @param {Stop[]} stops */
function leaveBySeconds(stops) {
  let next_s = Infinity;
  const backwards = stops.toReversed().map(({ leg_cs, driven_cs, service_cs, due_s, margin }) => {
    const own_s = next_s;
    const reserve_s = margin ? reserveSeconds(margin, driven_cs / 100) : 0;
    const arriveBy_s = Math.min((due_s ?? Infinity) - reserve_s, own_s - service_cs / 100);
    next_s = arriveBy_s - ((margin ? longStretch(margin) : 1) * leg_cs) / 100;
    return own_s;
  });
  return backwards.reverse();
}
