/** The one module that talks to the server. Paths are relative, so the page works under a prefix. */

import { neededSeconds } from "../limit/selection.js";
import { drivingParameters, moreParameters } from "../state/more.js";
import { hasWindows, timeParameters } from "../state/times.js";
import { toast } from "../ui/toast.js";
import { decodeAnswer } from "./polyline.js";
import { presenter, TOKEN_HEADER } from "./presenter.js";
import { Problem } from "./replies.js";
import { warningWords } from "./warnings.js";

/** @import { Answer, Cost, Match, NetworkInfo, Point, RoadTile, Step } from "./replies.js" */
/** @typedef {{network: string | null, scenario?: string | null}} Scope The state will do. */
/** @typedef {Scope & import("../state/times.js").Times & Pick<import("../state/state.js").Plan, "points" | "more">} Trip */
/** @import { Limit } from "../limit/limit.js" */

const TIMEOUT_MS = 30_000;
const RETRY_MS = 1000;
const MOST_TRIES = 8;
const HURRY = ["hurry", "true"];
const WARNINGS_HEADER = "Dtroute-Warnings";
/** The panel shows the warnings of the trip and its routes. */
const ABOUT_THE_TRIP = { showsWarnings: true };
const GATEWAY_STATUSES = [502, 504];

/**
 * The address of an endpoint.
 * @param {string} path
 * @param {Scope} scope
 * @param {string[][]} parameters
 */
export function address(path, { network, scenario }, parameters = []) {
  const query = new URLSearchParams(parameters);
  if (network) query.set("network", network);
  if (scenario) query.set("scenario", scenario);
  // The page's points are where they show on its map, so the server need not doubt their datum.
  if (query.has("from")) query.set("datum", "wgs84");
  return `${path}?${query}`;
}

/**
 * Call an endpoint, and return its JSON or throw a Problem. The reply's warnings are shown over the map.
 * @param {string} path
 * @param {Scope} scope
 * @param {string[][]} parameters
 * @param {RequestInit & {json?: unknown, showsWarnings?: boolean}} options `json` is sent as the body.
 *   With `showsWarnings`, the caller has a place of its own for them.
 * @returns {Promise<any>}
 */
export async function request(path, scope, parameters = [], { json, showsWarnings, ...options } = {}) {
  const body =
    json === undefined
      ? {}
      : { method: "POST", body: JSON.stringify(json), headers: { "Content-Type": "application/json" } };
  const response = await send(address(path, scope, parameters), { ...body, ...options }, !options.body);
  const reply = response.status === 204 ? null : await response.json().catch(serverGone);
  if (!showsWarnings) showWarnings(reply?.warnings);
  return reply;
}

/**
 * Fetch a file and its name, or throw a Problem.
 * @param {string} url
 * @param {RequestInit} init
 */
export async function fetchFile(url, init = {}) {
  const response = await send(url, init, false);
  const disposition = response.headers.get("Content-Disposition") ?? "";
  const [, encoded] = /filename\*=UTF-8''([^;]+)/.exec(disposition) ?? [];
  const name = encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? "");
  showWarnings(JSON.parse(response.headers.get(WARNINGS_HEADER) ?? "[]"));
  return new File([await response.blob().catch(serverGone)], name);
}

/**
 * Return the server's response if it is a success, or throw a Problem. It asks for the token if that is needed.
 * @param {string} url
 * @param {RequestInit} init
 * @param {boolean} timesOut False for a file, which may take any time either way.
 * @returns {Promise<Response>}
 */
async function send(url, init, timesOut) {
  const signal = AbortSignal.any([init.signal ?? [], timesOut ? AbortSignal.timeout(TIMEOUT_MS) : []].flat());
  const headers = new Headers(init.headers);
  if (presenter.token) headers.set(TOKEN_HEADER, presenter.token);
  const response = await fetch(url, { ...init, headers, signal }).catch(serverGone);
  if (response.ok) return response;
  const problem = await problemOf(response);
  if (problem.code !== "token_needed" || !(await presenter.askForToken())) throw problem;
  return send(url, init, timesOut);
}

