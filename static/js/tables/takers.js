/** Who takes each kind of table, once the user has confirmed it. */

/** @typedef {(typeof KINDS)[number]} Kind */
/** @typedef {Record<string, string>} Columns The header that the user chose for each role. "" is no column. */
/** @typedef {(file: File, columns: Columns) => void} Taker */

/** Those of `routing/table_kinds.py`, in the order of the dialog. */
export const KINDS = /** @type {const} */ (["stops", "vehicles", "places", "trips", "timed", "edits"]);

/** @type {Map<Kind, Taker>} */
export const takers = new Map();

/**
 * Take the dropped and pasted tables of a kind. The taker opens its own mode or drawer.
 * @param {Kind} kind
 * @param {Taker} take
 */
export function takeTables(kind, take) {
  takers.set(kind, take);
}

/**
 * The user's choice of columns, as an endpoint with a `ColumnsQuery` takes it.
 * @param {Columns} columns
 */
export function columnParameters(columns) {
  return Object.entries(columns).map(([role, header]) => ["column", `${role}=${header}`]);
}
