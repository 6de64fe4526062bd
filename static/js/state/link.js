/** A view as the query string of a link, and back. */

import { DEFAULT_CONFIDENCE, LEAST_CONFIDENCE, MOST_CONFIDENCE } from "../limit/chance.js";
import { DEFAULT_LIMIT } from "../limit/limit.js";
import { limitParameter, nameParameters, tripParameters, windowParameters } from "../server/api.js";
import { MORE_PARAMETERS, moreParameters, readMore } from "./more.js";
import { NOW, TIME_KEYS, timeParameters } from "./times.js";

/** @import { Point } from "../server/replies.js" */
/** @import { View } from "./state.js" */

const OWN_PARAMETERS = [
  ...["network", "scenario", "from", "via", "to", "name", "stop_s", "window", "limit_s", "extra_percent"],
  ...["depart", "arrive", "confidence", "traffic"],
  ...MORE_PARAMETERS,
];

/** The keys of the state that `toQuery` reads. */
export const LINK_KEYS = /** @type {const} */ ([
  "network",
  "scenario",
  "points",
  "limit",
  "more",
  "options",
  "confidence",
  ...TIME_KEYS,
]);

/** @param {View} view */
export function toQuery(view) {
  const { network, scenario, points, limit, options } = view;
  const query = new URLSearchParams([
    ...(network ? [["network", network]] : []),
    ...(scenario ? [["scenario", scenario]] : []),
    ...tripParameters(points),
    ...windowParameters(points),
    ...nameParameters(points),
    limitParameter(limit, "limit_s"),
    ...timeParameters(view),
    ...moreParameters(view.more),
    ...Object.entries(options),
  ]);
  return `?${query}`.replaceAll("%2C", ",").replaceAll("%3A", ":").replaceAll("%3D", "=");
}

/**
 * Parts of a damaged link that cannot be read are left out, but a limit is left for the server to judge.
 * @param {string} search
 * @returns {View}
 */
export function fromQuery(search) {
  const query = new URLSearchParams(search);
  const source = readPoint(query.get("from"));
  const stops_s = query.getAll("stop_s").map(readNumber);
  const via = query.getAll("via").map((text, index) => {
    const [point, stop_s] = [readPoint(text), stops_s[stops_s.length > 1 ? index : 0]];
    const window = numbered(windowsOf(query), index + 1)?.trim();
    return point && { ...point, ...(stop_s > 0 && { stop_s }), ...(window && { window }) };
  });
  const points = withNames([source, ...via, readPoint(query.get("to"))], query.getAll("name"));
  return {
    network: query.get("network") || null,
    scenario: query.get("scenario") || null,
    points: source ? points.filter((each) => each !== null) : [],
    limit: readLimit(query),
    more: readMore(query),
    ...readTimes(query, namesTrip(search)),
    options: Object.fromEntries([...query].filter(([name]) => !OWN_PARAMETERS.includes(name))),
  };
}

/**
 * @param {(Point | null)[]} points Null where one could not be read.
 * @param {string[]} names Each as `N=TEXT`.
 */
function withNames(points, names) {
  return points.map((point, index) => {
    const name = numbered(names, index);
    return point && name ? { ...point, name } : point;
  });
}

/**
 * The text that follows `N=` in one of these entries.
 * @param {string[]} entries
 * @param {number} number
 */
function numbered(entries, number) {
  return entries.find((text) => text.startsWith(`${number}=`))?.slice(`${number}=`.length);
}

/**
 * Each window as `N=TEXT`. As in the API, that of a lone via point needs no number.
 * @param {URLSearchParams} query
 */
function windowsOf(query) {
  const isLone = query.getAll("via").length === 1;
  return query.getAll("window").map((text) => (isLone && !text.includes("=") ? `1=${text}` : text));
}

/**
 * The destination of a link whose start is missing or damaged. It stays B, and waits for an A.
 * @param {string} search
 */
export function loneDestination(search) {
  const query = new URLSearchParams(search);
  return readPoint(query.get("from")) ? null : readPoint(query.get("to"));
}

/**
 * The points and numbers of a link that `fromQuery` could not read, as they were written.
 * @param {string} search
 */
export function unreadParts(search) {
  const query = new URLSearchParams(search);
  const via_count = query.getAll("via").length;
  /** @param {[string, string]} part */
  function isUnread([name, text]) {
    if (["from", "via", "to"].includes(name)) return !readPoint(text);
    if (name === "window") {
      const number = text.includes("=")
        ? Number(/^[1-9]\d*(?==)/.exec(text)?.[0])
        : via_count === 1
          ? 1
          : NaN;
      return !(number <= via_count);
    }
    if (name === "confidence") return !isConfidence(readNumber(text));
    return ["limit_s", "extra_percent", "stop_s"].includes(name) && !(readNumber(text) >= 0);
  }
  return [...query].filter((part) => part[1] && isUnread(part)).map((part) => part.join("="));
}

/** @param {number} percent */
const isConfidence = (percent) => percent >= LEAST_CONFIDENCE && percent <= MOST_CONFIDENCE;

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
 * A trip with no time is on the speed limits, as is an empty `depart`. An address with neither leaves now.
 * @param {URLSearchParams} query
 * @param {boolean} hasTrip
 */
function readTimes(query, hasTrip) {
  const [arrive, confidence] = [query.get("arrive") || null, readNumber(query.get("confidence"))];
  return {
    depart: (query.get("depart") ?? (hasTrip || arrive ? null : NOW)) || null,
    arrive,
    confidence: isConfidence(confidence) ? confidence : DEFAULT_CONFIDENCE,
    traffic: query.get("traffic") || null,
  };
}

/**
 * NaN unless the text is a finite number.
 * @param {string | null} text
 */
function readNumber(text) {
  return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : NaN;
}
