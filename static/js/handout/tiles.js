/** Cuts the tiles of the map that the file carries. */

import { decodePolyline } from "../server/polyline.js";
import { contents } from "./contents.js";

const EXTENT = 4096;
/** How far outside a tile a road may lie and still colour its edge, in tiles. */
const MARGIN = 1 / 64;

/** Points run from 0 to 1 across the world. */
const roads = contents.roads.flatMap((lines, rank) =>
  lines.map((encoded) => {
    const points = decodePolyline(encoded).map((at) =>
      L.CRS.EPSG3857.latLngToPoint(L.latLng(at), 0).divideBy(L.CRS.EPSG3857.scale(0)),
    );
    return { rank, points, box: L.bounds(points) };
  }),
);

/** @type {typeof import("../server/api.js").fetchRoadTile} */
export const fetchRoadTile = async (_, { z, x, y }) => {
  const size = 2 ** z;
  /** @param {number} offset */
  const corner = (offset) => L.point(x + offset, y + offset).divideBy(size);
  const tile = L.bounds(corner(-MARGIN), corner(1 + MARGIN));
  /** @param {L.Point} point */
  const local = (point) => [(point.x * size - x) * EXTENT, (point.y * size - y) * EXTENT];
  const inside = roads.filter(({ box }) => tile.intersects(box));
  return {
    extent: EXTENT,
    roads: inside.map(({ rank, points }) => ({ rank, points: points.flatMap(local) })),
  };
};
