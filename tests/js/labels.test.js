import assert from "node:assert/strict";
import { test } from "node:test";

import { placeLabels } from "../../static/js/map/labels/placing.js";

/** @import { Box, Spot } from "../../static/js/map/labels/geometry.js" */

/** @type {Box} */
const SCREEN = [0, 0, 600, 600];

/** @type {(kind: string, text: string, rank: number, ...spots: Spot[]) => import("../../static/js/map/labels/placing.js").Feature} */
const feature = (kind, text, rank, ...spots) => ({ kind, text, rank, spots, home: SCREEN });

/** @type {(features: ReturnType<typeof feature>[], route?: Spot[], zoom?: number, rounds?: Spot[][]) => ReturnType<typeof placeLabels>} */
const place = (features, route = [], zoom = 16, rounds = []) =>
  placeLabels(features, {
    size: [600, 600],
    screen: SCREEN,
    zoom,
    scale: 1,
    route,
    rounds,
    pins: [[280, 20, 320, 70]],
    measure: (text) => 8 * text.length,
  });

/** @type {(a: Box, b: Box) => boolean} */
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

test("in a crowd, no label touches another, a pin or the route", () => {
  let seed = 1;
  const random = () => (seed = (seed * 16807) % 2147483647) % 600;
  const crowd = Array.from({ length: 400 }, (_, index) =>
    index % 2
      ? feature(
          index % 3 ? "street" : "number",
          `Road ${index}`,
          2,
          [random(), random()],
          [random(), random()],
        )
      : feature(index % 20 ? "landmark" : "village", `Place ${index}`, 0, [random(), random()]),
  );
  const labels = place(crowd, [
    [0, 300],
    [600, 300],
  ]).filter(({ isOnRoute }) => !isOnRoute);
  assert.ok(labels.length > 40);
  /** @type {Box[]} */
  const taken = [
    [280, 20, 320, 70],
    [0, 297, 600, 303],
  ];
  for (const { boxes, text } of labels) {
    assert.ok(!boxes.some((box) => taken.some((other) => overlap(box, other))), text);
    taken.push(...boxes);
  }
});

test("a street's name does not cover a round", () => {
  const street = feature("street", "High Street", 2, [100, 300], [500, 300]);
  const covers = (/** @type {Spot[][]} */ rounds) =>
    place([street], [], 16, rounds).some(({ boxes }) =>
      boxes.some((box) => overlap(box, [0, 298, 600, 302])),
    );
  assert.deepEqual([covers([]), covers([street.spots])], [true, false]);
});

test("the route's road is named before a larger one, and from further out", () => {
  const lane = feature("street", "Little Lane", 4, [250, 300], [350, 300]);
  const highway = feature("street", "The Highway", 0, [300, 250], [300, 350]);
  /** @param {ReturnType<typeof place>} labels */
  const texts = (labels) => labels.map(({ text }) => text);
  assert.deepEqual(texts(place([lane, highway])), ["The Highway"]);
  assert.deepEqual(texts(place([lane, highway], lane.spots)), ["Little Lane"]);
  assert.deepEqual(texts(place([lane], [], 13)), []);
  assert.deepEqual(texts(place([lane], lane.spots, 13)), ["Little Lane"]);
});

test("names read from the left, Chinese stands upright from the top, and a hairpin gets none", () => {
  const [{ curve }] = place([feature("street", "West Road", 2, [400, 300], [200, 320])]);
  assert.ok(curve && curve[0][0] < curve[2][0]);
  const [{ upright }] = place([feature("street", "建设公路", 2, [300, 400], [310, 200])]);
  assert.ok(upright?.length === 4 && upright[0][1] < upright[3][1]);
  assert.deepEqual(place([feature("street", "Hairpin Road", 2, [300, 300], [360, 305], [300, 310])]), []);
});
