/** What the server put into this file. */

import { find } from "../ui/dom.js";

/** @import { EncodedAnswer, NetworkInfo, Step } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/**
 * A trip under one scenario.
 * @typedef {{answer: EncodedAnswer, id: string, name: string | null, edit_count: number}} Case
 */
/**
 * @typedef {object} Contents
 * @property {string} date
 * @property {string} title
 * @property {string} notes
 * @property {unknown} rates
 * @property {Pick<State, "limit"> & Partial<Pick<State, "language" | "units" | "options">>} opening
 * @property {NetworkInfo} network Less what only editing a trip needs.
 * @property {string[][]} roads Encoded polylines, by rank.
 * @property {(Omit<import("../server/replies.js").Shape, "parts"> & {from_zoom: number, parts: string[]})[]} shapes
 * @property {import("../edit/replies.js").ListedEdit[]} edits The first few.
 * @property {Record<string, string[]>} editedRoads
 * @property {Case} shown A fleet's has no answer.
 * @property {Case | null} before
 * @property {{routes: (number[] | null)[], steps: (Step & {line: string})[]}} directions Only a trip has them.
 * @property {import("./reach.js").CarriedReach} reach The same.
 * @property {import("../fleet/case.js").Fleet & {name: string, against: string}} fleet Only a fleet has it.
 */

const { deflated, ...plain } = JSON.parse(find("#contents").textContent ?? "");

/** @type {Contents} */
export const contents = { ...plain, ...(deflated && (await inflated(deflated).json())) };

/** @param {string} base64 */
export function inflated(base64) {
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")));
}
