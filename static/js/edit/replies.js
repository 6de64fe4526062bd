/** The shapes of the editor's requests and replies. */

/** @typedef {"forward" | "backward"} Direction */
/** @typedef {"speed_limit_kmh" | "speed_kmh" | "time_s" | "factor" | "closed"} Effect */
/** @typedef {[lon: number, lat: number][]} Positions */
/** @typedef {Record<string, unknown>} Columns A selector, or a whole edit, as the server writes it. */
/** @typedef {{remove?: number[], unset?: Columns[], first?: Columns[], last?: Columns[]}} Revision */

/**
 * One open direction of a stretch. Speed and time are null where an edit has closed it.
 * @typedef {object} Passage
 * @property {Direction} direction
 * @property {number | null} speed_kmh
 * @property {number | null} time_s
 * @property {"tagged" | "assumed" | "edited"} source
 */

/**
 * @typedef {object} Road
 * @property {string | null} name
 * @property {Record<string, string>} translations
 * @property {string} highway
 * @property {number} length_m
 * @property {Positions} stretch
 * @property {Passage[]} directions
 * @property {Road | null} [opposite] On a divided road, the stretch of the other carriageway.
 */

/**
 * @typedef {object} ListedEdit
 * @property {number} position
 * @property {string} selector
 * @property {any} target
 * @property {Direction | null} direction
 * @property {Effect} effect
 * @property {number | boolean} amount
 * @property {Pick<Road, "name" | "translations" | "highway"> & {box: number[]} | null} road Null if it matches nothing.
 */

/**
 * @typedef {object} Overview
 * @property {string} id
 * @property {number} edit_count
 * @property {number} unmatched_count
 * @property {ListedEdit[]} edits
 * @property {number | null} rush_factor
 * @property {{highway: string, length_m: number, assumed_kmh: number, speed_limit_kmh: number | null, speed_kmh: number | null}[]} classes
 */

/** @typedef {{name: string, id: string, edit_count: number, saved_at: string}} Saved */

/**
 * What a comparison is made with.
 * @typedef {object} Before
 * @property {import("../server/replies.js").Answer} answer
 * @property {string | null} name A saved scenario's, if it is known.
 * @property {boolean} isUnedited
 * @property {boolean} isCurrent Both answers are for the trip and the edits on screen.
 */

export {};
