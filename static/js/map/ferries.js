/** @import { Line } from "../server/replies.js" */

/**
 * The parts of a route that are by ferry.
 * @param {Line} line
 * @param {import("../server/replies.js").NetworkInfo["ferry_hops"]} hops
 */
export function crossings(line, hops) {
  /** @type {Line[]} */
  const parts = [];
  if (!hops.length) return parts;
  const afloat = new Set(hops.flatMap(([a, b, c, d]) => [`${[a, b, c, d]}`, `${[c, d, a, b]}`]));
  const keys = line.map((point) => point.map((degrees) => Math.round(degrees * 1e6)));
  for (let at = 1; at < line.length; at++) {
    if (!afloat.has(`${keys[at - 1]},${keys[at]}`)) continue;
    if (parts.at(-1)?.at(-1) !== line[at - 1]) parts.push([line[at - 1]]);
    parts.at(-1)?.push(line[at]);
  }
  return parts;
}