/** @returns {never} */
function serverGone() {
  throw new Problem("server_gone", "", RETRY_MS);
}

/** @param {import("./replies.js").Warning[]} [warnings] */
function showWarnings(warnings) {
  if (warnings?.length) toast(warnings.map((warning) => warningWords(warning)).join("\n"), { stays: true });
}

/**
 * For what the user does once, such as an edit: a `request` that waits its turn at a busy server.
 * Such a server has not begun the work, so nothing is done twice.
 * @type {typeof request}
 */
export async function requestPatiently(...call) {
  for (let tries = 1; ; tries++) {
    try {
      return await request(...call);
    } catch (error) {
      if (!(error instanceof Problem && error.code === "server_busy") || tries === MOST_TRIES) throw error;
      await new Promise((resume) => setTimeout(resume, error.retry_ms ?? RETRY_MS));
    }
  }
}

/** @param {Response} response */
async function problemOf(response) {
  if (GATEWAY_STATUSES.includes(response.status)) return new Problem("server_gone", "", RETRY_MS);
  if (response.status === 503) {
    const wait_ms = Number(response.headers.get("Retry-After")) * 1000 || RETRY_MS;
    // Spread out, so that a room full of pages does not come back at the same instant.
    return new Problem("server_busy", "", wait_ms * (1 + Math.random() / 4));
  }
  const error = (await response.json().catch(() => null))?.error;
  return Object.assign(new Problem("server_failed", ""), error);
}

/**
 * `from`, `via`, `to` and `stop_s`, as links and the API write them.
 * @param {Point[]} points
 */
export function tripParameters(points) {
  const stops_s = points.slice(1, -1).map(({ stop_s = 0 }) => stop_s);
  const places = points.map(({ lat, lon }, index) => {
    const name = index === 0 ? "from" : index === points.length - 1 ? "to" : "via";
    return [name, `${lat},${lon}`];
  });
  return stops_s.some(Boolean) ? [...places, ...stops_s.map((stop_s) => ["stop_s", `${stop_s}`])] : places;
}

/**
 * `name=N=TEXT` for each point that has a name. The start's N is 0.
 * @param {Point[]} points
 */
export function nameParameters(points) {
  return points.flatMap(({ name }, index) => (name ? [["name", `${index}=${name}`]] : []));
}

/**
 * `window=N=FROM-TO` for each via point that has a window.
 * @param {Point[]} points
 */
export function windowParameters(points) {
  return points.flatMap(({ window }, index) => (window ? [["window", `${index}=${window}`]] : []));
}

/**
 * All that decides a trip's front, and what its points are called. Every request that plans the trip sends it.
 * @param {Trip} trip
 */
export function planParameters(trip) {
  const windows = hasWindows(trip) ? windowParameters(trip.points) : [];
  return [
    ...tripParameters(trip.points),
    ...windows,
    ...nameParameters(trip.points),
    ...timeParameters(trip),
    ...moreParameters(trip.more),
  ];
}

/**
 * All that decides the DT graph of a source.
 * @param {Trip} trip
 * @param {Point} source
 */
export function sourceParameters(trip, { lat, lon }) {
  return [["at", `${lat},${lon}`], ...timeParameters(trip), ...drivingParameters(trip.more)];
}

/**
 * @param {Limit} limit
 * @param {string} name Its name if it is in seconds.
 */
export function limitParameter(limit, name) {
  return limit.mode === "minutes" ? [name, `${limit.time_s}`] : ["extra_percent", `${limit.percent}`];
}

/**
 * The front of a trip; for a lone source, just its DT graph.
 * @param {Trip} trip
 * @param {object} options
 * @param {Limit} [options.hurryFor] Where the whole front would take long, the route for this limit will do.
 * @param {boolean} [options.withUses]
 * @param {AbortSignal} [options.signal]
 * @returns {Promise<Answer>}
 */
