/** A map layer that gives every half of a road a colour of its own, and can change them all in a frame. */

import { pane } from "../map/panes.js";
import { onNewColours } from "../map/scheme.js";
import { h, token } from "../ui/dom.js";
import { POINT_ZOOM } from "./halves.js";
import { colourIn, rasterize } from "./raster.js";

/** @import { Halves } from "./halves.js" */

/** By rank, at zoom 13. */
const WIDTHS_PX = [4.4, 3.9, 3.3, 2.7, 1.7];
const MARGIN = 0.1;
/** A dense screen gets a finer canvas only up to this many pixels. */
const MOST_PIXELS = 3e6;

/** @param {string} name A token. */
function packedColour(name) {
  const bytes = `${token(name)}00`.match(/\w\w/g) ?? [];
  return new Uint32Array(Uint8Array.from(bytes, (byte) => parseInt(byte, 16)).buffer)[0];
}

/**
 * @param {L.Map} map
 * @param {string} name The canvas's class.
 * @param {string[]} tokens The colours. Each is written `#rrggbb`.
 */
export function createOverlay(map, name, tokens) {
  const canvas = h("canvas", { class: name });
  // Leaflet's SVG overlay places and zooms any element.
  const element = /** @type {any} */ (canvas);
  const layer = L.svgOverlay(element, L.latLngBounds([0, 0], [0, 0]), { pane: pane(map, "shading") });
  let palette = Uint32Array.from(tokens.map(packedColour));
  /** @type {{halves: Halves, shades: Uint8Array} | null} */
  let shown = null;
  /** @type {{raster: import("./raster.js").Raster, image: ImageData} | null} */
  let view = null;

  /** @param {Halves} halves */
  function fitToMap(halves) {
    const [zoom, size] = [map.getZoom(), map.getSize()];
    const margin = size.multiplyBy(MARGIN).round();
    const corner = map.getPixelBounds().getTopLeft().subtract(margin);
    const span = size.add(margin.multiplyBy(2));
    const density = Math.max(1, Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (span.x * span.y))));
    const { x: width, y: height } = span.multiplyBy(density).round();
    const { x: left, y: top } = corner.multiplyBy(density);
    const frame = { width, height, left, top, scale: 2 ** (zoom - POINT_ZOOM) * density };
    const growth = 1.42 ** (Math.max(9, Math.min(16, zoom)) - 13);
    const widths_px = WIDTHS_PX.map((width_px) => Math.max(1.15, width_px * growth) * density);
    Object.assign(canvas, { width, height });
    layer.setBounds(L.latLngBounds(map.unproject(corner), map.unproject(corner.add(span))));
    return { raster: rasterize(halves, frame, widths_px), image: new ImageData(width, height) };
  }

  function paint() {
    if (!shown || !map.getSize().x || !map.getSize().y) return;
    view ??= fitToMap(shown.halves);
    colourIn(view.raster, shown.shades, palette, new Uint32Array(view.image.data.buffer));
    canvas.getContext("2d")?.putImageData(view.image, 0, 0);
  }

  onNewColours(() => {
    palette = Uint32Array.from(tokens.map(packedColour));
    paint();
  });
  map.on("moveend", () => {
    view = null;
    paint();
  });
  /** @param {typeof shown} next `shades` has each half's place in `tokens`. Null hides the layer. */
  return (next) => {
    if (next?.halves !== shown?.halves) view = null;
    shown = next;
    if (next) layer.addTo(map);
    else layer.remove();
    paint();
  };
}
