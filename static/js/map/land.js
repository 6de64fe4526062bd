import { token } from "../ui/dom.js";
import { pane } from "./panes.js";

const OPEN_SEA_DEGREES = 3;

/**
 * The land was cut out along a box. The sea stops at a side with such a cut, and runs on past the others.
 * @param {[lon: number, lat: number][]} vertices
 * @param {L.LatLngBounds} box
 */
function seaBounds(vertices, box) {
  const sides = [box.getWest(), box.getSouth(), box.getEast(), box.getNorth()];
  const [west, south, east, north] = sides.map((side, index) => {
    const onSide = new Set(vertices.filter((vertex) => vertex[index % 2] === side).map(String));
    return onSide.size > 1 ? side : side + (index < 2 ? -OPEN_SEA_DEGREES : OPEN_SEA_DEGREES);
  });
  return L.latLngBounds([south, west], [north, east]);
}

/**
 * The sea and the land on it. Beyond the known coast, the map's plain background shows.
 * @param {L.Map} map
 * @param {Pick<import("../server/replies.js").NetworkInfo, "land">} networkInfo
 */
export function landLayer(map, { land }) {
  if (!land.length) return L.layerGroup();
  const renderer = L.svg({ pane: pane(map, "land"), padding: 0.5 });
  const style = { renderer, interactive: false, fillOpacity: 1 };
  const ground = L.polygon(L.GeoJSON.coordsToLatLngs(land, 2), {
    ...style,
    fillColor: token("land"),
    color: token("coast"),
    weight: 1,
  });
  const sea = L.rectangle(seaBounds(land.flat(2), ground.getBounds()), {
    ...style,
    fillColor: token("water"),
    stroke: false,
  });
  return L.layerGroup([renderer, sea, ground]);
}
