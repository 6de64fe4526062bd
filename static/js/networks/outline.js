/** The area that is about to be downloaded, on the map. */

import { find } from "../ui/dom.js";

/** @typedef {ReturnType<typeof createOutline>} Outline */

const STYLE = { className: "download-outline", interactive: false };
const MARGIN_PX = 24;
const LEAST_ROOM_PX = 160;

/** @param {import("../app.js").App} app */
export function createOutline({ map, camera }) {
  const layers = L.featureGroup().addTo(map);

  /** Fit the outline into what the panel and the drawer leave of the map. */
  function reveal() {
    const free = camera.freeArea();
    const [start, end] = [free.getTopLeft(), free.getBottomRight().clone()];
    const { left, top } = find("#drawer-networks").getBoundingClientRect();
    if (left - start.x > LEAST_ROOM_PX) end.x = Math.min(end.x, left - MARGIN_PX);
    else if (top - start.y > LEAST_ROOM_PX) end.y = Math.min(end.y, top - MARGIN_PX);
    map.fitBounds(layers.getBounds(), {
      paddingTopLeft: start,
      paddingBottomRight: map.getSize().subtract(end),
    });
  }

  return {
    reveal,
    clear: () => layers.clearLayers(),
    /** @param {L.LatLngBounds} bounds */
    showBox: (bounds) => layers.clearLayers().addLayer(L.rectangle(bounds, STYLE)),
    /** @param {import("geojson").Geometry} geometry */
    showShape: (geometry) => layers.clearLayers().addLayer(L.geoJSON(geometry, { style: STYLE })),
  };
}
