/** The ways in which one label could lie, best first. */

import { between, boxAt, distance, onCurve, shares } from "./geometry.js";

/** @import { Box, Spot, Track } from "./geometry.js" */
/**
 * @typedef {object} Layout
 * @property {Box[]} boxes What it covers.
 * @property {Spot} [middle] Of level text.
 * @property {Spot[]} [curve] Of text along a line: the start, control point and end of a parabola.
 * @property {Spot[]} [upright] The middle of each character, for Chinese that runs downwards.
 * @property {Spot} [dot]
 * @property {Box} [shield]
 * @property {Spot[]} [arrow] Its tail and its head.
 */
/** @typedef {{spot: Spot, track: Track, along: number, text: string, width: number, height: number, isOnRoute: boolean}} Wish */

const BESIDE_ROUTE_PX = 9;
/** How far a name may stray from its road, on the road and beside the route. */
const [STRAY_PX, STRAY_BESIDE_PX] = [3, 9];
/** A name's bulge, as a share of its length. */
const DEEPEST_BEND = 0.11;
const HAN = /^[\p{Script=Han}\d]+$/u;

/** @type {Record<import("./styles.js").Style["form"], (wish: Wish) => Layout[]>} */
export const LAYOUTS = {
  place: (wish) => [level(wish, 0, 0), ...round(wish, 10), ...round(wish, 24)],
  dot: (wish) =>
    round(wish, 6).map((each) => ({
      ...each,
      dot: wish.spot,
      boxes: [...each.boxes, boxAt(wish.spot, 6, 6)],
    })),
  shield({ spot, width, height }) {
    const shield = boxAt(spot, width + 8, height + 5);
    return [{ boxes: [shield], middle: spot, shield }];
  },
  arrow: ({ spot, track, along, height }) => [
    {
      boxes: [boxAt(spot, height, height)],
      arrow: [track.at(along - height / 2), track.at(along + height / 2)],
    },
  ],
  along,
};

/**
 * @param {Wish} wish
 * @param {number} right
 * @param {number} down
 * @returns {Layout}
 */
function level({ spot, width, height }, right, down) {
  /** @type {Spot} */
  const middle = [spot[0] + right, spot[1] + down];
  return { boxes: [boxAt(middle, width, height)], middle };
}

/**
 * @param {Wish} wish
 * @param {number} gap
 */
function round(wish, gap) {
  const [across, down] = [wish.width / 2 + gap, wish.height / 2 + gap];
  return [level(wish, 0, down), level(wish, 0, -down), level(wish, across, 0), level(wish, -across, 0)];
}

/**
 * A name follows one parabola, so that its letters never kink. The route's names lie beside it.
 * @param {Wish} wish
 * @returns {Layout[]}
 */
function along({ track, along, text, width, height, isOnRoute }) {
  const span = width + height;
  const overhang = Math.max(span / 2 - along, along + span / 2 - track.length);
  if (overhang > (isOnRoute ? 0.3 * span : height)) return [];
  const road = shares(9).map((share) => track.at(along + (share - 0.5) * span));
  const [across, down] = [road[8][0] - road[0][0], road[8][1] - road[0][1]];
  const isUpright = HAN.test(text) && Math.abs(down) > 1.5 * Math.abs(across);
  if (isUpright ? down < 0 : across < 0) road.reverse();

  const [start, end] = [road[0], road[8]];
  const [chord, halfway] = [distance(start, end), between(start, end, 0.5)];
  if (chord < width) return [];
  const bend = Math.min(1, (DEEPEST_BEND * chord) / distance(halfway, road[4]));
  const curve = [start, between(halfway, road[4], 2 * bend), end];
  const stray = Math.max(...road.map((spot, index) => distance(spot, onCurve(curve, index / 8))));
  if (stray > (isOnRoute ? STRAY_BESIDE_PX : STRAY_PX)) return [];

  const aside = BESIDE_ROUTE_PX + height / 2 + stray;
  return (isOnRoute ? [aside, -aside] : [0]).map((offset) => {
    const [right, lower] = [((end[1] - start[1]) * offset) / chord, ((start[0] - end[0]) * offset) / chord];
    const moved = curve.map(([x, y]) => /** @type {Spot} */ ([x + right, y + lower]));
    const boxes = shares(Math.ceil(span / height) + 1).map((share) =>
      boxAt(onCurve(moved, share), height, height),
    );
    if (!isUpright) return { boxes, curve: moved };
    const count = [...text].length;
    return { boxes, upright: [...text].map((_, index) => onCurve(moved, (index + 0.5) / count)) };
  });
}
