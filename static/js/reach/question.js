/** What Reach is asked, as the link holds it: `view`, `places`, `within` and `towards`. */

import { drivingParameters } from "../state/more.js";
import { modeOf } from "../state/mode.js";
import { setOption } from "../state/state.js";
import { NOW } from "../state/times.js";

/** @import { Point } from "../server/replies.js" */
/** @import { State, View } from "../state/state.js" */

export const VIEWS = /** @type {const} */ (["minutes", "nearest", "detour"]);
export const [USUAL_MINUTES, MOST_MINUTES] = [15, 90];
const STEPS_MIN = [1, 2, 5, 10, 15, 30];
const MOST_BANDS = 4;

/**
 * Null outside Reach.
 * @param {Pick<View, "options">} view
 */
export function viewOf(view) {
  return modeOf(view) === "reach" ? (VIEWS.find((each) => each === view.options.view) ?? "minutes") : null;
}

/** @param {Pick<View, "options">} view */
export function showsAreas(view) {
  return ["minutes", "nearest"].includes(viewOf(view) ?? "");
}

/**
 * Each is written `LAT,LON,NAME`, with `|` between them. Until there is a list, the place is the trip's start.
 * @param {Pick<View, "options" | "points">} view
 * @returns {Point[]}
 */
export function placesOf({ options, points }) {
  if (options.places === undefined) return points.slice(0, 1);
  return options.places.split("|").flatMap((text) => {
    const [, lat, lon, name] = /^(-?[\d.]+),(-?[\d.]+)(?:,(.*))?$/s.exec(text) ?? [];
    const isPosition = Math.abs(Number(lat)) <= 90 && Math.abs(Number(lon)) <= 180;
    return isPosition ? [{ lat: Number(lat), lon: Number(lon), ...(name && { name }) }] : [];
  });
}

/**
 * @param {View} view
 * @param {Point[]} places
 */
export function setPlaces(view, places) {
  const texts = places.map(({ lat, lon, name }) =>
    [Number(lat.toFixed(6)), Number(lon.toFixed(6)), ...(name ? [name.replaceAll("|", "/")] : [])].join(),
  );
  return setOption(view, "places", texts.join("|"));
}

/** @param {Pick<View, "options">} view */
export function minutesOf({ options }) {
  const minutes = Math.round(Number(options.within));
  return minutes >= 1 ? Math.min(minutes, MOST_MINUTES) : USUAL_MINUTES;
}

/**
 * The bands' times in seconds: a few round ones, and last the slider's.
 * @param {number} minutes
 */
export function bandTimes(minutes) {
  const step = STEPS_MIN.find((each) => each * MOST_BANDS >= minutes) ?? minutes;
  return Array.from(
    { length: Math.ceil(minutes / step) },
    (_, at) => 60 * Math.min((at + 1) * step, minutes),
  );
}

/**
 * All that decides the times on the roads. An arrival gives the hour of the traffic, as a departure does.
 * @param {State} state
 * @returns {string[][]}
 */
export function timesParameters(state) {
  const depart = state.depart === NOW ? (state.now ?? NOW) : (state.depart ?? state.arrive);
  return [
    ...placesOf(state).map(({ lat, lon }) => ["place", `${lat},${lon}`]),
    ["datum", "wgs84"],
    ...(state.options.towards === "on" ? [["towards", "true"]] : []),
    ...(depart ? [["depart", depart]] : []),
    ...(depart && state.traffic ? [["traffic", state.traffic]] : []),
    ...drivingParameters(state.more),
  ];
}
