/** The base layer: OpenStreetMap's tiles while they arrive, and the page's own drawing otherwise. */

import { fetchRoadTile } from "../server/api.js";
import { landLayer } from "./land.js";
import { roadLayer } from "./roads.js";
import { townLayer } from "./towns.js";

/**
 * @param {import("../app.js").App} app
 * @param {L.TileLayer | undefined} tiles
 */
export function addBaseLayer({ store, map }, tiles) {
  const drawing = L.layerGroup().addTo(map);
  store.watch(["networkInfo", "language"], ({ networkInfo, language }) => {
    drawing.clearLayers();
    if (!networkInfo) return;
    drawing.addLayer(landLayer(map, networkInfo));
    drawing.addLayer(roadLayer(map, networkInfo, (tile) => fetchRoadTile(networkInfo, tile)));
    drawing.addLayer(townLayer(map, networkInfo, language));
    tiles?.addTo(map);
  });

  // A tile that failed leaves a hole for as long as the map holds it, however many others arrive.
  const holes = new Set();
  tiles?.on({
    tileerror({ tile }) {
      holes.add(tile);
      drawing.addTo(map);
    },
    tileunload: ({ tile }) => holes.delete(tile),
    load: () => holes.size || drawing.remove(),
  });
}
