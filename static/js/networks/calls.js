/** What the Networks drawer asks of the server. */

import { address, request, requestPatiently } from "../server/api.js";

/**
 * The account of an import, as in routing/importing/report.py.
 * @typedef {object} Report
 * @property {number} ways_kept
 * @property {number} junctions
 * @property {number} length_km
 * @property {number} assumed_speed_share
 * @property {Record<string, number>} ways_dropped
 * @property {number} ways_with_gaps
 * @property {number} barriers
 * @property {number} local_km
 * @property {number} parts
 * @property {number} unsnappable_km
 * @property {number} restrictions_used
 * @property {Record<string, number>} restrictions_unusable
 * @property {string[]} notes
 */

/**
 * @typedef {object} Entry
 * @property {string} name
 * @property {"built_in" | "file" | "stored"} origin
 * @property {string} [version]
 * @property {Report} [report]
 * @property {string} [problem] Why it cannot be opened.
 */

/**
 * What can be opened, and what may be added.
 * @typedef {object} Shelf
 * @property {Entry[]} networks
 * @property {string} default_network
 * @property {boolean} can_search
 * @property {boolean} can_download
 * @property {string[]} endings
 * @property {number} max_area_km2
 * @property {number} max_upload_bytes
 */

/**
 * If a download fails, `extract` is the address of a file to get instead, and `command` imports that.
 * @typedef {import("../server/replies.js").Cause & {extract?: string, command?: string}} Cause
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {"download" | "import"} kind
 * @property {string} name
 * @property {"running" | "done" | "failed" | "cancelled"} state
 * @property {string} step
 * @property {number} done
 * @property {number} total
 * @property {string} [server]
 * @property {number} [wait_s]
 * @property {Cause | null} error
 * @property {Report | null} report
 */

/**
 * @typedef {object} Match
 * @property {string} id
 * @property {string} name
 * @property {string} address
 * @property {string} kind
 * @property {number} size_km2
 * @property {import("geojson").Geometry} outline
 */

/** @typedef {{query: string, language: string}} Search */
/** @typedef {{preset: string} | {box: string, name: string} | {place: Search & {id: string}}} Order */

const ANY = { network: null };

/** @returns {Promise<Shelf>} */
export const fetchShelf = () => requestPatiently("page/networks", ANY);

/** @param {string} network */
export const removeNetwork = (network) =>
  requestPatiently("page/networks", { network }, [], { method: "DELETE" });

/** @type {(network: string, format: string) => string} */
export const exportAddress = (network, format) =>
  address("page/networks/export", { network }, [["format", format]]);

/** @type {(search: Search) => Promise<Match[]>} */
export const searchAreas = async (search) =>
  (await requestPatiently("page/areas", ANY, [], { json: search })).areas;

/** @type {(order: Order) => Promise<Job>} */
export const startDownload = (order) => requestPatiently("page/downloads", ANY, [], { json: order });

/**
 * @param {File[]} files
 * @param {string[][]} options
 * @param {AbortSignal} signal In place of the usual time-out, which a large file may outlast.
 * @returns {Promise<Job>}
 */
export function startImport(files, options, signal) {
  const body = new FormData();
  files.forEach((file) => body.append("file", file));
  return request("page/imports", ANY, options, { method: "POST", body, signal });
}

/** @returns {Promise<Job[]>} */
export const fetchJobs = async () => (await request("page/jobs", ANY)).jobs;

/** @param {string} id */
export const cancelJob = (id) => request(`page/jobs/${id}/cancel`, ANY, [], { method: "POST" });
