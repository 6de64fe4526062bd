import assert from "node:assert/strict";
import { test } from "node:test";

import { crossings } from "../../static/js/map/ferries.js";

test("a route's crossings are found in either direction, and the road between two piers is none", () => {
  const line = [0, 1, 2, 3, 4, 5].map((step) => [31.5, 121 + step / 10]);
  const hop = (from, to) => [...line[from], ...line[to]].map((degrees) => Math.round(degrees * 1e6));
  assert.deepEqual(crossings(line, [hop(1, 2), hop(3, 2), hop(4, 5)]), [line.slice(1, 4), line.slice(4)]);
  assert.deepEqual(crossings(line, []), []);
});
