import { token } from "../ui/dom.js";
import { pane } from "./panes.js";

/**
 * The sea and the land on it. Beyond the known coast, the map's plain background shows.
 * @param {L.Map} map
 * @param {Pick<import("../server/replies.js").NetworkInfo, "land">} networkInfo
 */
export function landLayer(map, { land }) {
  if (!land.length) return L.layerGroup();
  const renderer = L.canvas({ pane: pane(map, "land"), padding: 0.5 });
  const style = { renderer, interactive: false, fillOpacity: 1 };
  const ground = L.polygon(L.GeoJSON.coordsToLatLngs(land, 2), {
    ...style,
    fillColor: token("land"),
    color: token("coast"),
    weight: 1,
  });
  const sea = L.rectangle(ground.getBounds().pad(20), { ...style, fillColor: token("water"), stroke: false });
  return L.layerGroup([renderer, sea, ground]);
}
