/** The variant DT tree as a diagram: the root on the left, and a row for each leaf on the right. */

import { t } from "../text/catalogue.js";
import { distanceUnit } from "../text/format.js";
import { svg } from "../ui/dom.js";
import { behindOf, valuesOf, write } from "./figures.js";
import { scaleOver } from "./scale.js";
import { LEGIBLE_ROW, layOut, wayToRoot } from "./tree.js";

/** @import { Tree, TreeNode } from "./tree.js" */
/**
 * @typedef {object} Picture
 * @property {Tree} tree
 * @property {TreeNode | null} chosen
 * @property {TreeNode | null} centre The leaf whose rows are open.
 * @property {Set<TreeNode> | null} inTime Given in stage 3, which lists each leaf's differences to the root.
 * @property {string[]} letters Of the leg's start and end.
 */

const [WIDTH, LEFT, TOP] = [360, 11, 34];
const TREE_WIDTH = 222;
const COLUMNS = [288, 343];
const CORNER = 5;
const BAR_WIDTH = 36;
/** What a fork needs round its branch to show its own Sd and St. */
const ROOM = { width: 42, height: 36 };

/**
 * @param {string} letter
 * @param {number} x
 * @param {number} y
 */
function badge(letter, x, y) {
  const parts = [svg("circle", { cx: x, cy: y, r: 9 }), svg("text", { x, y: y + 4 }, letter)];
  return svg("g", { class: letter === "B" ? "badge end" : "badge" }, ...parts);
}

/** @param {Picture} picture */
function heading({
  tree: {
    nodes: [root],
  },
  inTime,
  letters,
}) {
  const names = inTime ? [t("explain.tree.distance"), t("explain.tree.time")] : ["Sd", "St"];
  const units = [distanceUnit().name, t("unit.min")];
  const [sd, st] = write(valuesOf(root, root));
  return [
    svg("text", { class: "heading", x: -LEFT, y: -20 }, t("explain.tree.root")),
    svg("text", { class: "small", x: -LEFT, y: -8 }, `Sd ${sd} · St ${st}`),
    svg("text", { class: "heading end", x: TREE_WIDTH - 14, y: -20 }, t("explain.tree.leaves")),
    badge(letters[0], TREE_WIDTH, -24),
    ...COLUMNS.flatMap((x, column) => [
      svg("text", { class: "heading end", x, y: -20 }, names[column]),
      svg("text", { class: "end small", x, y: -8 }, units[column]),
    ]),
  ];
}

/**
 * @param {Picture} picture
 * @returns {{elements: SVGElement[], box: string, light: (node: TreeNode | null) => SVGElement[], nodeAt: (point: DOMPoint) => TreeNode}}
 */
export function drawDiagram(picture) {
  const { tree, chosen, centre, inTime, letters } = picture;
  const { at, height } = layOut(tree, centre, TREE_WIDTH);
  const [root, ...others] = tree.nodes;
  const lateness = (/** @type {TreeNode} */ node) => (inTime && !inTime.has(node) ? " late" : "");

  /** @param {TreeNode} node */
  function elbow(node) {
    const [from, to] = [at(node.parent), at(node)];
    const bend = Math.min(CORNER, Math.abs(to.y - from.y), to.x - from.x);
    const turn = to.y - Math.sign(to.y - from.y) * bend;
    return `M${from.x} ${from.y}V${turn}Q${from.x} ${to.y} ${from.x + bend} ${to.y}H${to.x}`;
  }
  /** @type {(name: string, nodes: TreeNode[]) => SVGElement} */
  const branches = (name, nodes) =>
    svg("path", {
      class: name,
      d: nodes
        .filter((node) => node.parent)
        .map(elbow)
        .join(""),
    });

  /** @param {TreeNode} node */
  const figuresOf = (node) => (inTime ? behindOf(node) : valuesOf(root, node));

  /**
   * Rows that are too low for their figures show them as bars, from the least of a column to its greatest.
   * @param {boolean} isLate
   */
  function bars(isLate) {
    const closed = tree.leaves.filter(
      (node) => at(node).band < LEGIBLE_ROW && Boolean(lateness(node)) === isLate,
    );
    const outlines = COLUMNS.flatMap((x, column) => {
      const size = (/** @type {TreeNode} */ node) => Math.abs(figuresOf(node)[column]);
      const length = scaleOver(tree.leaves.map(size), 1, BAR_WIDTH);
      return closed.map((node) => {
        const thickness = Math.min(4, at(node).band * 0.7);
        return `M${x} ${at(node).y - thickness / 2}v${thickness}h${-length(size(node))}v${-thickness}z`;
      });
    });
    return svg("path", { class: isLate ? "bars late" : "bars", d: outlines.join("") });
  }

  /** @param {TreeNode} node */
  function leaf(node) {
    const { x, y, band } = at(node);
    const figures = band < LEGIBLE_ROW ? [] : write(figuresOf(node));
    const tall = Math.min(band, 22);
    return svg(
      "g",
      { class: `leaf${node === chosen ? " chosen" : lateness(node)}` },
      node === chosen &&
        svg("rect", { x: x - 9, y: y - tall / 2, width: COLUMNS[1] - x + 15, height: tall, rx: 6 }),
      svg("circle", { cx: x, cy: y, r: Math.max(0.8, Math.min(3.5, band * 0.4)) }),
      ...figures.map((text, column) => svg("text", { class: "end", x: COLUMNS[column], y: y + 4 }, text)),
    );
  }

  /** @param {TreeNode} node */
  function fork(node) {
    const { x, y, band } = at(node);
    const hasRoom = !inTime && x - at(node.parent).x >= ROOM.width && band >= ROOM.height;
    const figures = hasRoom ? write(valuesOf(root, node)) : [];
    return svg(
      "g",
      { class: `fork${lateness(node)}` },
      band >= LEGIBLE_ROW && svg("circle", { cx: x, cy: y, r: 2.75 }),
      ...figures.map((text, line) =>
        svg("text", { class: "end small", x: x - 5, y: y - 5 + 17 * line }, text),
      ),
    );
  }

  /** @param {TreeNode | null} node */
  function light(node) {
    if (!node) return [];
    const ring = svg("circle", { class: "ring", cx: at(node).x, cy: at(node).y, r: node.parent ? 4.5 : 11 });
    return [branches("lit", wayToRoot(node)), ring, badge(letters[1], 0, at(root).y)];
  }

  /** @param {DOMPoint} point */
  function nodeAt({ x, y }) {
    /** @param {TreeNode} node */
    const gap = (node) => {
      const [start, end] = [at(node.parent).x + CORNER, node.children.length ? at(node).x : WIDTH];
      return Math.hypot(Math.max(0, Math.min(start, end) - x, x - end), y - at(node).y);
    };
    return tree.nodes.reduce((best, node) => (gap(node) < gap(best) ? node : best));
  }

  const isDense = tree.leaves.some((node) => at(node).band < 5);
  const elements = [
    ...heading(picture),
    ...[true, false].map(bars),
    branches("branches late", others.filter(lateness)),
    branches(
      isDense ? "branches dense" : "branches",
      others.filter((node) => !lateness(node)),
    ),
    ...tree.leaves.filter((node) => node === chosen).map(leaf),
    branches("picked", wayToRoot(chosen)),
    ...others.filter((node) => node !== chosen).map((node) => (node.children.length ? fork : leaf)(node)),
    badge(letters[1], 0, at(root).y),
  ];
  return { elements, box: `${-LEFT} ${-TOP} ${WIDTH} ${height + TOP + 2}`, light, nodeAt };
}
