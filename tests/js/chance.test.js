import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import { allowSeconds, atConfidence, typicalWithin } from "../../static/js/limit/chance.js";
import { chosenIndex, stepLimit } from "../../static/js/limit/limit.js";
import { realChoices, shortestWithin, suggest } from "../../static/js/limit/selection.js";

// tests/trips/test_shared_cases.py holds Python to the same.
const cases = JSON.parse(readFileSync(new URL("../time_cases.json", import.meta.url), "utf8"));
const routesOf = (pairs) => pairs.map(([distance_m, time_s, allow_s]) => ({ distance_m, time_s, allow_s }));

test("the time to allow is Python's", () => {
  for (const { time_s, allow_s, ...margin } of cases.allowances)
    assert.equal(allowSeconds(margin, time_s), allow_s);
});

test("a limit at a confidence is a limit on the typical time", () => {
  for (const { allow_s, ...margin } of cases.allowances) {
    const typical_s = typicalWithin(margin, allow_s);
    assert.ok(allowSeconds(margin, typical_s) <= allow_s && allowSeconds(margin, typical_s + 0.01) > allow_s);
  }
});

for (const { name, front, limit_s, expected } of cases.suggestions)
  test(`suggestion: ${name}`, () => {
    const routes = routesOf(front);
    assert.equal(suggest(routes, shortestWithin(routes, limit_s)), expected);
  });

test("another confidence leaves the stops as they are", () => {
  const { time_s, allow_s, certain_s, confidence, ...traffic } = cases.allowances.findLast(
    (each) => each.certain_s,
  );
  const answer = { confidence: 90, traffic, waypoints: [{}, { stop_s: certain_s }, {}], front: [{ time_s }] };
  assert.equal(atConfidence(answer, confidence).front[0].allow_s, allow_s);
  assert.equal(atConfidence(answer, 90), answer);
});

test("the keys step past a route that needs the same second as a shorter one", () => {
  const front = routesOf([
    [1000, 100.4, 131],
    [1010, 100.1, 131],
    [1200, 90, 118],
  ]);
  assert.equal(chosenIndex(front, stepLimit(front, { mode: "minutes", time_s: 131 }, -1)), 2);
});

test("small savings count as a real choice once they add up to 50 m", () => {
  const front = routesOf([
    [900, 50],
    [945, 40],
    [970, 30],
    [990, 20],
    [1000, 10],
  ]);
  assert.deepEqual(realChoices(front), [false, true, false, false, true]);
});
