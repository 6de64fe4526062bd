/** The page's state, and the changes that the user's actions make to it. */

import { DEFAULT_CONFIDENCE } from "../limit/chance.js";
import { DEFAULT_LIMIT } from "../limit/limit.js";
import { NO_MORE } from "./more.js";
import { isTimed, NOW } from "./times.js";

/** @import { Limit } from "../limit/limit.js" */
/** @import { Answer, NetworkInfo, Point, Problem } from "../server/replies.js" */

/**
 * @typedef {object} Plan
 * @property {string | null} network Null is the server's default.
 * @property {string | null} scenario
 * @property {Point[]} points The source, any via points, the destination.
 * @property {Limit} limit
 * @property {import("./more.js").More} more
 * @property {Record<string, string>} options Further link parameters, which belong to features.
 */
/** @typedef {Plan & import("./times.js").Times} View What a link holds. */

/**
 * @typedef {object} Session
 * @property {NetworkInfo | null} networkInfo
 * @property {Answer | null} answer
 * @property {import("../edit/replies.js").Before | null} before What the answer is compared with.
 * @property {boolean} cannotCompare The server refused the routes to compare with.
 * @property {Answer | null} free The same trip with no more limits, once it is wanted.
 * @property {import("../server/replies.js").Remedies | "failed" | null} remedies Where more limits or windows leave no route.
 * @property {import("../reach/bands.js").Reach | import("../overlay/follow.js").Lack} reach
 * @property {boolean} pending The server has yet to answer for this very trip.
 * @property {boolean} stale The answer is for an earlier trip, and the next one is late.
 * @property {boolean} wholeFrontFailed The answer's front is partial, and the rest will not come.
 * @property {Problem | null} problem Why there is no answer, or no network.
 * @property {number | null} preview The index of the route that the pointer is on.
 * @property {import("../panel/trade-off.js").ChartOverlay[]} chartOverlays
 * @property {boolean} gesture A drag or slide is under way, so the history waits.
 * @property {boolean} touring The view is the tour's, so the history takes no note of it.
 * @property {boolean} addingVia The next point that is placed is a via point.
 * @property {Point | null} heldDestination A destination that was searched for before there was a source.
 * @property {string | null} drawer The name of the open feature.
 * @property {import("../text/catalogue.js").Language} language
 * @property {import("../text/format.js").Units} units
 * @property {"pictures" | "drawing"} baseMap Whether a tile server, if there is one, is asked.
 * @property {"system" | "light" | "dark"} colours
 * @property {boolean} picturesFailed
 * @property {import("../savings/rates.js").Rates | null} rates What driving costs, if the reader has said.
 * @property {string} datum How typed coordinates are meant. All that the state holds is WGS 84.
 */

/** @typedef {View & Session} State */
/** @typedef {Pick<State, "points" | "addingVia" | "heldDestination">} Draft */
/** @typedef {import("./store.js").Store<State>} PageStore */

/** @type {State} */
export const INITIAL_STATE = {
  network: null,
  scenario: null,
  points: [],
  limit: DEFAULT_LIMIT,
  more: NO_MORE,
  options: {},
  depart: null,
  arrive: null,
  confidence: DEFAULT_CONFIDENCE,
  traffic: null,
  now: null,
  networkInfo: null,
  answer: null,
  before: null,
  cannotCompare: false,
  free: null,
  remedies: null,
  reach: "noTrip",
  pending: false,
  stale: false,
  wholeFrontFailed: false,
  problem: null,
  preview: null,
  chartOverlays: [],
  gesture: false,
  touring: false,
  addingVia: false,
  heldDestination: null,
  drawer: null,
  language: "en",
  units: "km",
  baseMap: "pictures",
  colours: "system",
  picturesFailed: false,
  rates: null,
  datum: "wgs84",
};

/**
 * Round to the digits of a link, so that a link gives the very same routes.
 * @param {Point} point
 * @param {Point | null} [replaced] A stop that moves keeps its duration and its window.
 * @returns {Point}
 */
