/** The sums behind one node of the tree, written out. */

import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount, formatTime } from "../text/format.js";
import { h } from "../ui/dom.js";
import { behindOf, less, valuesOf, write } from "./figures.js";

/** @import { Tree, TreeNode } from "./tree.js" */
/** @typedef {import("./figures.js").Figures} Figures */

/**
 * @param {string} title
 * @param {string[]} names
 * @param {Figures[]} terms What is subtracted from what, or the result alone.
 */
function sums(title, names, [whole, part]) {
  const units = [distanceUnit().name, t("unit.min")];
  const rows = names.map((name, row) => {
    const taken = part && write(part)[row].replace(/^−.*/, "($&)");
    const working = part ? `${write(whole)[row]} − ${taken} = ` : "";
    const result = write(part ? less(whole, part) : whole)[row];
    return h("p", { class: "sum" }, h("span", {}, name), " ", working, h("b", {}, `${result} ${units[row]}`));
  });
  return [h("h3", {}, title), ...rows];
}

/**
 * Stage 2: a node's Sd and St are its parent's, less the roads between them (formulas 8 and 9).
 * @param {Tree} tree
 * @param {TreeNode} node
 */
export function explainNode({ nodes: [root] }, node) {
  const own = valuesOf(root, node);
  if (!node.parent) return sums(t("explain.node.root"), ["Sd", "St"], [own]);
  const count = formatCount(node.leafCount);
  const title = node.children.length ? t("explain.node.fork", { count }) : t("explain.node.leaf");
  const above = valuesOf(root, node.parent);
  return sums(title, ["Sd", "St"], [above, less(above, own)]);
}

/**
 * Stage 3: a leaf's differences to the root are its route's distance and time (formulas 11 and 12).
 * @param {Tree} tree
 * @param {TreeNode} leaf
 * @param {ReturnType<typeof import("./tree.js").pickLeaf>} pick
 */
export function explainLeaf({ nodes: [root], others_s }, leaf, pick) {
  const loser = others_s ? "otherLegs" : "longer";
  const verdict = leaf === pick.leaf ? "picked" : pick.inTime.has(leaf) ? loser : "late";
  // As in the panel, the limit rounds down, but never below a route that it admits.
  const admitted_s = pick.inTime.has(leaf) ? behindOf(leaf)[1] : 0;
  const limit = formatTime(Math.max(Math.floor(pick.limit_s), admitted_s));
  const names = [t("explain.tree.distance"), t("explain.tree.time")];
  return sums(t(`explain.leaf.${verdict}`, { limit }), names, [valuesOf(root, root), valuesOf(root, leaf)]);
}
