/** The endpoints for traffic models. */

import { request, requestPatiently } from "../server/api.js";
import { columnParameters } from "../tables/takers.js";

/** @typedef {{id: string, name: string}} Model */
/** @typedef {{median_error: number, share_in_time: number, typical_s: number[]}} Score */
/**
 * @typedef {object} Report
 * @property {string} id
 * @property {"better" | "no_better" | "cannot_tell"} verdict
 * @property {number} used_count
 * @property {{reason: string, count: number, first: string}[]} set_aside
 * @property {import("../server/replies.js").Warning[]} warnings
 * @property {number[]} real_s
 * @property {Score} before
 * @property {Score | null} after
 */

const FIT_TIMEOUT_MS = 15 * 60_000;
const POLL_MS = 500;
const NO_SCOPE = { network: null };

/** @returns {Promise<Model[]>} */
export async function fetchModels() {
  return (await requestPatiently("page/traffic/models", NO_SCOPE)).models;
}

/**
 * @param {Model} model
 * @returns {Promise<Model[]>} All that are stored.
 */
export async function nameModel(model) {
  return (await requestPatiently("page/traffic/models", NO_SCOPE, [], { json: model })).models;
}

/**
 * @param {string | null} network
 * @param {File[]} files
 * @param {import("../tables/takers.js").Columns} columns
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Report>}
 */
export async function fitModel(network, files, columns, onProgress) {
  const ticket = [["ticket", Math.random().toString(36).slice(2)]];
  const body = new FormData();
  files.forEach((file) => body.append("file", file));
  const poll = setInterval(async () => {
    const reply = await request("page/traffic/progress", NO_SCOPE, ticket).catch(() => null);
    if (reply?.share) onProgress(reply.share);
  }, POLL_MS);
  const init = { method: "POST", body, showsWarnings: true, signal: AbortSignal.timeout(FIT_TIMEOUT_MS) };
  return requestPatiently(
    "page/traffic/fit",
    { network },
    [...ticket, ...columnParameters(columns)],
    init,
  ).finally(() => clearInterval(poll));
}
