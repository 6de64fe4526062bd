import assert from "node:assert/strict";
import test from "node:test";

import { DEFAULT_LIMIT } from "../../static/js/limit/limit.js";
import { fromQuery, namesTrip, toQuery, unreadParts } from "../../static/js/state/link.js";
import { asUnderstood, NO_MORE } from "../../static/js/state/more.js";
import {
  clearTrip,
  fillSlot,
  INITIAL_STATE,
  movePoint,
  placePoint,
  setOption,
  setStop,
  showExample,
} from "../../static/js/state/state.js";

const POINTS = [
  { lat: -29.9, lon: -71.25 },
  { lat: 0, lon: 0 },
  { lat: 31.623456, lon: 121.4 },
];

const TIMES = [
  { depart: null, arrive: null, confidence: 90, traffic: null },
  { depart: "2026-12-22T08:30", arrive: null, confidence: 99.5, traffic: "my vans" },
  { depart: null, arrive: "2026-12-22T09:15+08:00", confidence: 90, traffic: null },
];

const MORE = {
  at_most: { turns: 0, toll: 1609.344 },
  avoid: ["motorways", "ferries"],
  vehicle: "lorry",
  sizes: { height: 3.8, weight: 40 },
  unread: [],
};

test("a link restores the whole view", () => {
  for (const limit of [DEFAULT_LIMIT, { mode: "minutes", time_s: 2688.14 }, { mode: "minutes", time_s: 0 }])
    for (const count of [0, 1, 2, 3]) {
      const points = POINTS.slice(0, count);
      const view = { network: "崇明 & co", scenario: "a1", points, limit, options: { reach: "on" } };
      for (const times of TIMES)
        for (const more of [NO_MORE, MORE])
          assert.deepEqual(fromQuery(toQuery({ ...view, ...times, more })), { ...view, ...times, more });
    }
});

test("a limit that the page cannot read goes on to the server as it was written", () => {
  const odd = ["at_most=toll=3km", "at_most=toll=3", "at_most=turns=1.5", "at_most=turns=8m", "avoid=hills"];
  for (const written of [
    ...odd,
    "vehicle=tank",
    "height=99",
    "weight=-1",
    "at_most=turns=8&at_most=turns=9",
  ]) {
    const view = fromQuery(`?${written}`);
    assert.equal(view.more.unread.length, 1, written);
    assert.ok(toQuery(view).endsWith(written), written);
  }
});

test("the server's reading replaces other spellings, and keeps usual sizes out of the link", () => {
  const { more } = fromQuery("?at_most=toll=3km&vehicle=truck&height=380cm");
  const vehicle = { kind: "lorry", height: 3.8, width: 2.5, weight: 18 };
  assert.deepEqual(asUnderstood(more, { at_most: { toll: 3000 }, avoid: [], vehicle }), {
    ...NO_MORE,
    at_most: { toll: 3000 },
    vehicle: "lorry",
    sizes: { height: 3.8 },
  });
});

test("a bare address leaves now, and a link with no time is on the speed limits", () => {
  const departs = ["", "?network=porto", "?from=1,2&to=3,4&limit_s=600", "?depart=", "?arrive=09:00"];
  assert.deepEqual(
    departs.map((search) => fromQuery(search).depart),
    ["now", "now", null, null, null],
  );
});

test("a link pins now", () => {
  const link = toQuery({ ...INITIAL_STATE, depart: "now", now: "2026-12-22T08:30" });
  assert.equal(fromQuery(link).depart, "2026-12-22T08:30");
});

test("a stop keeps its duration in a link, and when it is moved", () => {
  const { points } = setStop({ points: [...POINTS, POINTS[0]] }, 2, 300);
  assert.deepEqual(fromQuery(toQuery({ ...INITIAL_STATE, points })).points, points);
  assert.deepEqual(movePoint({ points }, 2, POINTS[1]).points[2], { ...POINTS[1], stop_s: 300 });
});

test("what cannot be read in a link is left out", () => {
  for (const to of ["", "north", "91,91", "181,0", "1,", "1,2,3", "NaN,1"]) {
    const { points, limit } = fromQuery(`?from=1,2&to=${to}&limit_s=-4`);
    assert.deepEqual({ points, limit }, { points: [{ lat: 1, lon: 2 }], limit: DEFAULT_LIMIT });
  }
});

