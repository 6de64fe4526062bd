import { currentLanguage, hasText, t } from "./catalogue.js";
import { formatPoint } from "./format.js";

/**
 * The networks that dtroute knows have a title in each language. Any other goes by its name.
 * @param {string} name
 */
export function networkTitle(name) {
  return hasText(`network.${name}`) ? t(`network.${name}`) : name;
}

/** @typedef {{name: string | null, translations?: Record<string, string>}} Named */

/**
 * A road's name in the reader's language, as on the map.
 * @param {Named | null | undefined} road
 */
export function roadTitle(road) {
  return road?.translations?.[currentLanguage()] || road?.name || null;
}

/** @param {import("../server/replies.js").Waypoint | undefined} waypoint */
export function waypointTitle(waypoint) {
  return roadTitle(waypoint && { name: waypoint.road_name, translations: waypoint.road_translations });
}

/**
 * What a point of an answer is called: its own name, or else its road's, or else its position.
 * @param {import("../server/replies.js").Waypoint} waypoint
 */
export function stopTitle(waypoint) {
  return waypoint.name ?? waypointTitle(waypoint) ?? formatPoint(waypoint);
}
