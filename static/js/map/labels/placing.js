/** Chooses the labels of one view, so that none touches another, a pin, the route or a round. It needs no DOM. */

import { LAYOUTS } from "./forms.js";
import { boxAt, distance, Grid, shares, Track } from "./geometry.js";
import { ROUTE_NAME, STYLES } from "./styles.js";

/** @import { Box, Spot } from "./geometry.js" */
/** @import { Style } from "./styles.js" */
/**
 * A point or a line that could be labelled. The label's middle must lie in `home`, its tile.
 * @typedef {{kind: string, text: string, rank: number, spots: Spot[], home: Box}} Feature
 */
/**
 * @typedef {object} View
 * @property {Spot} size
 * @property {Box} screen The part that is in sight.
 * @property {number} zoom
 * @property {number} scale Of the type.
 * @property {Spot[]} route
 * @property {Spot[][]} [rounds] Labels keep clear of these lines too, but do not name their roads first.
 * @property {Box[]} pins
 * @property {(text: string, style: Style) => number} measure
 */
/** @typedef {Feature & {style: Style, isOnRoute: boolean} & import("./forms.js").Layout} Label */

const KINDS = Object.keys(STYLES);
const ROUTE_ORDER = KINDS.indexOf("town") + 0.5;
/** How often a line is tried. */
const STEP_PX = { along: 40, shield: 60, arrow: 170, place: 0, dot: 0 };
const ROUTE_CLEARANCE_PX = 4;

/**
 * @param {Feature[]} features
 * @param {View} view
 */
export function placeLabels(features, view) {
  const [taken, route] = [new Grid(view.size, 4), new Grid(view.size, 2)];
  view.pins.forEach((box) => taken.take(box));
  route.takeLine(view.route);
  const wishes = features.flatMap((feature) => wishesOf(feature, view, route));
  view.rounds?.forEach((line) => route.takeLine(line));
  wishes.sort((a, b) => a.order - b.order || a.offCentre - b.offCentre);

  /** @type {Label[]} */
  const labels = [];
  /** @type {Map<string, Spot[]>} By what they say, and by kind. */
  const placed = new Map();
  /** @type {(key: string, spot: Spot, within: number) => boolean} */
  const isNear = (key, spot, within) =>
    within > 0 && !!placed.get(key)?.some((other) => distance(other, spot) < within);
  for (const wish of wishes) {
    const { feature, spot, isOnRoute } = wish;
    const { kind, text } = feature;
    const plain = { ...STYLES[kind], ...(isOnRoute && kind === "street" && ROUTE_NAME) };
    const saying = `${plain.form} ${text.replaceAll(" ", "")}`;
    if (isNear(saying, spot, plain.apart_px) || isNear(kind, spot, isOnRoute ? 0 : (plain.sparse_px ?? 0)))
      continue;

    const style = { ...plain, size_px: plain.size_px * view.scale };
    const layouts = LAYOUTS[style.form]({
      ...wish,
      text,
      width: view.measure(text, style),
      height: style.size_px,
    });
    const room_px = isOnRoute ? 3 : style.room_px;
    const free = layouts.filter(({ boxes }) =>
      boxes.every((box) => fits(box, view.size) && !taken.touches(grown(box, room_px))),
    );
    const layout = clearOf(route, free, wish.mayCross);
    if (!layout) continue;
    layout.boxes.forEach((box) => taken.take(box));
    for (const key of [saying, kind]) placed.set(key, [...(placed.get(key) ?? []), spot]);
    labels.push({ ...feature, style, isOnRoute, ...layout });
  }
  return labels;
}

/** @type {(route: Grid, layouts: import("./forms.js").Layout[], mayCross: boolean) => import("./forms.js").Layout | undefined} */
const clearOf = (route, layouts, mayCross) =>
  layouts.find(({ boxes }) => !boxes.some((box) => route.touches(grown(box, ROUTE_CLEARANCE_PX)))) ??
  (mayCross ? layouts[0] : undefined);

/**
 * The spots at which a feature could have its label, each with its turn.
 * @param {Feature} feature
 * @param {View} view
 * @param {Grid} route
 */
function wishesOf(feature, view, route) {
  const { kind, rank, spots, home } = feature;
  const { form, fromZoom } = STYLES[kind];
  const track = new Track(spots);
  // An odd number, so that one is in the middle.
  const count = STEP_PX[form] ? 2 * Math.floor(track.length / STEP_PX[form] / 2) + 1 : 1;
  const wishes = [];
  for (let index = 0; index < count; index++) {
    const along = ((index + 0.5) / count) * track.length;
    const spot = track.at(along);
    if (!holds(home, spot) || !holds([0, 0, ...view.size], spot)) continue;
    const isOnRoute = !!fromZoom && followsRoute(track, along, route);
    if (!isOnRoute && fromZoom && view.zoom < fromZoom[rank]) continue;
    const offCentre = -Math.min(along, track.length - along);
    wishes.push({
      feature,
      track,
      along,
      spot,
      isOnRoute,
      offCentre,
      ...turnOf(feature, spot, isOnRoute, view),
    });
  }
  return wishes;
}

/**
 * Labels go by kind, then those in sight first, then larger roads first.
 * @param {Feature} feature
 * @param {Spot} spot
 * @param {boolean} isOnRoute
 * @param {View} view
 */
function turnOf({ kind, rank }, spot, isOnRoute, { screen }) {
  const isRouteShield = isOnRoute && kind === "number";
  const turn = isOnRoute ? ROUTE_ORDER + (isRouteShield ? 0.2 : 0) : KINDS.indexOf(kind);
  const isHidden = !holds(grown(screen, -40), spot);
  return { order: turn + (isHidden ? 0.1 : 0) + rank / 100, mayCross: turn < ROUTE_ORDER || isRouteShield };
}

/** @type {(track: Track, along: number, route: Grid) => boolean} */
const followsRoute = (track, along, route) =>
  route.touches(boxAt(track.at(along), 3, 3)) &&
  shares(5).every((share) => {
    const spot = track.at(Math.max(0, Math.min(track.length, along + (share - 0.5) * 50)));
    return route.touches(boxAt(spot, 3, 3));
  });

/** @type {(box: Box, spot: Spot) => boolean} */
const holds = ([left, top, right, bottom], [x, y]) => left <= x && x < right && top <= y && y < bottom;

/** @type {(box: Box, size: Spot) => boolean} */
const fits = ([left, top, right, bottom], size) =>
  left >= 0 && top >= 0 && right <= size[0] && bottom <= size[1];

/** @type {(box: Box, by: number) => Box} */
const grown = ([left, top, right, bottom], by) => [left - by, top - by, right + by, bottom + by];
