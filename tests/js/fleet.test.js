import assert from "node:assert/strict";
import { test } from "node:test";

import { joined, roadChanges, stretchChanges, totalOf, tripChanges } from "../../static/js/fleet/case.js";

const ROADS = { 1: { name: "Bypass", length_m: 4000 }, 2: { name: "Old Lane", length_m: 2400 } };
const choice = (slack_percent, distance_m, time_s) => ({
  slack_percent,
  distance_m,
  time_s,
  effort: [1, 2, 3, 4],
});

/** One trip, which leaves the bypass at this slack. Under the scenario it always does. */
const part = (line, slack) => ({
  trips: [{ line, cases: [[choice(0, 4000, 200), choice(slack, 2400, 240)], [choice(0, 2400, 240)]] }],
  flows: [slack, 0].map((from) => [
    [1, from, -1],
    [2, from, 1],
  ]),
  roads: ROADS,
  left_out: [],
  remarks: [],
  warnings: [{ code: "unused", message: "The same in each part" }],
});
const fleet = joined([part(2, 10), part(3, 20)]);
const plan = (index, slack_percent) => ({ index, slack_percent });

test("a trip changes its route at its slack, inclusive", () => {
  assert.deepEqual(
    [9, 10, 20].map((slack) => totalOf(fleet, plan(0, slack)).distance_m),
    [8000, 6400, 4800],
  );
  assert.deepEqual(totalOf(fleet, plan(0, 10)).effort, [2, 4, 6, 8]);
  assert.equal(fleet.warnings.length, 1);
});

test("before against after counts only what the scenario changes at that slack", () => {
  const [after, before] = [plan(1, 10), plan(0, 10)];
  const trips = tripChanges(fleet, after, before).map(({ trip, distance_m }) => [trip.line, distance_m]);
  assert.deepEqual(trips, [[3, -1600]]);
  const roads = roadChanges(fleet, stretchChanges(fleet, after, before));
  assert.deepEqual(
    roads.map(({ name, distance_m }) => [name, distance_m]),
    [
      ["Old Lane", 2400],
      ["Bypass", -4000],
    ],
  );
  assert.equal(stretchChanges(fleet, plan(1, 20), plan(0, 20)).size, 0);
});
