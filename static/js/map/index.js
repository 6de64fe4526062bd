import { addBaseLayer } from "./base.js";
import { addControls } from "./controls.js";
import { addLocate } from "./locate.js";
import { addMarkers } from "./markers.js";
import { addMenu } from "./menu.js";
import { addRouteDrag } from "./route-drag.js";
import { createRouteLayer } from "./routes.js";
import { addSnapLinks } from "./snap-links.js";

/**
 * @param {import("../app.js").App} app
 * @param {L.TileLayer | undefined} tiles Absent when offline.
 */
export function setUpMap(app, tiles) {
  const { store, map } = app;
  app.camera.followNetwork();
  addBaseLayer(app, tiles);
  store.watch(["answer", "limit", "preview"], createRouteLayer(map));
  store.watch(["stale"], ({ stale }) => map.getContainer().classList.toggle("stale", stale));
  addSnapLinks(app);
  addRouteDrag(app);
  addMarkers(app);
  addControls(app);
  addLocate(app);
  addMenu(app);
}
