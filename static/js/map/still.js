/**
 * One picture of the tiles, laid over them while the map rests.
 *
 * Without a GPU, Chromium stretches the tiles afresh wherever a route or an overlay changes, which takes most of a
 * frame. An opaque picture at the screen's own size is only copied.
 */

import { h, token } from "../ui/dom.js";

/** Longer than Leaflet takes to fade tiles in and to drop those of another zoom. */
const REST_MS = 400;

/**
 * @param {L.Map} map
 * @param {L.GridLayer} layer
 * @returns {() => void} To call when tiles have been painted again.
 */
export function coverAtRest(map, layer) {
  const canvas = h("canvas", { class: "map-still" });
  let timer = 0;

  function cover() {
    const [tiles, view] = [layer.getContainer(), map.getContainer().getBoundingClientRect()];
    if (!tiles || layer.isLoading() || !view.width || !view.height) return;
    const sheet = new OffscreenCanvas(view.width * devicePixelRatio, view.height * devicePixelRatio);
    const context = /** @type {OffscreenCanvasRenderingContext2D} */ (sheet.getContext("2d"));
    context.scale(sheet.width / view.width, sheet.height / view.height);
    context.fillStyle = token("land");
    context.fillRect(0, 0, view.width, view.height);
    for (const tile of tiles.querySelectorAll("canvas")) {
      const { x, y, width, height } = tile.getBoundingClientRect();
      context.drawImage(tile, x - view.x, y - view.y, width, height);
    }
    Object.assign(canvas, { width: sheet.width, height: sheet.height });
    Object.assign(canvas.style, { width: `${view.width}px`, height: `${view.height}px` });
    canvas
      .getContext("bitmaprenderer", { alpha: false })
      ?.transferFromImageBitmap(sheet.transferToImageBitmap());
    L.DomUtil.setPosition(canvas, map.containerPointToLayerPoint([0, 0]));
    tiles.after(canvas);
  }

  function uncover() {
    clearTimeout(timer);
    canvas.remove();
  }

  function renew() {
    uncover();
    timer = setTimeout(cover, REST_MS);
  }

  const moves = { movestart: uncover, move: uncover, moveend: renew };
  layer.on({
    add: () => map.on(moves),
    load: renew,
    remove() {
      map.off(moves);
      uncover();
    },
  });
  return renew;
}
