/** The network's roads, each cut in the middle. Half `e` is the first half of edge `e`, from its junction. */

import { request } from "../server/api.js";

/** @import { NetworkInfo, Point } from "../server/replies.js" */

/**
 * @typedef {object} Halves
 * @property {Uint32Array} first Half `e` has the points from `first[e]` up to `first[e + 1]`.
 * @property {Uint32Array} points x, y, x, y... in pixels of the map at POINT_ZOOM.
 * @property {Uint32Array} junctions The junction of each half.
 * @property {Uint8Array} ranks The class of each whole road, from 0 for motorways.
 */

export const POINT_ZOOM = 24;

/** @param {string} base64 */
export function unpackBytes(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** @param {string} base64 */
export function unpackNumbers(base64) {
  return new Uint32Array(unpackBytes(base64).buffer);
}

/**
 * @param {Record<keyof Halves, string>} packed
 * @returns {Halves}
 */
export function unpackHalves(packed) {
  const [first, points, junctions] = [packed.first, packed.points, packed.junctions].map(unpackNumbers);
  return { first, points, junctions, ranks: unpackBytes(packed.ranks) };
}

/** @type {{version: string, halves: Halves} | undefined} */
let kept;

/**
 * @param {NetworkInfo} networkInfo
 * @returns {Promise<Halves>} The same object for as long as the network is the same.
 */
export async function fetchHalves({ name, version }) {
  if (kept?.version !== version) {
    const reply = await request("page/insight/halves", { network: name }, [["version", version]]);
    kept = { version, halves: unpackHalves(reply) };
  }
  return kept.halves;
}

/**
 * Where the junction of a half lies.
 * @param {Halves} halves
 * @param {number} half
 */
export function startOf({ first, points }, half) {
  const at = 2 * first[half];
  return L.CRS.EPSG3857.pointToLatLng(L.point(points[at], points[at + 1]), POINT_ZOOM);
}

/**
 * A half whose junction is the nearest to `point`.
 * @param {Halves} halves
 * @param {Point} point
 */
export function nearestHalf({ first, points, junctions }, { lat, lon }) {
  const { x, y } = L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lon), POINT_ZOOM);
  let [nearest, least] = [0, Infinity];
  for (let half = 0; half < junctions.length; half++) {
    const gap = (points[2 * first[half]] - x) ** 2 + (points[2 * first[half] + 1] - y) ** 2;
    if (gap < least) [nearest, least] = [half, gap];
  }
  return nearest;
}
