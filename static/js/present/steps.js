/** The steps of the tour. Each sets its own scene first, so they can come in any order. */

import { timeAxis } from "../limit/axis.js";
import { chosenIndex, DEFAULT_LIMIT } from "../limit/limit.js";
import { neededSeconds } from "../limit/selection.js";
import { sweep } from "../panel/sweep.js";
import { rounds } from "../rounds/index.js";
import { requestPatiently } from "../server/api.js";
import { roadTitle } from "../text/titles.js";
import { glide, hold } from "../ui/motion.js";

/** @import { Answer, Point } from "../server/replies.js" */

/**
 * What the server has planned for the user's trip, or else for this network.
 * @typedef {object} Tour
 * @property {Point} source
 * @property {Point[]} via
 * @property {Point[]} drag From where the destination is placed to where it ends.
 * @property {number} limit_s
 * @property {[west: number, south: number, east: number, north: number]} box Round all its routes.
 * @property {import("../text/titles.js").Named & {stretch: [lon: number, lat: number][]}} closure
 */
/**
 * @typedef {object} Stage
 * @property {import("../app.js").App} app
 * @property {Tour} tour
 * @property {AbortSignal} signal
 * @property {(key: string, parts?: Record<string, string>) => void} say
 * @property {(point?: Point) => void} markSpot
 * @property {() => Promise<Answer>} answered Waits for the routes of the trip on screen.
 */

const BEAT_MS = 900;
const DRAG_MS = 3500;
const MOST_ROUTES_SHOWN = 6;

/** A step that `givesWay` stops moving when the user takes over. */
export const STEPS = [
  { name: "place", perform: place, givesWay: true },
  { name: "drag", perform: drag, givesWay: true },
  { name: "slide", perform: slide, givesWay: true },
  { name: "close", perform: close, givesWay: false },
  { name: "compare", perform: compare, givesWay: false },
  { name: "before", perform: (/** @type {Stage} */ stage) => showDay(stage, "before"), givesWay: false },
  { name: "after", perform: (/** @type {Stage} */ stage) => showDay(stage, "after"), givesWay: false },
];

/** @param {Stage} stage */
async function place({ app, tour, signal, say, answered }) {
  say("present.place");
  app.store.set({ points: [], scenario: null, options: {}, limit: DEFAULT_LIMIT });
  frame(app, tour);
  for (const points of [[tour.source], [tour.source, ...tour.via, tour.drag[0]]]) {
    await hold(BEAT_MS, signal);
    app.store.set({ points });
  }
  await answered();
  frame(app, tour);
}

/** @param {Stage} stage */
async function drag({ app, tour, signal, say, answered }) {
  say("present.drag");
  let shown = tour.drag[0];
  app.store.set({ points: [tour.source, ...tour.via, shown], scenario: null, limit: DEFAULT_LIMIT });
  await answered();
  frame(app, tour);
  await hold(BEAT_MS, signal);
  await glide(DRAG_MS, signal, (share) => {
    const point = tour.drag[Math.round(share * (tour.drag.length - 1))];
    if (point !== shown) app.store.set({ points: [tour.source, ...tour.via, (shown = point)] });
  });
}

/** @param {Stage} stage */
async function slide(stage) {
  const { app, tour, signal, say } = stage;
  const { front } = await showTrip(stage, null);
  say(front.length > 1 ? "present.slide" : "present.slideOne");
  const count = Math.min(front.length, MOST_ROUTES_SHOWN);
  const routes_s = Array.from({ length: count }, (_, turn) => {
    const share = 1 - turn / Math.max(count - 1, 1);
    return neededSeconds(front[Math.round(share * (front.length - 1))]);
  });
  const stops_s = [...(count > 1 ? routes_s : [timeAxis(front).low_s]), tour.limit_s];
  await sweep({ front, limit: app.store.get().limit }, stops_s, signal, (limit) => app.store.set({ limit }));
}

/** @param {Stage} stage */
async function close(stage) {
  const { app, tour, signal, say, markSpot } = stage;
  const name = roadTitle(tour.closure);
  say(name ? "present.close" : "present.closeUnnamed", { name: name ?? "" });
  await showTrip(stage, null);
  markSpot(middleOf(tour.closure.stretch));
  const [scenario] = await Promise.all([closedScenario(stage), hold(BEAT_MS * 1.5, signal)]);
  markSpot();
  app.store.set({ scenario });
  await stage.answered();
  frame(app, tour);
}

/** @param {Stage} stage */
async function compare(stage) {
  const { front } = await showTrip(stage, await closedScenario(stage));
  const isInTime = front.length && chosenIndex(front, stage.app.store.get().limit) !== null;
  stage.say(isInTime ? "present.compare" : front.length ? "present.compareLate" : "present.compareCut");
  document.querySelector("#answer-lines")?.scrollIntoView({ block: "nearest" });
}

/**
 * The sample day on the open roads: as it is driven today, or as planned.
 * @param {Stage} stage
 * @param {"before" | "after"} side
 */
async function showDay({ app, signal, say }, side) {
  say(side === "before" ? "present.before" : "present.planning");
  app.store.set({ scenario: null });
  await rounds.showSample(side);
  signal.throwIfAborted();
  const { problem } = rounds.desk.get();
  if (problem) throw problem;
  say(`present.${side}`);
}

/**
 * The whole trip under the tour's limit.
 * @param {Stage} stage
 * @param {string | null} scenario
 */
async function showTrip({ app, tour, answered }, scenario) {
  const wanted = [tour.source, ...tour.via, ...tour.drag.slice(-1)];
  const { points } = app.store.get();
  const isThere = points.length === wanted.length && wanted.every((point, index) => point === points[index]);
  const limit = { mode: /** @type {const} */ ("minutes"), time_s: tour.limit_s };
  app.store.set({ points: isThere ? points : wanted, scenario, limit, options: {} });
  const answer = await answered();
  frame(app, tour);
  return answer;
}

/**
 * An unnamed scenario, which has the same id for everyone who takes the tour.
 * @param {Stage} stage
 * @returns {Promise<string>}
 */
async function closedScenario({ app, tour, signal }) {
  const json = { last: [{ stretch: tour.closure.stretch, closed: true }] };
  const { id } = await requestPatiently("page/edits", { network: app.store.get().network }, [], { json });
  signal.throwIfAborted();
  return id;
}

/**
 * Show all that the tour will touch. On a phone the room for that changes with the panel's height.
 * @param {Stage["app"]} app
 * @param {Tour} tour
 */
function frame({ camera }, { box: [west, south, east, north] }) {
  camera.show(L.latLngBounds([south, west], [north, east]));
}

/** @param {Tour["closure"]["stretch"]} stretch */
function middleOf(stretch) {
  const { lat, lng } = L.LineUtil.polylineCenter(L.GeoJSON.coordsToLatLngs(stretch), L.CRS.EPSG3857);
  return { lat, lon: lng };
}
