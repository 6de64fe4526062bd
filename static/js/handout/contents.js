/** What the server put into this file. */

import { find } from "../ui/dom.js";

/** @import { EncodedAnswer, NetworkInfo } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/**
 * A trip under one scenario.
 * @typedef {{answer: EncodedAnswer, id: string, name: string | null, edit_count: number}} Case
 */
/**
 * @typedef {object} Contents
 * @property {string} date
 * @property {Pick<State, "limit"> & Partial<Pick<State, "language" | "units">>} opening
 * @property {NetworkInfo} network Less what only editing a trip needs.
 * @property {string[][]} roads Encoded polylines, by rank.
 * @property {(Omit<import("../server/replies.js").Shape, "parts"> & {from_zoom: number, parts: string[]})[]} shapes
 * @property {import("../edit/replies.js").ListedEdit[]} edits The first few.
 * @property {Record<string, string[]>} editedRoads
 * @property {Case} shown
 * @property {Case | null} before
 */

/** @type {Contents} */
export const contents = JSON.parse(find("#contents").textContent ?? "");
