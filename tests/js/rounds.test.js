import assert from "node:assert/strict";
import test from "node:test";

import {
  newDay,
  NO_SHEET,
  withCells,
  withDepot,
  withNewRow,
  withoutRow,
  withPosition,
  withRemedy,
  withStopAt,
  withWindow,
} from "../../static/js/rounds/day.js";
import { verdictOf } from "../../static/js/rounds/headline.js";
import { routeAt, stepsOf } from "../../static/js/rounds/pace.js";
import { texts } from "../../static/js/rounds/texts.js";
import { visitWords } from "../../static/js/rounds/words.js";
import { addTexts } from "../../static/js/text/catalogue.js";
import { texts as unitTexts } from "../../static/js/text/texts.js";

addTexts({ ...texts, ...unitTexts });

const ROLES = ["name", "place", "opens", "closes", null];
const DAY = newDay("day", "town", {
  ...NO_SHEET,
  header: ["Customer", "Address", "From", "To", "Lat"],
  rows: [
    ["Depot", "Quay"],
    ["Bakery", "High Street", "9:00", "10:00", "x"],
    ["School", "Hill"],
  ],
  lines: [2, 3, 7],
});

test("a moved pin adds the columns that the sheet lacks, once, and overwrites no other", () => {
  const moved = withPosition(withPosition(DAY, ROLES, 2, { lat: 1, lon: 2 }), ROLES, 1, { lat: 3, lon: 4 });
  assert.deepEqual(moved.stops.header.slice(4), ["Lat", "lat (edited)", "lon"]);
  assert.deepEqual(moved.stops.columns, { lat: "lat (edited)", lon: "lon" });
  assert.deepEqual(moved.stops.rows[1].slice(4), ["x", 3, 4]);
  assert.deepEqual(moved.stops.rows[2], ["School", "Hill", "", "", "", 1, 2]);
  assert.equal(DAY.stops.rows[2].length, 2);
});

test("a pin is in WGS 84, even in a sheet that is not", () => {
  const moved = withPosition({ ...DAY, options: { datum: "gcj02" } }, ROLES, 1, { lat: 1, lon: 2 });
  assert.equal(moved.stops.rows[1].at(-1), "wgs84");
});

test("a new window replaces the old one's two cells", () => {
  assert.deepEqual(withWindow(DAY, ROLES, 1, "9-11").stops.rows[1], [
    "Bakery",
    "High Street",
    "",
    "",
    "x",
    "9-11",
  ]);
});

test("a day can be made of clicks alone", () => {
  const typed = { ...newDay("day", "town", NO_SHEET), options: { depot: "Quay" } };
  const day = withNewRow(withDepot(typed, [], undefined, "Depot", { lat: 1, lon: 2 }), [], "A", {
    lat: 3,
    lon: 4,
  });
  assert.deepEqual(
    [day.stops.header, ...day.stops.rows],
    [
      ["name", "lat", "lon"],
      ["Depot", 1, 2],
      ["A", 3, 4],
    ],
  );
  assert.deepEqual(day.options, {});
  assert.deepEqual(withCells(DAY, ROLES, 3, { name: "B" }).stops.lines, [2, 3, 7, 8]);
});

test("the plan still names the same stops after a row is removed", () => {
  const day = withoutRow({ ...DAY, orders: { a: [2, -1, 1] }, left_out: [{ row: 1 }, { row: 2 }] }, 1);
  assert.deepEqual([day.orders, day.left_out, day.stops.lines], [{ a: [1, -1] }, [{ row: 1 }], [2, 7]]);
});

test("a stop that is moved is in exactly one place", () => {
  const orders = { a: [1, 2, 3], b: [4] };
  const moved = (row, vehicle, ahead_of) => withStopAt(orders, row, { vehicle, ahead_of });
  assert.deepEqual(moved(1, "a", 3), { a: [2, 1, 3], b: [4] });
  assert.deepEqual(moved(2, "b", null), { a: [1, 3], b: [4, 2] });
  assert.deepEqual(moved(4, "constructor", null), { a: [1, 2, 3], b: [], constructor: [4] });
  for (const same of [moved(1, "a", 2), moved(1, "a", 1), moved(3, "a", null)]) assert.equal(same, orders);
});

test("a remedy changes the form, or else one vehicle of a sheet", () => {
  const reading = { roles: ROLES, vehicles: [{}, {}] };
  const remedy = { of_vehicle: "1", more_vehicles: 1, reload_s: 1200, shift: null };
  assert.deepEqual(withRemedy(DAY, reading, 1, remedy).options, { vehicles: "3", reload: "20" });
  assert.deepEqual(withRemedy({ ...DAY, fleet: NO_SHEET }, reading, 1, remedy).remedies, [remedy]);
});

test("no choice of roads is both quicker and shorter than a step of the slider", () => {
  const rounds = [
    [
      [100, 900],
      [110, 800],
      [150, 700],
      [300, 690],
    ],
    [
      [200, 500],
      [220, 300],
      [260, 290],
    ],
    [[50, 50]],
  ].map((pairs) => ({ cheapest: 0, routes: pairs.map(([time_s, distance_m]) => ({ time_s, distance_m })) }));
  const sumOf = (routes) =>
    ["time_s", "distance_m"].map((name) => routes.reduce((sum, route) => sum + route[name], 0));
  const all = rounds.reduce(
    (picks, { routes }) => picks.flatMap((each) => routes.map((route) => [...each, route])),
    [[]],
  );
  const steps = stepsOf(rounds);
  assert.equal(steps.length, 5);
  for (const { pace, time_s, distance_m } of steps) {
    assert.deepEqual(sumOf(rounds.map((round) => routeAt(round, pace))), [time_s, distance_m]);
    assert.ok(!all.map(sumOf).some(([s, m]) => s <= time_s && m < distance_m));
  }
});

test("the headline claims no saving for a plan that serves fewer stops", () => {
  const verdict = (own, other) =>
    verdictOf({
      reading: { stops: Array(10), today: {} },
      plan: { totals: own },
      before: { totals: other },
    }).join(" ");
  assert.equal(
    verdict({ served: 10, cost: 75 }, { served: 10, cost: 100 }),
    "−25% cost, against today’s plan",
  );
  assert.equal(
    verdict({ served: 10, cost: 110 }, { served: 10, cost: 100 }),
    "+10% cost, against today’s plan",
  );
  assert.equal(verdict({ served: 8, cost: 75 }, { served: 10, cost: 100 }), "8 of 10 stops are served");
});

test("an arrival and its wait add up to the window's opening", () => {
  const reading = /** @type {any} */ ({ depart: "2027-01-12T00:00Z", time_zone: "UTC" });
  for (const wait_s of [661, 690, 720]) {
    const visit = /** @type {any} */ ({ arrive_s: 36_000 - wait_s, start_s: 36_000, chance: null });
    assert.match(visitWords(reading, visit), /^arrives 09:48 · waits 12\s/);
  }
});
