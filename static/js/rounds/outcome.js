/** What timed rounds come to at one pace: each vehicle's timetable, and the totals. */

import { timetableOf } from "../limit/timetable.js";
import { routeAt } from "./pace.js";

/** @import { Point } from "../server/replies.js" */
/** @import { Place } from "./day.js" */
/** @import { Reading, Round, RoundPoint, Route, Stop, Vehicle } from "./replies.js" */

/**
 * An entry of a timetable. Its times are typical ones, in seconds from the day's first midnight.
 * @typedef {object} Visit
 * @property {RoundPoint["kind"]} kind
 * @property {Stop | undefined} stop
 * @property {number} number A stop's place in its round, from 1.
 * @property {number} arrive_s
 * @property {number} start_s
 * @property {number} leave_s
 * @property {number | null} chance
 * @property {number} late_s
 */
/** @typedef {{round: Round, route: Route, leave_s: number, visits: Visit[]}} Timetable */
/** @typedef {Timetable & {vehicle: Vehicle, colour: string}} Drive One vehicle's day. */
/** @typedef {Record<"vehicles" | "served" | "late" | "distance_m" | "time_s" | "cost", number>} Totals */
/** @typedef {{drives: Drive[], totals: Totals, byRow: Map<number, {drive: Drive, visit: Visit}>}} Outcome */

/** @type {WeakMap<Route, {reading: Reading, timetable: Timetable}>} */
const timetables = new WeakMap();

/**
 * @param {Reading} reading
 * @param {string} moment
 */
export function sinceMidnight({ depart }, moment) {
  return (Date.parse(moment) - Date.parse(depart)) / 1000;
}

/**
 * @param {Reading} reading
 * @param {Map<number | null, Stop>} stops
 * @param {Round} round
 * @param {Route} route
 * @returns {Timetable}
 */
function timetableFor(reading, stops, round, route) {
  const known = timetables.get(route);
  if (known?.reading === reading) return known.timetable;
  const leave_s = sinceMidnight(reading, round.depart);
  const waypoints = /** @type {any[]} */ ([{}, ...round.points]);
  let count = 0;
  const visits = timetableOf({ ...round, waypoints }, route.legs, round.limit_s).map((visit, index) => {
    const { kind, row } = round.points[index];
    return {
      kind,
      stop: stops.get(row),
      number: kind === "stop" ? ++count : 0,
      arrive_s: leave_s + visit.arrive_s,
      start_s: leave_s + visit.arrive_s + visit.wait_s,
      leave_s: leave_s + visit.leave_s,
      chance: visit.chance,
      late_s: visit.late_s,
    };
  });
  const timetable = { round, route, leave_s, visits };
  timetables.set(route, { reading, timetable });
  return timetable;
}

/**
 * The colours are dealt as on the drivers' sheets (routing/rounds/output/entries.py).
 * @param {Reading} reading
 * @param {Round[]} rounds
 * @param {number | null} pace
 * @returns {Outcome}
 */
export function outcomeOf(reading, rounds, pace) {
  const { vehicles, colours } = reading;
  const stops = new Map(reading.stops.map((stop) => [/** @type {number | null} */ (stop.row), stop]));
  const drives = rounds.map((round, rank) => {
    const number = vehicles.findIndex(({ name }) => name === round.vehicle);
    const colour = colours[(vehicles.length <= colours.length ? number : rank) % colours.length];
    return {
      ...timetableFor(reading, stops, round, routeAt(round, pace)),
      vehicle: vehicles[number],
      colour,
    };
  });
  /** @type {Outcome["byRow"]} */
  const byRow = new Map();
  for (const drive of drives)
    for (const visit of drive.visits) if (visit.stop) byRow.set(visit.stop.row, { drive, visit });
  /** @param {"distance_m" | "time_s" | "cost"} name */
  const sum = (name) => drives.reduce((total, { route }) => total + route[name], 0);
  const totals = {
    vehicles: drives.length,
    served: byRow.size,
    late: [...byRow.values()].filter(({ visit }) => visit.late_s).length,
    distance_m: sum("distance_m"),
    time_s: sum("time_s"),
    cost: sum("cost"),
  };
  return { drives, totals, byRow };
}

/**
 * The place in a vehicle's round at which a stop adds least, as the crow flies.
 * @param {Outcome | null} outcome
 * @param {Vehicle} vehicle
 * @param {Stop} stop
 * @returns {Place}
 */
export function nearestPlace(outcome, vehicle, { row, position }) {
  const visits = outcome?.drives.find((drive) => drive.vehicle === vehicle)?.visits ?? [];
  const others = visits.flatMap(({ stop }) => (stop && stop.row !== row ? [stop] : []));
  const points = [vehicle.start, ...others.map((stop) => stop.position ?? vehicle.start), vehicle.start];
  const here = position ?? vehicle.start;
  /** @type {(one: Point, other: Point) => number} */
  const gap = (one, other) =>
    Math.hypot(one.lat - other.lat, (one.lon - other.lon) * Math.cos((here.lat * Math.PI) / 180));
  const added = points
    .slice(1)
    .map((next, at) => gap(points[at], here) + gap(here, next) - gap(points[at], next));
  return { vehicle: vehicle.name, ahead_of: others[added.indexOf(Math.min(...added))]?.row ?? null };
}
