/** A fleet's figures at any slack. It needs no server and no DOM. */

/** @import { Cause, Point, Warning } from "../server/replies.js" */
/** @typedef {Pick<import("../server/replies.js").Answer, "at_most" | "avoid" | "vehicle">} Limits */
/** @typedef {{distance_m: number, time_s: number, effort: number[]}} Total */
/** @typedef {Total & {slack_percent: number}} Choice The route from that slack on. */
/**
 * @typedef {object} FleetTrip
 * @property {number} line
 * @property {(Point & {name: string})[]} points
 * @property {Choice[][]} cases For what is compared with, if anything is, and then for what is shown.
 * @property {boolean[]} is_late For each case.
 * @property {string | null} depart When it leaves, by its row or else by the page.
 * @property {number | null} limit_s Its row's own limit.
 * @property {number} least_allow_s What its fastest route needs, which the slack is a share of.
 */
/**
 * @typedef {object} Fleet
 * @property {number} part_count
 * @property {number} most_slack_percent
 * @property {Limits} limits
 * @property {{depart?: string, arrive?: string | null, time_zone?: string}} times For rows that have none.
 * @property {boolean} is_timed
 * @property {FleetTrip[]} trips
 * @property {[stretch: number, slack_percent: number, trips: number][][]} flows Each case's steps.
 * @property {Record<string, {name: string, length_m: number, line: string}>} roads By stretch.
 * @property {(Cause & {line: number})[]} left_out
 * @property {(Warning & {line: number})[]} remarks
 * @property {Warning[]} warnings
 */
/** @typedef {{index: number, slack_percent: number}} Plan One of the cases, at a slack. */

/**
 * @param {Fleet[]} parts
 * @returns {Fleet}
 */
export function joined(parts) {
  const warnings = parts.flatMap((part) => part.warnings);
  /** @param {Warning} warning Each part words its doubt of the datum for its own positions. */
  const nameOf = ({ code, message }) => (code === "other_datum" ? code : message);
  return {
    ...parts[0],
    is_timed: parts.some((part) => part.is_timed),
    trips: parts.flatMap((part) => part.trips),
    flows: parts[0].flows.map((_, index) => parts.flatMap((part) => part.flows[index])),
    roads: Object.assign({}, ...parts.map((part) => part.roads)),
    left_out: parts.flatMap((part) => part.left_out),
    remarks: parts.flatMap((part) => part.remarks),
    warnings: [...new Map(warnings.map((warning) => [nameOf(warning), warning])).values()],
  };
}

/**
 * @param {FleetTrip} trip
 * @param {Plan} plan
 */
function routeOf({ cases }, { index, slack_percent }) {
  return cases[index].findLast((choice) => choice.slack_percent <= slack_percent) ?? cases[index][0];
}

/**
 * The page's view of a trip, which picks the route that the fleet counted at this slack.
 * @param {FleetTrip} trip
 * @param {number} percent
 * @returns {Partial<import("../state/state.js").View>}
 */
export function viewOf({ points, depart, limit_s, least_allow_s }, percent) {
  const isOwnTighter = limit_s !== null && limit_s < least_allow_s * (1 + percent / 100);
  return {
    points: points.map(({ lat, lon, stop_s }) => ({ lat, lon, ...(stop_s ? { stop_s } : {}) })),
    depart,
    arrive: null,
    limit: isOwnTighter ? { mode: "minutes", time_s: limit_s } : { mode: "percent", percent },
  };
}

/**
 * @param {Fleet} fleet
 * @param {Plan} plan
 */
export function totalOf({ trips }, plan) {
  const total = { distance_m: 0, time_s: 0, effort: [0, 0, 0, 0] };
  for (const trip of trips) {
    const { distance_m, time_s, effort } = routeOf(trip, plan);
    total.distance_m += distance_m;
    total.time_s += time_s;
    effort.forEach((sum, term) => (total.effort[term] += sum));
  }
  return total;
}

/**
 * The trips whose routes differ in length between two plans, the greatest difference first.
 * @param {Fleet} fleet
 * @param {Plan} plan
 * @param {Plan} other
 */
export function tripChanges({ trips }, plan, other) {
  return trips
    .map((trip) => {
      const [now, then] = [routeOf(trip, plan), routeOf(trip, other)];
      return { trip, distance_m: now.distance_m - then.distance_m, time_s: now.time_s - then.time_s };
    })
    .filter(({ distance_m }) => distance_m)
    .sort((one, next) => Math.abs(next.distance_m) - Math.abs(one.distance_m));
}

/**
 * How many more trips each stretch has under `plan`. Those with as many are left out.
 * @param {Fleet} fleet
 * @param {Plan} plan
 * @param {Plan} other
 */
export function stretchChanges({ flows }, plan, other) {
  /** @type {Map<number, number>} */
  const changes = new Map();
  [plan, other].forEach(({ index, slack_percent }, side) => {
    for (const [stretch, from_percent, trips] of flows[index])
      if (from_percent <= slack_percent)
        changes.set(stretch, (changes.get(stretch) ?? 0) + (side ? -trips : trips));
  });
  return new Map([...changes].filter(([, trips]) => trips));
}

/**
 * The change in distance driven on each named road, the greatest gain first. The unnamed share one entry.
 * @param {Fleet} fleet
 * @param {Map<number, number>} changes
 */
export function roadChanges({ roads }, changes) {
  /** @type {Map<string, {name: string, distance_m: number, stretches: number[]}>} */
  const byName = new Map();
  for (const [stretch, trips] of changes) {
    const { name, length_m } = roads[stretch];
    const road = byName.get(name) ?? { name, distance_m: 0, stretches: [] };
    road.distance_m += trips * length_m;
    road.stretches.push(stretch);
    byName.set(name, road);
  }
  return [...byName.values()].sort((one, next) => next.distance_m - one.distance_m);
}
