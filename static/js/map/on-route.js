/** A click on a drawn route means the route's own road, although a side road may be a pixel nearer. */

import { toPoint } from "./clicks.js";

/** @import { Point } from "../server/replies.js" */

const REACH_PX = 6;

/** @param {L.Polyline} line */
function isShownRoute(line) {
  const element = line.getElement();
  return element?.closest(".leaflet-route-pane, .leaflet-rounds-pane") && element.getClientRects().length > 0;
}

/**
 * The nearest point of a route or a round that is shown, or the same point if none is near.
 * @param {L.Map} map
 * @param {Point} point
 * @returns {Point}
 */
export function onShownRoute(map, point) {
  const pixel = map.project([point.lat, point.lon]);
  let [least_px, found] = [REACH_PX, point];
  map.eachLayer((line) => {
    if (!(line instanceof L.Polyline && isShownRoute(line))) return;
    const places = line.getLatLngs();
    for (const part of /** @type {L.LatLng[][]} */ (Array.isArray(places[0]) ? places : [places])) {
      const corners = part.map((place) => map.project(place));
      corners.slice(1).forEach((to, at) => {
        const nearest = L.LineUtil.closestPointOnSegment(pixel, corners[at], to);
        if (nearest.distanceTo(pixel) >= least_px || to.equals(corners[at])) return;
        least_px = nearest.distanceTo(pixel);
        // A tenth of the way to the middle, as a corner lies on the side road too.
        found = toPoint(map.unproject(nearest.multiplyBy(0.9).add(corners[at].add(to).multiplyBy(0.05))));
      });
    }
  });
  return found;
}
