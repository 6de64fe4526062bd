/** A variant DT tree as the page holds it, and where its nodes lie in the diagram. No DOM. */

import { limitSeconds } from "../limit/limit.js";
import { centiseconds, shortestWithin } from "../limit/selection.js";
import { decodePolyline } from "../server/polyline.js";

/** @import { Cost, Line } from "../server/replies.js" */

/**
 * A node, with the chain of roads from it to its parent.
 * @typedef {object} TreeNode
 * @property {TreeNode | null} parent
 * @property {TreeNode[]} children
 * @property {number} sd_m
 * @property {number} st_s
 * @property {Line} line
 * @property {Cost} behind The root's Sd and St less its own: the way from here to the destination.
 * @property {number} leafCount
 * @property {number} height The most branches between it and a leaf.
 */
/**
 * @typedef {object} Tree
 * @property {TreeNode[]} nodes Parents first. Empty if there is no route.
 * @property {TreeNode[]} leaves From the top of the diagram down.
 * @property {(TreeNode | null)[]} routeLeaves The leaf that each route of `front` takes.
 * @property {Cost[]} front The whole trip's.
 * @property {number} others_s The least time that the trip's other legs take.
 */

const HEIGHT = 270;
const TALLEST_ROW = 38;
/** A row this tall has room for its figures. */
export const LEGIBLE_ROW = 13;
const [OPEN_ROWS, OPEN_ROW] = [5, 17];

/**
 * @param {{nodes: {parent: number | null, sd_m: number, st_s: number, shape: string}[], route_leaves: (number | null)[], others_s: number, front: Cost[]}} reply
 * @returns {Tree}
 */
export function readTree(reply) {
  /** @type {TreeNode[]} */
  const nodes = [];
  for (const { parent: above, sd_m, st_s, shape } of reply.nodes) {
    const parent = above === null ? null : nodes[above];
    const [root] = reply.nodes;
    const behind = { distance_m: root.sd_m - sd_m, time_s: Math.round((root.st_s - st_s) * 100) / 100 };
    const node = {
      parent,
      children: [],
      sd_m,
      st_s,
      line: decodePolyline(shape),
      behind,
      leafCount: 1,
      height: 0,
    };
    parent?.children.push(node);
    nodes.push(node);
  }
  for (const node of nodes.toReversed().filter(({ children }) => children.length)) {
    node.leafCount = node.children.reduce((sum, child) => sum + child.leafCount, 0);
    node.height = 1 + Math.max(...node.children.map((child) => child.height));
  }
  const routeLeaves = reply.route_leaves.map((node) => (node === null ? null : nodes[node]));
  return {
    nodes,
    leaves: nodes.slice(0, 1).flatMap(leavesUnder),
    routeLeaves,
    front: reply.front,
    others_s: reply.others_s,
  };
}

/**
 * @param {TreeNode} node
 * @returns {TreeNode[]}
 */
function leavesUnder(node) {
  return node.children.length ? node.children.flatMap(leavesUnder) : [node];
}

/**
 * The node and its ancestors.
 * @param {TreeNode | null} node
 */
export function wayToRoot(node) {
  const way = [];
  for (; node; node = node.parent) way.push(node);
  return way;
}

/**
 * Stage 3: the leaf that the limit picks, and every node with a leaf under it that is quick enough.
 * @param {Tree} tree
 * @param {import("../limit/limit.js").Limit} limit
 */
export function pickLeaf({ front, leaves, routeLeaves, others_s }, limit) {
  const limit_s = limitSeconds(front, limit);
  const route = shortestWithin(front, limit_s);
  const left_cs = centiseconds(limit_s) - centiseconds(others_s);
  const quick = leaves.filter((leaf) => centiseconds(leaf.behind.time_s) <= left_cs);
  return {
    limit_s,
    isTooTight: route === null,
    leaf: route === null ? null : routeLeaves[route],
    inTime: new Set(quick.flatMap(wayToRoot)),
  };
}

/**
 * A row for each leaf. If they are too many to read, those round `centre` open up and the rest close ranks.
 * @param {number} count
 * @param {number} centre
 */
function rowHeights(count, centre) {
  if (count * LEGIBLE_ROW <= HEIGHT) return Array(count).fill(Math.min(TALLEST_ROW, HEIGHT / count));
  const start = Math.max(0, Math.min(count - OPEN_ROWS, centre - (OPEN_ROWS >> 1)));
  const closed = (HEIGHT - OPEN_ROWS * OPEN_ROW) / (count - OPEN_ROWS);
  return Array(count)
    .fill(closed)
    .fill(OPEN_ROW, start, start + OPEN_ROWS);
}

/**
 * The root is at x = 0 and the leaves at x = `width`. `band` is the height of all the rows under a node.
 * @param {Tree} tree
 * @param {TreeNode | null} centre A leaf.
 * @param {number} width
 */
export function layOut({ nodes, leaves }, centre, width) {
  /** @type {Map<TreeNode | null, {x: number, y: number, band: number}>} */
  const places = new Map(nodes.map((node) => [node, { x: 0, y: 0, band: 0 }]));
  const at = (/** @type {TreeNode | null} */ node) => places.get(node) ?? { x: 0, y: 0, band: 0 };
  let height = 0;
  rowHeights(leaves.length, centre ? leaves.indexOf(centre) : 0).forEach((band, row) => {
    Object.assign(at(leaves[row]), { y: height + band / 2, band });
    height += band;
  });
  for (const node of nodes.toReversed().filter(({ children }) => children.length)) {
    const below = node.children.map(at);
    at(node).y = (below[0].y + below[below.length - 1].y) / 2;
    at(node).band = below.reduce((sum, child) => sum + child.band, 0);
  }
  for (const node of nodes.slice(1)) {
    at(node).x = at(node.parent).x + (width - at(node.parent).x) / (node.height + 1);
  }
  return { at, height };
}
