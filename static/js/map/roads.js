/** The network's roads by class, drawn on canvas tiles. */

import { Problem } from "../server/replies.js";
import { networkBounds } from "./camera.js";
import { pane } from "./panes.js";

/** @import { NetworkInfo, RoadTile } from "../server/replies.js" */

const TILE_PX = 512;
// Between whole zoom levels tiles are stretched, so they are drawn finer than the screen.
const OVERSAMPLING = 2;
const NARROWEST_CASED_PX = 1.5;

/** By rank, from motorways down. Widths are at zoom 13; `plain` is for a road too thin to have a casing. */
const STYLES = [
  { width_px: 4.2, fill: "#fae3ad", casing: "#c79f52", plain: "#c79f52" },
  { width_px: 3.6, fill: "#fff6dc", casing: "#bfa974", plain: "#b9a36f" },
  { width_px: 2.9, fill: "#ffffff", casing: "#b3ac9b", plain: "#aaa28f" },
  { width_px: 2.1, fill: "#ffffff", casing: "#bcb6a7", plain: "#b8b1a0" },
  { width_px: 1.0, fill: "#ffffff", casing: "#c8c2b4", plain: "#c7c0b1" },
  { width_px: 0.5, fill: "#ffffff", casing: "#d3cec1", plain: "#d3cec1" },
];
const FERRY_RANK = 6;

/**
 * @param {L.Map} map
 * @param {NetworkInfo} networkInfo
 * @param {(tile: {z: number, x: number, y: number}) => Promise<RoadTile>} fetchTile
 */
export function roadLayer(map, networkInfo, fetchTile) {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {L.Coords} coords
   * @param {L.DoneCallback} done
   */
  async function load(canvas, coords, done) {
    try {
      // A tile of 512 pixels covers what the usual 256 do one level further out.
      paint(canvas, await fetchTile({ z: coords.z - 1, x: coords.x, y: coords.y }), coords.z);
      done(undefined, canvas);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (error.retry_ms === null) done(error, canvas);
      else setTimeout(() => canvas.isConnected && load(canvas, coords, done), error.retry_ms);
    }
  }

  const bounds = networkBounds(networkInfo).pad(0.01);
  const options = {
    pane: pane(map, "roads"),
    tileSize: TILE_PX,
    bounds,
    noWrap: true,
    updateWhenZooming: false,
  };
  return Object.assign(L.gridLayer(options), {
    /**
     * @param {L.Coords} coords
     * @param {L.DoneCallback} done
     */
    createTile(coords, done) {
      const canvas = document.createElement("canvas");
      load(canvas, coords, done);
      return canvas;
    },
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {RoadTile} tile
 * @param {number} zoom
 */
function paint(canvas, { extent, roads }, zoom) {
  if (!roads.length) return;
  canvas.width = canvas.height = TILE_PX * OVERSAMPLING;
  const sheet = new OffscreenCanvas(canvas.width, canvas.height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (sheet.getContext("2d"));
  context.scale(canvas.width / extent, canvas.height / extent);
  context.lineCap = context.lineJoin = "round";

  const growth = 1.45 ** (Math.max(zoom, 10) - 13);
  const layers = STYLES.map((style) => ({ ...style, width_px: style.width_px * growth, path: new Path2D() }));
  const ferries = new Path2D();
  for (const { rank, points } of roads) {
    const path = rank === FERRY_RANK ? ferries : layers[rank].path;
    path.moveTo(points[0], points[1]);
    for (let at = 2; at < points.length; at += 2) path.lineTo(points[at], points[at + 1]);
  }

  /**
   * @param {Path2D} path
   * @param {string} colour
   * @param {number} width_px
   */
  const stroke = (path, colour, width_px) => {
    context.strokeStyle = colour;
    context.lineWidth = (width_px * extent) / TILE_PX;
    context.stroke(path);
  };
  context.setLineDash([40, 40]);
  stroke(ferries, "#5b8db3", 1.3);
  context.setLineDash([]);
  // All casings go under all fills, so that roads merge at junctions.
  layers.reverse();
  for (const { path, width_px, casing, plain } of layers) {
    if (width_px < NARROWEST_CASED_PX) stroke(path, plain, Math.max(width_px, 0.7));
    else stroke(path, casing, width_px + 1.5);
  }
  for (const { path, width_px, fill } of layers) {
    if (width_px >= NARROWEST_CASED_PX) stroke(path, fill, width_px);
  }
  // Without a GPU, Chromium copies every 2D canvas again for each frame, but a finished bitmap only once.
  canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(sheet.transferToImageBitmap());
}
