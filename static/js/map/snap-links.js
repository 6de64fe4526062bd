import { pane } from "./panes.js";

/**
 * A dashed link from each marker to the place on the road where its route starts or ends.
 * @param {import("../app.js").App} app
 */
export function addSnapLinks({ store, map }) {
  const style = { renderer: L.svg({ pane: pane(map, "route") }), interactive: false };
  const group = L.layerGroup().addTo(map);
  store.watch(["answer"], ({ answer }) => {
    group.clearLayers();
    for (const { lat, lon, road_lat, road_lon } of answer?.waypoints ?? []) {
      const onRoad = L.latLng(road_lat, road_lon);
      group.addLayer(L.polyline([[lat, lon], onRoad], { ...style, className: "snap-link" }));
      group.addLayer(L.circleMarker(onRoad, { ...style, className: "snap-end", radius: 4.5 }));
    }
  });
}