test("a point that can only be longitude first is read so", () => {
  assert.deepEqual(fromQuery("?from=121.4,31.62").points, [{ lat: 31.62, lon: 121.4 }]);
});

test("a cleared trip stays cleared, where a bare address gets the example", () => {
  assert.ok(namesTrip(toQuery({ ...INITIAL_STATE, ...clearTrip() })));
  assert.ok(!namesTrip("?network=porto"));
});

const clicked = (state, point) => ({ ...state, ...placePoint(state, point) });

test("clicks place the source, then the destination, and then move the destination", () => {
  assert.deepEqual(POINTS.reduce(clicked, INITIAL_STATE).points, [POINTS[0], POINTS[2]]);
});

test("a via point goes before the destination, and the next click moves the destination again", () => {
  const [source, via, destination] = POINTS;
  const added = clicked({ ...INITIAL_STATE, points: [source, destination], addingVia: true }, via);
  assert.deepEqual(added.points, POINTS);
  assert.deepEqual(placePoint(added, source).points, [source, via, source]);
});

test("a destination that is chosen first waits for its source", () => {
  const waiting = { ...INITIAL_STATE, ...fillSlot(INITIAL_STATE, 1, POINTS[2]) };
  assert.deepEqual(waiting.points, []);
  assert.deepEqual(placePoint(waiting, POINTS[0]).points, [POINTS[0], POINTS[2]]);
});

test("a feature sets and removes its own option", () => {
  const view = setOption({ options: { other: "1" } }, "reach", "on");
  assert.deepEqual(view.options, { other: "1", reach: "on" });
  assert.deepEqual(setOption(view, "reach", null).options, { other: "1" });
});

test("the parts of a link that cannot be read are named", () => {
  assert.deepEqual(unreadParts("?from=31.6,121.4&to=31.6&via=&limit_s=soon&confidence=400&depart="), [
    "to=31.6",
    "limit_s=soon",
    "confidence=400",
  ]);
  assert.deepEqual(unreadParts("?from=1,2&via=3,4&stop_s=0&to=5,6&extra_percent=2.5&confidence=95"), []);
});

const EXAMPLE = { from: POINTS[0], to: POINTS[2], limit_s: 900, now_limit_s: 1500 };
const ON_EXAMPLE = {
  ...INITIAL_STATE,
  networkInfo: { example: EXAMPLE },
  ...showExample({ example: EXAMPLE }, fromQuery("")),
};

test("the example leaves now, unless the network is too large for that", () => {
  const now = fromQuery("");
  const [town, province] = [true, false].map((opens_in_traffic) => ({
    ...now,
    ...showExample({ example: EXAMPLE, opens_in_traffic }, now),
  }));
  assert.deepEqual([town.depart, town.limit.time_s], ["now", 1500]);
  assert.deepEqual([province.depart, province.limit.time_s], [null, 900]);
});

test("a point of the user's own gives up the example's limit, but not the user's own", () => {
  const after = (time_s) => {
    const state = { ...ON_EXAMPLE, limit: { mode: "minutes", time_s } };
    return { ...state, ...fillSlot(state, 0, POINTS[1]) }.limit;
  };
  assert.deepEqual(after(1500), DEFAULT_LIMIT);
  assert.equal(after(1200).time_s, 1200);
});

test("on the example, two clicks make a new trip with the usual limit", () => {
  const ends = [POINTS[1], POINTS[0]];
  const { points, limit } = ends.reduce(clicked, ON_EXAMPLE);
  assert.deepEqual([points, limit], [ends, DEFAULT_LIMIT]);
});

test("a point's name lasts in a link and through a new stop, until the point moves", () => {
  const points = POINTS.map((point, index) => (index ? { ...point, name: `a=b & 港 ${index}` } : point));
  assert.deepEqual(fromQuery(toQuery({ ...INITIAL_STATE, points })).points, points);
  assert.equal(setStop({ points }, 1, 60).points[1].name, points[1].name);
  assert.deepEqual(movePoint({ points }, 1, POINTS[1]).points[1], POINTS[1]);
});
