/** What Reach asks the server: a network's mesh once, and then the times on it. */

import { unpackBytes } from "../overlay/halves.js";
import { address, fetchFile, request } from "../server/api.js";
import { unpackMesh } from "./outlines.js";

/** @import { Mesh } from "./outlines.js" */
/** @import { Scope } from "../server/api.js" */
/**
 * @typedef {object} Found
 * @property {Mesh} mesh
 * @property {import("./outlines.js").Times} times
 * @property {number} placeCount
 * @property {{spread: number, narrowing: number, long_share?: number} | null} margin Of the traffic, if there is any.
 * @property {import("../server/replies.js").Warning[]} warnings
 */

/** @type {{version: string, mesh: Mesh} | undefined} */
let kept;

/**
 * @param {{scope: Scope, version: string, parameters: string[][]}} question `version` is the network's.
 * @param {AbortSignal} signal
 * @returns {Promise<Found>}
 */
export async function fetchTimes({ scope, version, parameters }, signal) {
  if (kept?.version !== version) {
    const file = await fetchFile(address("page/reach/mesh", { network: scope.network }));
    kept = { version, mesh: unpackMesh(await file.arrayBuffer()) };
  }
  const { mesh } = kept;
  const reply = await request("page/reach/times", scope, parameters, { signal, showsWarnings: true });
  const [time_s, place] = [reply.time_s, reply.place].map((packed) => unpackBytes(packed).buffer);
  const times = { time_s: new Uint16Array(time_s), place: new Int16Array(place) };
  return { mesh, times, placeCount: reply.place_count, margin: reply.margin, warnings: reply.warnings };
}

/**
 * Read a list of places.
 * @param {Scope} scope
 * @param {File} file
 * @param {string[][]} columns
 * @returns {Promise<import("../server/replies.js").Point[]>}
 */
export async function readPlaces({ network }, file, columns) {
  return (await request("page/reach/places", { network }, columns, { method: "POST", body: file })).places;
}
