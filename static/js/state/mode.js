/** The page's mode, which the link holds as `mode`. A link without one is in Trip. */

import { setOption } from "./state.js";

/** @typedef {(typeof MODES)[number]} Mode */

export const MODES = /** @type {const} */ (["trip", "rounds", "reach"]);

/**
 * Watch `options` to hear of a change.
 * @param {Pick<import("./state.js").View, "options">} view
 * @returns {Mode}
 */
export function modeOf({ options }) {
  return MODES.find((mode) => mode === options.mode) ?? "trip";
}

/**
 * The change that puts the page in a mode.
 * @param {import("./state.js").View} view
 * @param {Mode} mode
 */
export function setMode(view, mode) {
  return mode === modeOf(view) ? {} : setOption(view, "mode", mode === "trip" ? null : mode);
}
