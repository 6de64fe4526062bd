/** Placed labels as SVG. The browser then shapes any script along a curve, and prints it sharp. */

import { svg } from "../../ui/dom.js";
import { distance } from "./geometry.js";

/** @import { Spot } from "./geometry.js" */
/** @import { Style } from "./styles.js" */

/**
 * Gives the width of a text.
 * @param {string} family
 * @returns {(text: string, style: Style) => number}
 */
export function measurer(family) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(1, 1).getContext("2d")
  );
  /** @type {Map<string, number>} */
  const widths = new Map();
  return (text, { isItalic, weight, size_px }) => {
    const font = `${isItalic ? "italic" : ""} ${weight} ${size_px}px ${family}`;
    const width = widths.get(font + text) ?? Object.assign(context, { font }).measureText(text).width;
    widths.set(font + text, width);
    return width;
  };
}

/**
 * @param {import("./placing.js").Label} label
 * @param {number} index
 */
export function letter(label, index) {
  const { kind, rank, text, style, isOnRoute, middle, curve, upright, dot, shield, arrow } = label;
  const group = svg("g", {
    class: `label-${kind} rank-${rank}${isOnRoute ? " on-route" : ""}`,
    "font-size": style.size_px,
    "font-weight": style.weight,
    "font-style": style.isItalic ? "italic" : null,
  });
  if (dot) group.append(svg("circle", { cx: dot[0], cy: dot[1], r: 3 }));
  if (shield) {
    const [x, y, right, bottom] = shield;
    group.append(svg("rect", { x, y, width: right - x, height: bottom - y, rx: 3 }));
  }
  if (arrow) group.append(svg("path", { d: arrowPath(arrow) }));
  if (middle) group.append(svg("text", { x: middle[0], y: middle[1] }, text));
  if (upright) {
    const [x, y] = [0, 1].map((axis) => upright.map((spot) => spot[axis]).join(" "));
    group.append(svg("text", { x, y }, text));
  }
  if (curve) {
    const id = `label-curve-${index}`;
    group.append(
      svg("path", { id, d: `M${curve[0]}Q${curve[1]} ${curve[2]}`, fill: "none" }),
      svg("text", {}, svg("textPath", { href: `#${id}`, startOffset: "50%" }, text)),
    );
  }
  return group;
}

/** @param {Spot[]} arrow */
function arrowPath([tail, head]) {
  const length = distance(tail, head) || 1;
  const [x, y] = [(head[0] - tail[0]) / length, (head[1] - tail[1]) / length];
  /** @param {number} side */
  const barb = (side) => [head[0] - 3.5 * x + side * y, head[1] - 3.5 * y - side * x];
  return `M${tail}L${head}M${barb(2.5)}L${head}L${barb(-2.5)}`;
}
