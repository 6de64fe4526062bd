import assert from "node:assert/strict";
import test from "node:test";

import { LATE_MS } from "../../static/js/server/latest.js";
import { Problem } from "../../static/js/server/replies.js";
import { followNetwork, followTrip } from "../../static/js/state/follow.js";
import { INITIAL_STATE } from "../../static/js/state/state.js";
import { createStore } from "../../static/js/state/store.js";

const tripTo = (lon) => ({ points: [0, lon].map((lon) => ({ lat: 0, lon })) });
const flush = () => new Promise(setImmediate);

/** A store that has asked for one trip, from a server that the test answers by hand. */
function start(context) {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const store = createStore({ ...INITIAL_STATE, networkInfo: {}, ...tripTo(1) });
  const asked = [];
  followTrip(store, ({ points }) => new Promise((ok, fail) => asked.push({ points, ok, fail })));
  const expect = (part) => assert.deepEqual(store.get(), { ...store.get(), ...part });
  const reply = (answer) => {
    asked.at(-1)[answer instanceof Problem ? "fail" : "ok"](answer);
    return flush();
  };
  const wait = (time_ms) => {
    context.mock.timers.tick(time_ms);
    return flush();
  };
  return { store, expect, reply, wait, destinations: () => asked.map(({ points }) => points[1].lon) };
}

test("one request is in flight, and the latest position wins", async (context) => {
  const { store, expect, reply, destinations } = start(context);
  for (const lon of [2, 3, 4]) store.set(tripTo(lon));
  assert.deepEqual(destinations(), [1]);
  await reply("first");
  expect({ answer: "first", pending: true, stale: false });
  await reply("last");
  expect({ answer: "last", pending: false, stale: false });
  assert.deepEqual(destinations(), [1, 4]);
});

test("an answer is stale for as long as the current one is late", async (context) => {
  const { store, expect, reply, wait } = start(context);
  store.set(tripTo(2));
  await wait(LATE_MS);
  await reply("first");
  expect({ answer: "first", stale: true });
  await reply("second");
  expect({ answer: "second", stale: false });
});

test("a reply for a cleared trip is dropped", async (context) => {
  const { store, expect, reply } = start(context);
  store.set({ points: [] });
  await reply("first");
  expect({ answer: null, pending: false });
});

test("a reply for another scenario is dropped", async (context) => {
  const { store, expect, reply } = start(context);
  store.set({ scenario: "jam" });
  await reply("free roads");
  expect({ answer: null, pending: true });
});

test("a busy server is asked again after its wait, for the latest trip", async (context) => {
  const { store, expect, reply, wait, destinations } = start(context);
  const problem = new Problem("server_busy", "", 2000);
  await reply(problem);
  store.set(tripTo(2));
  await wait(1999);
  expect({ problem, pending: true });
  assert.deepEqual(destinations(), [1]);
  await wait(1);
  await reply("second");
  expect({ answer: "second", problem: null });
  assert.deepEqual(destinations(), [1, 2]);
});

test("a refusal removes the route and is not asked again", async (context) => {
  const { store, expect, reply, wait, destinations } = start(context);
  await reply("first");
  store.set(tripTo(2));
  const problem = new Problem("far_from_road", "No road is near.");
  await reply(problem);
  await wait(60_000);
  expect({ answer: null, problem, pending: false });
  assert.deepEqual(destinations(), [1, 2]);
});

test("after a restart the network is replaced only if it has changed", async () => {
  const store = createStore(INITIAL_STATE);
  let version = "old";
  followNetwork(store, async () => ({ version }));
  async function restart() {
    store.set({ problem: new Problem("server_gone", "", 1000) });
    store.set({ problem: null });
    await flush();
    return store.get().networkInfo;
  }
  await flush();
  const before = store.get().networkInfo;
  assert.equal(await restart(), before);
  version = "new";
  assert.deepEqual(await restart(), { version: "new" });
});
