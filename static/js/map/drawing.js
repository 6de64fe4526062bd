/**
 * The page's own map, on canvas tiles. No renderer fits in its place: MapLibre needs WebGL and font files, Leaflet's
 * VectorGrid places no labels, and pip has no package of protomaps-leaflet.
 */

import { Problem } from "../server/replies.js";
import { paintGround } from "./ground.js";
import { pane } from "./panes.js";
import { pathOf, Pen } from "./pen.js";
import { paintRoads } from "./roads.js";
import { onNewColours } from "./scheme.js";
import { coverAtRest } from "./still.js";

/** @import { RoadTile } from "../server/replies.js" */
/** @typedef {ReturnType<typeof drawingLayer>} Drawing */

export const TILE_PX = 512;
// Between whole zoom levels tiles are stretched, so they are drawn finer than the screen.
const OVERSAMPLING = 2;

/**
 * @param {L.Map} map
 * @param {(tile: {z: number, x: number, y: number}) => Promise<RoadTile>} fetchTile
 */
export function drawingLayer(map, fetchTile) {
  /** @type {Map<HTMLCanvasElement, {coords: L.Coords, tile: RoadTile}>} */
  const held = new Map();

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {L.Coords} coords
   * @param {L.DoneCallback} done
   */
  async function load(canvas, coords, done) {
    try {
      // A tile of 512 pixels covers what the usual 256 do one level further out.
      const tile = await fetchTile({ z: coords.z - 1, x: coords.x, y: coords.y });
      if (!canvas.isConnected) return;
      held.set(canvas, { coords, tile });
      paint(canvas, tile, coords.z);
      done(undefined, canvas);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (error.retry_ms === null) done(error, canvas);
      else setTimeout(() => canvas.isConnected && load(canvas, coords, done), error.retry_ms);
    }
  }

  const options = {
    pane: pane(map, "roads"),
    tileSize: TILE_PX,
    bounds: L.latLngBounds([-85, -179.999], [85, 179.999]),
    noWrap: true,
    minZoom: 1,
    updateWhenZooming: false,
  };
  const layer = Object.assign(L.gridLayer(options), {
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
  layer.on("tileunload", ({ tile }) => held.delete(/** @type {any} */ (tile)));
  const coverAnew = coverAtRest(map, layer);
  function repaint() {
    held.forEach(({ coords, tile }, canvas) => paint(canvas, tile, coords.z));
    coverAnew();
  }
  layer.on("add", () => layer.once("remove", onNewColours(repaint)));
  return { layer, held };
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {RoadTile} tile
 * @param {number} zoom
 */
function paint(canvas, { extent, roads, shapes }, zoom) {
  if (!roads.length && !shapes.length) return;
  canvas.width = canvas.height = TILE_PX * OVERSAMPLING;
  const sheet = new OffscreenCanvas(canvas.width, canvas.height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (sheet.getContext("2d"));
  context.scale(canvas.width / extent, canvas.height / extent);
  const pen = new Pen(context, extent / TILE_PX);
  // An opaque tile is copied to the screen, not blended.
  pen.fill(pathOf([[0, 0, extent, 0, extent, extent, 0, extent]]), "land");
  paintGround(pen, shapes, zoom);
  paintRoads(pen, roads, zoom);
  // Without a GPU, Chromium copies every 2D canvas again for each frame, but a finished bitmap only once.
  canvas
    .getContext("bitmaprenderer", { alpha: false })
    ?.transferFromImageBitmap(sheet.transferToImageBitmap());
}
