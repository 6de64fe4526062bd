/** Stands in for `server/api.js`, and answers from the file. So the page's own layers work unchanged. */

import { contents } from "./contents.js";

export { fetchRoadTile } from "./tiles.js";

/** @type {Record<string, unknown>} */
const REPLIES = {
  "page/edits": { id: contents.shown.id, edit_count: contents.shown.edit_count },
  "page/edited-roads": contents.editedRoads,
};

/** @param {string} path */
export async function request(path) {
  if (!(path in REPLIES)) throw new Error(`A hand-out has no reply for ${path}`);
  return REPLIES[path];
}

export const requestPatiently = request;
