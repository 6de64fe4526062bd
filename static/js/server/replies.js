/** The shapes of the server's replies, as the page holds them. */

/** @typedef {{lat: number, lon: number, name?: string, stop_s?: number, window?: string}} Point `name` is what it was found as. Only a via point has a `stop_s`, and a `window` as it was typed. */
/** @typedef {{opens: string | null, closes: string | null}} TimeWindow As the server read it. */
/** @typedef {Omit<Point, "window"> & {window?: TimeWindow, road_lat: number, road_lon: number, road_name: string | null, road_translations: Record<string, string>, road_is_closed: boolean, gap_m: number}} Waypoint */
/** @typedef {{distance_m: number, time_s: number, allow_s?: number}} Cost With `allow_s`, `time_s` is an estimate. */
/** @typedef {Cost & {shapes: number[], effort: number[], legs?: number[][], warnings?: Warning[], uses?: Record<string, number>}} Route */
/** @typedef {{limit: string, value: number | string}} Remedy One change of a limit that gives a route. */
/** @typedef {{options: Remedy[][], isComplete: boolean}} Remedies The changes of each option are enough together. */
/** @typedef {{code: string, message: string, values?: Record<string, string | number>}} Warning */
/** @typedef {[lat: number, lon: number][]} Line */

/**
 * @typedef {object} Answer
 * @property {"ok" | "too_tight" | "unreachable" | "source_only"} status `too_tight` is for windows.
 * @property {Waypoint[]} waypoints
 * @property {Route[]} front Shortest first, so the times that they need fall.
 * @property {boolean} [front_is_whole] If false, `front` has only the fastest route and the limit's.
 * @property {Record<string, number>} [at_most] It and the next two come only with more limits.
 * @property {string[]} [avoid]
 * @property {{kind: string, height: number, width: number, length: number, weight: number, axle_load: number}} [vehicle]
 * @property {Line[]} lines The decoded shapes, which the routes share.
 * @property {{front: Route[], lines: Line[]}} [late] The quickest route, where none keeps the windows.
 * @property {{stop: number, window: TimeWindow, late_s: number}[]} [missed] The windows that it misses.
 * @property {Stages} stages
 * @property {Warning[]} [warnings] Those that hold for every route.
 * @property {string} [depart] With its offset. It and the rest are absent on the speed limits.
 * @property {string | null} [arrive]
 * @property {string} [time_zone]
 * @property {number} [confidence]
 * @property {{id: string, spread: number, narrowing: number, long_share?: number}} [traffic]
 */
/** @typedef {Omit<Answer, "lines" | "late"> & {shapes: string[], late?: {front: Route[], shapes: string[]}}} EncodedAnswer As the server sends it. */

/**
 * @typedef {object} Stages
 * @property {"ready" | "skipped" | "building" | "too_large"} dt_graph_state
 * @property {number} dt_nodes While it builds, those found so far.
 * @property {number} dt_graph_ms
 * @property {boolean} dt_graph_cached
 * @property {number} [tree_ms]
 */

/**
 * @typedef {object} NetworkInfo
 * @property {string} name
 * @property {string} version
 * @property {string} attribution
 * @property {{west: number, south: number, east: number, north: number}} bounds
 * @property {number} junctions
 * @property {number} road_km
 * @property {number} max_via_points
 * @property {{from: Point, to: Point, limit_s: number, now_limit_s: number | null} | null} example
 * @property {boolean} [opens_in_traffic] If false, a departure is slow to prepare, and is left for the user to choose.
 * @property {string} time_zone
 * @property {number} ahead_ms How far the server's clock is ahead of the browser's.
 * @property {number[][]} ferry_hops Latitude and longitude of both ends, in millionths of a degree.
 * @property {number} tile_format
 */

/**
 * What a search found. `ask` is the page's own offer to search online, and has no position.
 * @typedef {object} Match
 * @property {"road" | "town" | "place" | "address" | "coordinates" | "swapped" | "gcj02" | "bd09" | "online" | "ask"} kind
 * @property {string} name
 * @property {Point} [position]
 * @property {string | null} [alias]
 * @property {string | null} [town]
 * @property {number | null} [length_m]
 * @property {string | null} [category]
 * @property {boolean} [is_similar]
 * @property {boolean} [is_sure] If false, Enter alone does not take it.
 * @property {string | null} [missing_number] The house number that was typed, which the map lacks.
 * @property {number | null} [within_m] How far from the position that house may be.
 * @property {string | null} [unknown_town] The town that was typed, which the map lacks.
 * @property {string} [address]
 */

/**
 * @typedef {object} Manoeuvre
 * @property {string} turn
 * @property {string | null} road_name
 * @property {string | null} road_number
 * @property {boolean} stays_on_road
 * @property {string | null} heading
 * @property {number | null} exit
 * @property {string | null} exit_number
 * @property {string[]} towards
 * @property {string[]} then_along
 * @property {number} [wait_s] At a via point: the part of `time_s` that is spent waiting for the window.
 * @property {number} [turns] Under a limit on turns: how many of them the step uses.
 * @property {string} [uncounted] Why it uses none, though it reads as a turn.
 * @property {Record<string, {en?: string, zh?: string}>} translations
 * @property {{coordinates: [lon: number, lat: number][]}} geometry
 */
/** @typedef {Cost & Manoeuvre} Step */

/**
 * @typedef {object} AppLink
 * @property {string[]} apps Those that have roads here.
 * @property {string} app
 * @property {string} link
 * @property {string} qr_code A `data:` address.
 * @property {number} via_count
 * @property {number} most_via
 * @property {number} strayed_m How much of the route the app is likely to leave out.
 * @property {number} stops_left_out
 */

/**
 * A piece of the ground, or a label. Each part is a point, a line or a ring, as x, y, x, y...
 * @typedef {{kind: string, parts: number[][], name?: string, en?: string, zh?: string, rank?: number}} Shape
 */
/** @typedef {{extent: number, roads: {rank: number, points: number[]}[], shapes: Shape[]}} RoadTile */

/** @typedef {Warning & {reason?: string}} Cause An error as the server tells it. */

/** Why a request failed. */
export class Problem extends Error {
  reason = "";
  /** @type {Cause["values"]} */
  values = {};

  /**
   * @param {string} code The server's error code, or `server_gone`, `server_busy` or `server_failed`.
   * @param {string} message The server's own words, if any.
   * @param {number | null} retry_ms When to ask again; null if that cannot help.
   */
  constructor(code, message, retry_ms = null) {
    super(message);
    this.code = code;
    this.retry_ms = retry_ms;
  }
}