export async function fetchAnswer(trip, { hurryFor, withUses, signal } = {}) {
  if (trip.points.length === 1) {
    const parameters = sourceParameters(trip, trip.points[0]);
    const { waypoint, ...reply } = await request("page/source", trip, parameters, {
      ...ABOUT_THE_TRIP,
      signal,
    });
    return { ...reply, status: "source_only", waypoints: [waypoint], front: [], lines: [] };
  }
  const parameters = [
    ...planParameters(trip),
    ...(trip.lead_s === undefined ? [] : [["limit_s", `${trip.lead_s}`]]),
    ...(hurryFor ? [HURRY, limitParameter(hurryFor, "within_s")] : []),
    ...(withUses ? [["uses", "true"]] : []),
  ];
  return decodeAnswer(await request("api/v1/front", trip, parameters, { ...ABOUT_THE_TRIP, signal }));
}

/**
 * The changes that would give a route within the limit.
 * @param {Trip} trip
 * @param {number | null} limit_s
 * @param {AbortSignal} signal
 * @returns {Promise<import("./replies.js").Remedies>}
 */
export async function fetchRemedies(trip, limit_s, signal) {
  const parameters = [
    ...planParameters(trip),
    HURRY,
    ...(limit_s === null ? [] : [["limit_s", `${limit_s}`]]),
  ];
  const reply = await request("api/v1/route", trip, parameters, { ...ABOUT_THE_TRIP, signal });
  /** @type {import("./replies.js").Remedy[]} */
  const single = reply.remedies ?? [];
  return {
    options: [...single.map((remedy) => [remedy]), ...(reply.combined_remedies ?? [])],
    isComplete: reply.remedies_are_complete !== false,
  };
}

/**
 * The directions for one route of a trip's front.
 * @param {Trip} trip
 * @param {Cost} route
 * @returns {Promise<Step[] | undefined>}
 */
export async function fetchSteps(trip, route) {
  return (await request("api/v1/route", trip, routeParameters(trip, route), ABOUT_THE_TRIP)).route?.steps;
}

/**
 * @param {Trip} trip
 * @param {Cost} route
 * @param {string} app
 * @returns {Promise<import("./replies.js").AppLink>}
 */
export function fetchAppLink(trip, route, app) {
  return request("page/app", trip, [...routeParameters(trip, route), ["app", app]]);
}

/**
 * A route's own time picks it from its trip's front.
 * @param {Trip} trip
 * @param {Cost} route
 */
export function routeParameters(trip, route) {
  return [...planParameters(trip), HURRY, ["limit_s", `${neededSeconds(route)}`]];
}

/**
 * @param {Scope & {language: string, datum: string}} scope
 * @param {"network" | "online"} source
 * @param {string} text
 * @param {Point} middle Of the view.
 * @returns {Promise<{matches: Match[], lacks?: ("addresses" | "towns")[], can_ask_online: boolean}>}
 */
export function fetchMatches({ network, language, datum }, source, text, middle) {
  const near = `${middle.lat.toFixed(5)},${middle.lon.toFixed(5)}`;
  return request(`page/search/${source}`, { network }, Object.entries({ q: text, language, datum, near }));
}

/**
 * @param {Scope} scope
 * @returns {Promise<NetworkInfo>}
 */
export async function fetchNetwork({ network }) {
  const { now, ...info } = await request("page/network", { network });
  return { ...info, ahead_ms: Date.parse(now) - Date.now() };
}

/**
 * @param {NetworkInfo} network
 * @param {{z: number, x: number, y: number}} tile
 * @returns {Promise<RoadTile>}
 */
export function fetchRoadTile({ name, version, tile_format }, { z, x, y }) {
  return request(`page/roads/${z}/${x}/${y}`, { network: name }, [
    ["version", version],
    ["format", `${tile_format}`],
  ]);
}