function rounded({ lat, lon, name }, replaced) {
  const kept = Object.entries({ name, stop_s: replaced?.stop_s, window: replaced?.window });
  const position = { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
  return { ...position, ...Object.fromEntries(kept.filter(([, value]) => value)) };
}

/**
 * The trip as the panel lists it, with null for each point that is still to be placed.
 * @param {Draft} draft
 * @returns {(Point | null)[]}
 */
export function slotsOf({ points, addingVia, heldDestination }) {
  if (points.length < 2) return [points[0] ?? null, heldDestination];
  return addingVia ? [...points.slice(0, -1), null, ...points.slice(-1)] : points;
}

/**
 * Put a point of the user's own choosing in a slot.
 * @param {State} state
 * @param {number} slot An index into `slotsOf(state)`.
 * @param {Point} point
 * @returns {Partial<State>}
 */
export function fillSlot(state, slot, point) {
  const slots = slotsOf(state).with(slot, rounded(point, slotsOf(state).at(slot)));
  if (!slots[0]) return { heldDestination: slots[1] };
  const points = slots.filter((each) => each !== null);
  return { points, addingVia: false, heldDestination: null, ...withoutExampleLimit(state) };
}

/**
 * What a click on the map does. It places the first point that is missing. If none is, it starts a new trip in
 * place of the example, and moves the destination of any other.
 * @param {State} state
 * @param {Point} point
 * @returns {Partial<State>}
 */
export function placePoint(state, point) {
  const slots = slotsOf(state);
  if (slots.includes(null)) return fillSlot(state, slots.indexOf(null), point);
  return isExample(state) ? { ...clearTrip(), points: [rounded(point)] } : fillSlot(state, -1, point);
}

/** @param {State} state */
export function canAddVia({ points, networkInfo }) {
  return points.length >= 2 && points.length - 2 < (networkInfo?.max_via_points ?? 0);
}

/**
 * @param {View} view
 * @param {number} index
 * @param {Point} point
 */
export function insertVia({ points }, index, point) {
  return { points: points.toSpliced(index, 0, rounded(point)) };
}

/**
 * @param {View} view
 * @param {number} index
 */
export function removeVia({ points }, index) {
  return { points: points.toSpliced(index, 1) };
}

/**
 * @param {View} view
 * @param {number} index
 * @param {Point} point
 */
export function movePoint({ points }, index, point) {
  return { points: points.with(index, rounded(point, points[index])) };
}

/**
 * @param {View} view
 * @param {number} index Of a via point.
 * @param {number} stop_s
 */
export function setStop({ points }, index, stop_s) {
  return { points: points.with(index, rounded(points[index], { ...points[index], stop_s })) };
}

/**
 * A window is a time on the clock, so a trip with no time then leaves now.
 * @param {View} view
 * @param {number} index Of a via point.
 * @param {string} window Empty for none.
 */
export function setWindow(view, index, window) {
  const points = view.points.with(index, rounded(view.points[index], { ...view.points[index], window }));
  return window && !isTimed(view) ? { points, depart: NOW } : { points };
}

/**
 * Give a stop another place in the order, with all that belongs to it.
 * @param {View} view
 * @param {number} from
 * @param {number} to
 */
export function reorderVia({ points }, from, to) {
  return { points: points.toSpliced(from, 1).toSpliced(to, 0, points[from]) };
}

/** @param {View} view */
export function swapEnds({ points }) {
  return { points: points.toReversed() };
}

/** A limit in minutes means nothing for the next trip, so it goes too. */
export function clearTrip() {
  return { points: [], limit: DEFAULT_LIMIT };
}

/**
 * @param {NetworkInfo} networkInfo
 * @param {import("./times.js").Times} times
 * @returns {Partial<View>}
 */
export function showExample({ example, opens_in_traffic }, times) {
  if (!example) return {};
  const points = [example.from, example.to].map((point) => rounded(point));
  if (opens_in_traffic === false && times.depart === NOW)
    return { points, depart: null, limit: { mode: "minutes", time_s: example.limit_s } };
  const isUsual = times.depart === NOW && times.confidence === DEFAULT_CONFIDENCE && !times.traffic;
  const time_s = isUsual ? example.now_limit_s : isTimed(times) ? null : example.limit_s;
  return { points, limit: time_s === null ? DEFAULT_LIMIT : { mode: "minutes", time_s } };
}

/**
 * Whether the trip is the network's example, with neither end moved.
 * @param {Pick<State, "networkInfo" | "points">} state
 */
export function isExample({ networkInfo, points }) {
  if (!networkInfo?.example || points.length !== 2) return false;
  const ends = [networkInfo.example.from, networkInfo.example.to].map((end) => rounded(end));
  return ends.every(({ lat, lon }, index) => lat === points[index].lat && lon === points[index].lon);
}

/**
 * The example's minutes were chosen for the example, so another trip gets the usual limit.
 * @param {State} state
 * @returns {Partial<View>}
 */
function withoutExampleLimit({ networkInfo, limit }) {
  const { limit_s, now_limit_s } = networkInfo?.example ?? {};
  const isExamples = limit.mode === "minutes" && [limit_s, now_limit_s].includes(limit.time_s);
  return isExamples ? { limit: DEFAULT_LIMIT } : {};
}

/**
 * Set a feature's link parameter, or remove it with null.
 * @param {View} view
 * @param {string} name
 * @param {string | null} value
 */
export function setOption({ options }, name, value) {
  const others = Object.entries(options).filter(([other]) => other !== name);
  return { options: Object.fromEntries(value === null ? others : [...others, [name, value]]) };
}

/**
 * What the point at `index` of `count` is to the trip, and the letter on its marker.
 * @param {number} index
 * @param {number} count
 */
export function pointRole(index, count) {
  if (index === 0) return { role: "source", letter: "A" };
  return index === count - 1 ? { role: "destination", letter: "B" } : { role: "via", letter: `${index}` };
}
