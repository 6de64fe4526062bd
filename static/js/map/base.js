/** The base layer: a tile server's pictures while all of them arrive, and the page's own drawing otherwise. */

import { fetchRoadTile } from "../server/api.js";
import { drawingLayer } from "./drawing.js";
import { createLabels } from "./labels/layer.js";
import { checkPictures } from "./pictures.js";

/**
 * @param {Pick<import("../app.js").App, "store" | "map">} app
 * @param {L.TileLayer | undefined} pictures
 */
export function addBaseLayer({ store, map }, pictures) {
  const drawing = L.layerGroup().addTo(map);
  const labels = createLabels(store, map);
  store.watch(["networkInfo"], ({ networkInfo }) => {
    drawing.clearLayers();
    if (!networkInfo) return;
    const tiles = drawingLayer(map, (tile) => fetchRoadTile(networkInfo, tile));
    labels.follow(tiles);
    drawing.addLayer(tiles.layer);
  });
  if (pictures) preferPictures({ store, map }, checkPictures(pictures), drawing);
}

/**
 * @param {Pick<import("../app.js").App, "store" | "map">} app
 * @param {L.TileLayer} pictures
 * @param {L.Layer} drawing
 */
function preferPictures({ store, map }, pictures, drawing) {
  /** @param {boolean} areShown */
  function show(areShown) {
    map.getContainer().classList.toggle("pictured", areShown);
    if (areShown) drawing.remove();
    else drawing.addTo(map);
  }
  function fail() {
    show(false);
    store.set({ picturesFailed: true });
  }

  // A tile that failed leaves a hole for as long as the map holds it, however many others arrive.
  const holes = new Set();
  pictures.on({
    tileerror({ tile }) {
      holes.add(tile);
      fail();
    },
    tileunload: ({ tile }) => holes.delete(tile),
    load() {
      if (holes.size) return;
      show(true);
      store.set({ picturesFailed: false });
    },
  });
  pictures.on("refused", () => {
    pictures.remove();
    fail();
  });
  store.watch(["networkInfo", "baseMap"], ({ networkInfo, baseMap }) => {
    if (networkInfo && baseMap === "pictures") return void pictures.addTo(map);
    pictures.remove();
    show(false);
  });
}
