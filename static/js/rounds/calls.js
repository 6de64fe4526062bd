/** The endpoints under /page/rounds. */

import { address, fetchFile, request, requestPatiently } from "../server/api.js";
import { decodePolyline } from "../server/polyline.js";
import { columnParameters } from "../tables/takers.js";

/** @import { Scope } from "../server/api.js" */
/** @import { Day, LeftOut, Orders, Reading, Round, Sheet } from "./replies.js" */

const NO_STOPS_YET = { depart: "", time_zone: "UTC", confidence: 0, traffic: null, today: null };

/**
 * As a `body`, and not as `json`, since a large day may take longer than the usual time-out.
 * @param {object} document
 */
function posting(document) {
  return { method: "POST", body: JSON.stringify(document), headers: { "Content-Type": "application/json" } };
}

/**
 * @param {string} name
 * @param {Scope} scope
 * @param {object} document
 * @param {AbortSignal} [signal]
 * @param {string[][]} parameters
 */
function post(name, scope, document, signal, parameters = []) {
  return requestPatiently(`page/rounds/${name}`, scope, parameters, {
    ...posting(document),
    signal,
    showsWarnings: name === "read",
  });
}

/**
 * @param {Blob} body
 * @param {"stops" | "fleet"} kind
 * @param {Record<string, string>} columns
 * @returns {Promise<Sheet>}
 */
export function fetchSheet(body, kind, columns) {
  const parameters = [["kind", kind], ...columnParameters(columns)];
  return requestPatiently("page/rounds/sheet", { network: null }, parameters, { method: "POST", body });
}

/**
 * @param {Scope & {language: string}} scope
 * @returns {Promise<Day>}
 */
export function fetchSample({ network, language }) {
  return requestPatiently("page/rounds/sample", { network }, [["language", language]]);
}

/** @param {Scope & {language: string}} scope */
export function templateAddress({ network, language }) {
  return address("page/rounds/template", { network }, [["language", language]]);
}

/**
 * @param {unknown} day What a file holds.
 * @returns {Promise<Day>}
 */
export function fetchChecked(day) {
  return post("open", { network: null }, { day });
}

/**
 * @param {Scope} scope
 * @param {Day} day
 * @param {AbortSignal} signal
 * @returns {Promise<Reading>}
 */
export async function fetchReading({ network }, day, signal) {
  const reply = await post("read", { network }, { day }, signal);
  return { ...NO_STOPS_YET, stops: [], vehicles: [], roles: [], colours: [], warnings: [], ...reply };
}

/**
 * @param {Scope} scope
 * @param {Day} day
 * @param {Orders} orders
 * @param {AbortSignal} signal
 * @returns {Promise<Round[]>}
 */
export async function fetchRounds(scope, day, orders, signal) {
  /** @type {{rounds: (Round & {shapes: string[]})[]}} */
  const { rounds } = await post("time", scope, { day, orders }, signal);
  return rounds.map(({ shapes, ...round }) => ({ ...round, lines: shapes.map(decodePolyline) }));
}

/**
 * @param {Scope} scope
 * @param {Day} day
 * @returns {Promise<Orders>}
 */
export async function fetchBaseline(scope, day) {
  return (await post("baseline", scope, { day })).orders;
}

/**
 * @param {Scope} scope
 * @param {Day} day
 * @param {string} ticket
 * @param {AbortSignal} signal
 * @returns {Promise<{orders: Orders, left_out: LeftOut[]}>}
 */
export function fetchPlan(scope, day, ticket, signal) {
  return post("plan", scope, { day }, signal, [["ticket", ticket]]);
}

/**
 * @param {string} ticket
 * @param {boolean} stop
 * @returns {Promise<{stage: string | null, share: number}>}
 */
export function fetchProgress(ticket, stop) {
  const parameters = Object.entries({ ticket, stop: `${stop}` });
  return request("page/rounds/progress", { network: null }, parameters, { method: "POST" });
}

/**
 * @param {Scope & {language: string}} scope
 * @param {string} format
 * @param {{day: Day, orders: Orders, routes: Record<string, number>}} shown
 */
export function fetchPlanFile(scope, format, shown) {
  const parameters = Object.entries({ format, language: scope.language });
  return fetchFile(address("page/rounds/file", scope, parameters), posting(shown));
}
