/** A view as the query string of a link, and back. */

import { DEFAULT_LIMIT } from "../limit/limit.js";
import { tripParameters } from "../server/api.js";

/** @import { View } from "./state.js" */

const OWN_PARAMETERS = ["network", "scenario", "from", "via", "to", "limit_s", "extra_percent"];

/** @param {View} view */
export function toQuery({ network, scenario, points, limit, options }) {
  const query = new URLSearchParams([
    ...(network ? [["network", network]] : []),
    ...(scenario ? [["scenario", scenario]] : []),
    ...tripParameters(points),
    limit.mode === "minutes" ? ["limit_s", `${limit.time_s}`] : ["extra_percent", `${limit.percent}`],
    ...Object.entries(options),
  ]);
  return `?${query}`.replaceAll("%2C", ",");
}

/**
 * Parts of a damaged link that cannot be read are left out.
 * @param {string} search
 * @returns {View}
 */
export function fromQuery(search) {
  const query = new URLSearchParams(search);
  const texts = [query.get("from"), ...query.getAll("via"), query.get("to")];
  return {
    network: query.get("network") || null,
    scenario: query.get("scenario") || null,
    points: texts.flatMap((text) => readPoint(text) ?? []),
    limit: readLimit(query),
    options: Object.fromEntries([...query].filter(([name]) => !OWN_PARAMETERS.includes(name))),
  };
}

/**
 * Whether the link was made by the page, so that even an empty trip is meant.
 * @param {string} search
 */
export function namesTrip(search) {
  const query = new URLSearchParams(search);
  return ["from", "to", "limit_s", "extra_percent"].some((name) => query.has(name));
}

/**
 * A first number beyond 90 can only be the longitude.
 * @param {string | null} text
 */
function readPoint(text) {
  const [first, second, ...rest] = (text ?? "").split(",").map(readNumber);
  const [lat, lon] = Math.abs(first) > 90 ? [second, first] : [first, second];
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && !rest.length ? { lat, lon } : null;
}

/**
 * @param {URLSearchParams} query
 * @returns {View["limit"]}
 */
function readLimit(query) {
  const time_s = readNumber(query.get("limit_s"));
  if (time_s >= 0) return { mode: "minutes", time_s };
  const percent = readNumber(query.get("extra_percent"));
  return percent >= 0 ? { mode: "percent", percent } : DEFAULT_LIMIT;
}

/**
 * NaN unless the text is a finite number.
 * @param {string | null} text
 */
function readNumber(text) {
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : NaN;
}
