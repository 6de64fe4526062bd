import { token } from "../ui/dom.js";

/** @param {number[][]} lines Each as x, y, x, y... */
export function pathOf(lines) {
  const path = new Path2D();
  for (const points of lines) {
    path.moveTo(points[0], points[1]);
    for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
  }
  return path;
}

/** Draws on a tile, with colours by their tokens' names and widths in pixels. */
export class Pen {
  /**
   * @param {OffscreenCanvasRenderingContext2D} context
   * @param {number} unitsPerPx
   */
  constructor(context, unitsPerPx) {
    this.context = context;
    this.unitsPerPx = unitsPerPx;
    context.lineJoin = "round";
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   */
  fill(path, colour) {
    this.context.fillStyle = token(colour);
    this.context.fill(path);
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} width_px
   * @param {number[]} dashes_px
   */
  stroke(path, colour, width_px, dashes_px = []) {
    const { context, unitsPerPx } = this;
    context.strokeStyle = token(colour);
    context.lineWidth = width_px * unitsPerPx;
    context.lineCap = dashes_px.length ? "butt" : "round";
    context.setLineDash(dashes_px.map((length_px) => length_px * unitsPerPx));
    context.stroke(path);
  }
}
