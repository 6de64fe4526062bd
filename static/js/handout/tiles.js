/** Cuts the tiles of the map that the file carries. */

import { decodePolyline } from "../server/polyline.js";
import { contents } from "./contents.js";

const EXTENT = 4096;
/** How far outside a tile a road may lie and still colour its edge, in tiles. */
const MARGIN = 1 / 25;
/** Minor roads show only from close by. */
const [MINOR_RANK, MINOR_FROM_ZOOM] = [5, 14];

/**
 * Points run from 0 to 1 across the world.
 * @param {string[]} encoded
 */
function projected(encoded) {
  const { EPSG3857 } = L.CRS;
  const lines = encoded.map((line) =>
    decodePolyline(line).map((at) => EPSG3857.latLngToPoint(L.latLng(at), 0).divideBy(EPSG3857.scale(0))),
  );
  return { lines, box: L.bounds(lines.flat()) };
}

const roads = contents.roads.flatMap((lines, rank) => lines.map((line) => ({ rank, ...projected([line]) })));
const shapes = contents.shapes.map((shape) => ({ shape, ...projected(shape.parts) }));

/** @type {typeof import("../server/api.js").fetchRoadTile} */
export const fetchRoadTile = async (_, { z, x, y }) => {
  const size = 2 ** z;
  /** @param {number} offset */
  const corner = (offset) => L.point(x + offset, y + offset).divideBy(size);
  const tile = L.bounds(corner(-MARGIN), corner(1 + MARGIN));
  /** @param {L.Point[]} line */
  const local = (line) =>
    line.flatMap((point) => [(point.x * size - x) * EXTENT, (point.y * size - y) * EXTENT]);
  return {
    extent: EXTENT,
    roads: roads
      .filter(({ rank, box }) => (rank !== MINOR_RANK || z >= MINOR_FROM_ZOOM) && tile.intersects(box))
      .map(({ rank, lines }) => ({ rank, points: local(lines[0]) })),
    shapes: shapes
      .filter(({ shape, box }) => shape.from_zoom <= z + 1 && tile.intersects(box))
      .map(({ shape, lines }) => ({ ...shape, parts: lines.map(local) })),
  };
};
