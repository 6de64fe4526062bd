/** A divided road is picked as one road with two directions, though each is a stretch of its own. */

/** @import { Columns, Direction, ListedEdit, Positions, Road } from "./replies.js" */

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

/** About 60 m, the widest gap between two carriageways. */
const GAP_DEGREES = 0.0006;

/**
 * Whether two edits do the same to the two sides of one road.
 * @param {ListedEdit} one
 * @param {ListedEdit} other
 */
export function areCarriageways(one, other) {
  if (one.effect !== other.effect || one.amount !== other.amount) return false;
  if (!one.road || !other.road || one.road.name !== other.road.name) return false;
  if ([one, other].some(({ selector, direction }) => selector !== "stretch" || !direction)) return false;
  const [[x, y], [otherX, otherY]] = [one, other].map(({ target, direction }) => {
    const [from, to] = direction === "forward" ? [target[0], target.at(-1)] : [target.at(-1), target[0]];
    return [to[0] - from[0], to[1] - from[1]];
  });
  const [box, otherBox] = [one.road.box, other.road.box];
  const areBeside = [0, 1].every(
    (axis) => Math.max(box[axis] - otherBox[axis + 2], otherBox[axis] - box[axis + 2]) <= GAP_DEGREES,
  );
  return areBeside && x * otherX + y * otherY < 0;
}
