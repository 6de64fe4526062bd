/**
 * Which half of a road each pixel of a view belongs to.
 *
 * Stroking every road anew, as Leaflet's canvas does, is too slow for a slider without a GPU. Nor can a canvas
 * draw this table, as it blends the owners at a road's edge. With the table worked out once for a view, new
 * colours cost one look-up for each pixel, however many roads there are.
 */

/**
 * @typedef {object} Frame
 * @property {number} width
 * @property {number} height
 * @property {number} scale A point `x` is at the pixel `x * scale - left`.
 * @property {number} left
 * @property {number} top
 */
/** @typedef {{pixels: Uint32Array, owners: Uint32Array, alphas: Uint8Array}} Raster The covered pixels. */

const SHORTEST_STEP_PX = 1;

/**
 * @param {import("./halves.js").Halves} halves
 * @param {Frame} frame
 * @param {number[]} widths_px By rank.
 * @returns {Raster}
 */
export function rasterize({ first, points, ranks }, { width, height, scale, left, top }, widths_px) {
  // How far inside a road a pixel lies. Where roads overlap, the one that it lies deepest in owns it.
  const depths = new Float32Array(width * height);
  const owners = new Uint32Array(width * height);
  let covered = 0;

  /** @type {(half: number, radius: number, x0: number, y0: number, x1: number, y1: number) => void} */
  const stroke = (half, radius, x0, y0, x1, y1) => {
    const dx = x1 - x0;
    const dy = y1 - y0 || 1e-6;
    const perLength = 1 / (dx * dx + dy * dy);
    const lastRow = Math.min(height - 1, Math.max(y0, y1) + radius);
    for (let y = Math.max(0, Math.ceil(Math.min(y0, y1) - radius)); y <= lastRow; y++) {
      const above = x0 + dx * withinUnit((y - radius - y0) / dy);
      const below = x0 + dx * withinUnit((y + radius - y0) / dy);
      const lastColumn = Math.min(width - 1, Math.max(above, below) + radius);
      for (let x = Math.max(0, Math.ceil(Math.min(above, below) - radius)); x <= lastColumn; x++) {
        const share = withinUnit(((x - x0) * dx + (y - y0) * dy) * perLength);
        const across = x0 + share * dx - x;
        const down = y0 + share * dy - y;
        const depth = Math.fround(radius - Math.sqrt(across * across + down * down));
        const pixel = y * width + x;
        if (depth <= depths[pixel]) continue;
        if (!depths[pixel]) covered++;
        depths[pixel] = depth;
        owners[pixel] = half;
      }
    }
  };

  for (let half = 0; half < first.length - 1; half++) {
    const radius = widths_px[ranks[half >> 1]] / 2 + 0.5;
    const last = first[half + 1] - 1;
    // The half pixel puts whole numbers at the centres of pixels.
    let x0 = points[2 * first[half]] * scale - left - 0.5;
    let y0 = points[2 * first[half] + 1] * scale - top - 0.5;
    for (let point = first[half] + 1; point <= last; point++) {
      const x1 = points[2 * point] * scale - left - 0.5;
      const y1 = points[2 * point + 1] * scale - top - 0.5;
      if (point < last && Math.abs(x1 - x0) + Math.abs(y1 - y0) < SHORTEST_STEP_PX) continue;
      stroke(half, radius, x0, y0, x1, y1);
      x0 = x1;
      y0 = y1;
    }
  }
  return gather(depths, owners, covered);
}

/** @param {number} share */
function withinUnit(share) {
  return share < 0 ? 0 : share > 1 ? 1 : share;
}

/**
 * @param {Float32Array} depths
 * @param {Uint32Array} ownerOf
 * @param {number} count
 */
function gather(depths, ownerOf, count) {
  const [pixels, owners, alphas] = [new Uint32Array(count), new Uint32Array(count), new Uint8Array(count)];
  for (let pixel = 0, at = 0; at < count; pixel++) {
    if (!depths[pixel]) continue;
    pixels[at] = pixel;
    owners[at] = ownerOf[pixel];
    alphas[at++] = 255 * withinUnit(depths[pixel]);
  }
  return { pixels, owners, alphas };
}

/**
 * @param {Raster} raster
 * @param {Uint8Array} shades For each half, its place in `palette`.
 * @param {Uint32Array} palette Red, green and blue from the lowest byte up.
 * @param {Uint32Array} image
 */
export function colourIn({ pixels, owners, alphas }, shades, palette, image) {
  for (let at = 0; at < pixels.length; at++) {
    image[pixels[at]] = palette[shades[owners[at]]] | (alphas[at] << 24);
  }
}
