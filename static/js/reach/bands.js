/** Stage 3 for every junction at once: the band of detour that a limit puts it in. */

import { allowSeconds } from "../limit/chance.js";
import { limitSeconds } from "../limit/limit.js";
import { centiseconds } from "../limit/selection.js";

/**
 * @typedef {object} Reach
 * @property {import("../overlay/halves.js").Halves} halves
 * @property {number[]} detours_percent Where each band ends, but for the last, which has no end.
 * @property {number[]} closed_stretches
 * @property {number} [most_s] On a large network, only what lies within this limit is listed.
 * @property {number} [junction_count] Of the whole network, where not all are listed.
 * @property {Uint32Array} typical_cs As the server sent them, with no margin.
 * @property {number | undefined} confidence That of the limits below, in traffic.
 * @property {Uint32Array} band_time_cs For each junction in turn, the least limit for each band.
 * @property {Uint32Array[]} sorted_cs For each band, those limits in order, without the junctions that have none.
 */

/** The colours of the bands. One band more is out of reach. */
export const BAND_TOKENS = ["reach-direct", "reach-slight", "reach-longer", "reach-far"];
const BANDS = BAND_TOKENS.length;
const NO_TIME = 2 ** 32 - 1;

/** @param {number} limit_s */
function wholeLimit(limit_s) {
  return Math.min(centiseconds(limit_s), NO_TIME - 1);
}

/**
 * The limits that the junctions need at the margin's confidence. Reach makes no stops.
 * @param {Uint32Array} typical_cs
 * @param {import("../limit/chance.js").Margin | null} margin
 */
export function limitsAt(typical_cs, margin) {
  const direct = margin && { ...margin, certain_s: 0 };
  const band_time_cs = direct
    ? typical_cs.map((time_cs) =>
        time_cs === NO_TIME ? NO_TIME : wholeLimit(allowSeconds(direct, time_cs / 100)),
      )
    : typical_cs;
  return { typical_cs, confidence: margin?.confidence, band_time_cs, sorted_cs: sortByBand(band_time_cs) };
}

/** @param {Uint32Array} band_time_cs */
export function sortByBand(band_time_cs) {
  return BAND_TOKENS.map((_, band) => {
    const times_cs = new Uint32Array(band_time_cs.length / BANDS);
    for (let at = 0; at < times_cs.length; at++) times_cs[at] = band_time_cs[at * BANDS + band];
    return times_cs.sort().subarray(0, countUpTo(times_cs, NO_TIME - 1));
  });
}

/**
 * @param {Uint32Array} sorted
 * @param {number} most
 */
function countUpTo(sorted, most) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The band of each half of a road, which is that of its junction. A closed road is out of reach.
 * @param {Reach} reach
 * @param {number} limit_s
 */
export function bandsAt({ halves: { junctions }, band_time_cs, closed_stretches }, limit_s) {
  const limit_cs = wholeLimit(limit_s);
  const bands = new Uint8Array(junctions.length);
  for (let half = 0; half < bands.length; half++) {
    let band = 0;
    while (band < BANDS && band_time_cs[junctions[half] * BANDS + band] > limit_cs) band++;
    bands[half] = band;
  }
  for (const stretch of closed_stretches) bands.fill(BANDS, 2 * stretch, 2 * stretch + 2);
  return bands;
}

/**
 * For each band, the share of all junctions that are in it or in a better one.
 * @param {Reach} reach
 * @param {number} limit_s
 */
export function sharesWithin({ sorted_cs, band_time_cs, junction_count }, limit_s) {
  return sorted_cs.map(
    (times_cs) => countUpTo(times_cs, wholeLimit(limit_s)) / (junction_count ?? band_time_cs.length / BANDS),
  );
}

/**
 * The least whole minutes, in seconds, from which on a greater limit changes nothing.
 * @param {Reach} reach
 */
export function longestSeconds({ sorted_cs, most_s }) {
  return most_s ?? wholeMinutes(sorted_cs[0].at(-1));
}

/** @param {number} time_cs */
function wholeMinutes(time_cs = 0) {
  return Math.max(1, Math.ceil(time_cs / 6000)) * 60;
}

/**
 * A limit in percent needs a destination. Without one, take the time that reaches half of what can be reached.
 * @param {Reach} reach
 * @param {Pick<import("../state/state.js").State, "answer" | "limit">} state
 */
export function reachSeconds({ sorted_cs, most_s = Infinity }, { answer, limit }) {
  const quickest_cs = sorted_cs[BANDS - 1];
  const isSet = limit.mode === "minutes" || answer?.front.length;
  const median_cs = quickest_cs[quickest_cs.length >> 1];
  return Math.min(isSet ? limitSeconds(answer?.front ?? [], limit) : wholeMinutes(median_cs), most_s);
}
