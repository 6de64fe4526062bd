/** The area that is about to be downloaded, on the map. */

/** @typedef {ReturnType<typeof createOutline>} Outline */

const STYLE = { className: "download-outline", interactive: false };

/** @param {import("../app.js").App} app */
export function createOutline({ map, camera }) {
  const layers = L.featureGroup().addTo(map);
  return {
    reveal: () => camera.show(layers.getBounds()),
    clear: () => layers.clearLayers(),
    /** @param {L.LatLngBounds} bounds */
    showBox: (bounds) => layers.clearLayers().addLayer(L.rectangle(bounds, STYLE)),
    /** @param {import("geojson").Geometry} geometry */
    showShape: (geometry) => layers.clearLayers().addLayer(L.geoJSON(geometry, { style: STYLE })),
  };
}
