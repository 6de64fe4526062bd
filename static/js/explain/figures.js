/** Sd and St as the diagram writes them: rounded so that its subtractions come out as shown. */

import { distanceUnit } from "../text/format.js";

/** @import { TreeNode } from "./tree.js" */
/** @typedef {[distance: number, time_s: number]} Figures Hundredths of the reader's unit, and whole seconds. */

/**
 * The way from a node to the destination.
 * @param {{behind: import("../server/replies.js").Cost}} node
 * @returns {Figures}
 */
export function behindOf({ behind }) {
  return [Math.round((behind.distance_m / distanceUnit().length_m) * 100), Math.ceil(behind.time_s)];
}

/**
 * A node's Sd and St.
 * @param {TreeNode} root
 * @param {TreeNode} node
 */
export function valuesOf(root, node) {
  return less(behindOf({ behind: { distance_m: root.sd_m, time_s: root.st_s } }), behindOf(node));
}

/**
 * @param {Figures} one
 * @param {Figures} other
 * @returns {Figures}
 */
export function less(one, other) {
  return [one[0] - other[0], one[1] - other[1]];
}

/** @param {Figures} figures */
export function write([distance, time_s]) {
  const sign = (/** @type {number} */ value) => (value < 0 ? "−" : "");
  const whole_s = Math.abs(time_s);
  return [
    `${sign(distance)}${(Math.abs(distance) / 100).toFixed(2)}`,
    `${sign(time_s)}${Math.floor(whole_s / 60)}:${`${whole_s % 60}`.padStart(2, "0")}`,
  ];
}
