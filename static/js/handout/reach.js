/** Reach's two replies, made from the roads and the times that the file carries. */

import { POINT_ZOOM } from "../overlay/halves.js";
import { decodePolyline } from "../server/polyline.js";
import { contents, inflated } from "./contents.js";

/**
 * As routing/demo/insight/carried.py writes it. `junctions` and `closed` follow the order of the file's roads.
 * @typedef {{state: string, detours_percent: number[], band_time_cs: string, junctions: string, closed: number[]}} CarriedReach
 */

const NO_JUNCTION = 2 ** 32 - 1;
const SMALLEST_RANK = 4;

/** @param {string} squeezed */
async function numbersOf(squeezed) {
  const bytes = new Uint8Array(await inflated(squeezed).arrayBuffer());
  const numbers = new Uint32Array(bytes.length / 4);
  for (let at = 0; at < numbers.length; at++) {
    numbers[at] = at ? numbers[at - 1] : 0;
    for (let plane = 0; plane < 4; plane++) numbers[at] += bytes[plane * numbers.length + at] << (8 * plane);
  }
  return numbers;
}

/** @param {Uint32Array | Uint8Array} numbers */
function packed(numbers) {
  return btoa(Array.from(new Uint8Array(numbers.buffer), (byte) => String.fromCharCode(byte)).join(""));
}

/** The roads that have junctions to take their colours from. */
async function throughRoads() {
  const junctions = await numbersOf(contents.reach.junctions);
  const closed = new Set(contents.reach.closed);
  return contents.roads
    .flatMap((lines, rank) => lines.map((line) => ({ line, rank })))
    .map((road, at) => ({
      ...road,
      ends: [...junctions.slice(2 * at, 2 * at + 2)],
      isClosed: closed.has(at),
    }))
    .filter(({ ends }) => ends[0] !== NO_JUNCTION);
}

/**
 * Each runs from its end to the middle.
 * @param {string} line
 */
function halvesOf(line) {
  const points = decodePolyline(line).map((at) => L.CRS.EPSG3857.latLngToPoint(L.latLng(at), POINT_ZOOM));
  const lengths = points.slice(1).map((point, at) => point.distanceTo(points[at]));
  let [at, left] = [0, lengths.reduce((sum, length) => sum + length, 0) / 2];
  while (at < lengths.length - 1 && left > lengths[at]) left -= lengths[at++];
  const middle = points[at].add(points[at + 1].subtract(points[at]).multiplyBy(left / (lengths[at] || 1)));
  return [points.slice(0, at + 1), points.slice(at + 1).reverse()].map((half) => [...half, middle]);
}

export async function reachReply() {
  const { state, detours_percent, band_time_cs } = contents.reach;
  if (state !== "ready") return { state };
  const closed_stretches = (await throughRoads()).flatMap(({ isClosed }, at) => (isClosed ? [at] : []));
  return { state, detours_percent, band_time_cs: packed(await numbersOf(band_time_cs)), closed_stretches };
}

export async function halvesReply() {
  const roads = await throughRoads();
  const halves = roads.flatMap(({ line }) => halvesOf(line));
  const first = new Uint32Array(halves.length + 1);
  halves.forEach((half, at) => (first[at + 1] = first[at] + half.length));
  return {
    first: packed(first),
    points: packed(Uint32Array.from(halves.flat().flatMap(({ x, y }) => [x, y]))),
    junctions: packed(Uint32Array.from(roads.flatMap(({ ends }) => ends))),
    ranks: packed(Uint8Array.from(roads, ({ rank }) => Math.min(rank, SMALLEST_RANK))),
  };
}
