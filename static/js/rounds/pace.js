/**
 * The day's trade-off of hours against kilometres. A pace is the metres that a slower road must save for each
 * second that it adds. With every round at one pace, no other choice of roads is both shorter and quicker.
 */

/** @import { Round } from "./replies.js" */
/** @typedef {{pace: number, time_s: number, distance_m: number}} Step */

const QUICKEST = 1e9;
const LEAST_GAP_S = 0.01;

/**
 * For each route but the quickest, the greatest pace at which it is driven.
 * @param {Round} round
 */
function pacesOf({ routes }) {
  let least = QUICKEST;
  return routes.slice(1).map((route, index) => {
    const added_s = Math.max(route.time_s - routes[index].time_s, LEAST_GAP_S);
    least = Math.min(least, (routes[index].distance_m - route.distance_m) / added_s);
    return least;
  });
}

/**
 * @param {Round} round
 * @param {number | null} pace Null takes the cheapest roads.
 */
export function routeAt(round, pace) {
  return round.routes[pace === null ? round.cheapest : pacesOf(round).filter((each) => each >= pace).length];
}

/**
 * The day's totals at each pace that changes a round, from the quickest roads to the shortest.
 * @param {Round[]} rounds
 * @returns {Step[]}
 */
export function stepsOf(rounds) {
  const changes = rounds.flatMap((round) =>
    pacesOf(round).map((pace, index) => ({ pace, from: round.routes[index], to: round.routes[index + 1] })),
  );
  const steps = [
    {
      pace: QUICKEST,
      time_s: rounds.reduce((sum, { routes }) => sum + routes[0].time_s, 0),
      distance_m: rounds.reduce((sum, { routes }) => sum + routes[0].distance_m, 0),
    },
  ];
  for (const { pace, from, to } of changes.sort((one, other) => other.pace - one.pace)) {
    const last = steps[steps.length - 1];
    if (last.pace === pace) steps.pop();
    steps.push({
      pace,
      time_s: last.time_s + to.time_s - from.time_s,
      distance_m: last.distance_m + to.distance_m - from.distance_m,
    });
  }
  return steps;
}
