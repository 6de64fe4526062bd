import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import { shortestWithin } from "../../static/js/limit/selection.js";

const cases = JSON.parse(readFileSync(new URL("../selection_cases.json", import.meta.url), "utf8"));

for (const { name, front, limit_s, expected } of cases) {
  test(name, () => {
    const routes = front.map(([distance_m, time_s]) => ({ distance_m, time_s }));
    assert.equal(shortestWithin(routes, limit_s), expected);
  });
}
