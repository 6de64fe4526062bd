/** A divided road is picked as one road with two directions, though each is a stretch of its own. */

/** @import { Columns, Direction, Positions, Road } from "./replies.js" */

/**
 * The directions in which a road can be driven, each with its own stretch.
 * @param {Road} road
 * @returns {{stretch: Positions, direction: Direction}[]}
 */
export function waysOf({ stretch, directions, opposite }) {
  return [
    ...directions.map(({ direction }) => ({ stretch, direction })),
    ...(opposite ? waysOf(opposite) : []),
  ];
}

/**
 * @param {Road} road
 * @param {number | null} way An index into `waysOf(road)`, or null for all.
 * @returns {Columns[]}
 */
export function selectorsOf(road, way = null) {
  if (way !== null) return [waysOf(road)[way]];
  return road.opposite ? waysOf(road) : [{ stretch: road.stretch }];
}
