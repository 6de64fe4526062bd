import assert from "node:assert/strict";
import test from "node:test";

import { followNow } from "../../static/js/state/now.js";
import { INITIAL_STATE } from "../../static/js/state/state.js";
import { createStore } from "../../static/js/state/store.js";

test("now is the network's minute, and holds still in a drag", (context) => {
  context.mock.timers.enable({ apis: ["setInterval", "Date"], now: Date.parse("2026-12-22T15:58:00Z") });
  const networkInfo = { time_zone: "Asia/Shanghai", ahead_ms: 60_000 };
  const store = createStore({ ...INITIAL_STATE, networkInfo, depart: "now", gesture: true });
  followNow(store);
  context.mock.timers.tick(60_000);
  assert.equal(store.get().now, "2026-12-22T23:59");
  store.set({ gesture: false });
  context.mock.timers.tick(5000);
  assert.equal(store.get().now, "2026-12-23T00:00");
});
