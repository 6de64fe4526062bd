import assert from "node:assert/strict";
import test from "node:test";

import { wholeSeconds } from "../../static/js/directions/steps.js";

test("the steps' seconds add up to the route's time as it is shown", () => {
  const seconds = (...times_s) => wholeSeconds(times_s.map((time_s) => ({ time_s })));
  assert.deepEqual(seconds(10.4, 10.4, 10.4, 0), [11, 10, 11, 0]);
  assert.deepEqual(seconds(0.1, 2.7, 0.2), [1, 2, 0]);
});
