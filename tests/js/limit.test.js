import assert from "node:assert/strict";
import test from "node:test";

import { timeAxis } from "../../static/js/limit/axis.js";
import { chosenIndex, limitAt, limitSeconds, stepLimit } from "../../static/js/limit/limit.js";
import { outcomeOf } from "../../static/js/limit/outcome.js";

const MODES = ["minutes", "percent"];

/** Seeded fronts, whose routes lie from a hundredth of a second to minutes apart. */
function* randomFronts(count) {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  while (count--) {
    let time_cs = 1 + below(900_000);
    const times_s = Array.from({ length: 1 + below(12) }, () => (time_cs += 1 + below(10 ** below(5))) / 100);
    yield times_s.reverse().map((time_s, index) => ({ time_s, distance_m: 5000 + 70 * index }));
  }
}

test("every route can be picked, in both modes", () => {
  for (const front of randomFronts(300))
    for (const mode of MODES)
      front.forEach(({ time_s }, index) =>
        assert.equal(chosenIndex(front, limitAt(front, time_s, mode)), index),
      );
});

test("steps visit every route in turn and stop at the ends", () => {
  for (const front of randomFronts(100))
    for (const mode of MODES) {
      let limit = limitAt(front, front.at(-1).time_s, mode);
      assert.equal(stepLimit(front, limit, -1), limit);
      for (let index = front.length - 2; index >= 0; index--) {
        limit = stepLimit(front, limit, 1);
        assert.equal(chosenIndex(front, limit), index);
      }
      assert.equal(stepLimit(front, limit, 1), limit);
    }
});

test("a step up from too tight reaches the fastest route", () => {
  const front = [{ time_s: 90 }, { time_s: 60.5 }];
  assert.deepEqual(stepLimit(front, { mode: "minutes", time_s: 5 }, 1), { mode: "minutes", time_s: 61 });
});

test("fastest + 0% admits the fastest route and no other", () => {
  for (const front of randomFronts(300))
    assert.equal(chosenIndex(front, { mode: "percent", percent: 0 }), front.length - 1);
});

test("the shown times never contradict the verdict", () => {
  for (const front of randomFronts(200))
    for (const route of front)
      for (const offset_s of [-1, -0.01, 0, 0.01, 1]) {
        const shown = outcomeOf(front, { mode: "minutes", time_s: route.time_s + offset_s });
        assert.equal(shown.spare_s < 0, shown.index === null);
        assert.equal(shown.time_s + shown.spare_s, shown.limit_s);
        assert.ok(Number.isInteger(shown.limit_s));
      }
});

test("the time axis reaches from too tight to past the shortest route and the default limit", () => {
  for (const front of randomFronts(200)) {
    const { low_s, high_s } = timeAxis(front);
    assert.equal(chosenIndex(front, { mode: "minutes", time_s: low_s }), null);
    assert.ok(high_s > Math.max(front[0].time_s, limitSeconds(front, { mode: "percent", percent: 10 })));
  }
});

test("the time axis makes room for other routes", () => {
  const { low_s, high_s } = timeAxis([{ time_s: 600 }], [{ time_s: 2000 }, { time_s: 400 }]);
  assert.ok(low_s < 400 && high_s > 2000);
});
