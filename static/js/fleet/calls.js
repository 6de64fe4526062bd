/** The endpoints for a fleet. The server keeps nothing, so each call sends the file. */

import { requestPatiently } from "../server/api.js";
import { joined } from "./case.js";

/** @import { Fleet } from "./case.js" */
/** @typedef {{body: Blob, scope: import("../server/api.js").Scope, parameters: string[][]}} Question */

/**
 * @param {string} name
 * @param {Question} question
 * @param {string[][]} more
 */
function post(name, { body, scope, parameters }, more = []) {
  return requestPatiently(`page/fleet/${name}`, scope, [...parameters, ...more], {
    method: "POST",
    body,
    showsWarnings: true,
  });
}

/**
 * @param {Question} question
 * @param {(share: number) => boolean} goOn Is told the progress. False gives the rest up.
 * @returns {Promise<Fleet | null>}
 */
export async function fetchFleet(question, goOn) {
  /** @type {Fleet[]} */
  const parts = [];
  do {
    parts.push(await post("trips", question, [["part", `${parts.length}`]]));
    if (!goOn(parts.length / parts[0].part_count)) return null;
  } while (parts.length < parts[0].part_count);
  return joined(parts);
}

/**
 * @param {Question} question
 * @param {string[][]} opening
 * @returns {Promise<Blob>}
 */
export async function fetchHandout(question, opening) {
  return new Blob([(await post("handout", question, opening)).html], { type: "text/html" });
}
