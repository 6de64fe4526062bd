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
  followTrip(
    store,
    ({ points }, options) => new Promise((ok, fail) => asked.push({ points, ...options, ok, fail })),
  );
  const expect = (part) => assert.deepEqual(store.get(), { ...store.get(), ...part });
  const reply = (answer) => {
    asked.at(-1)[answer instanceof Problem ? "fail" : "ok"](answer);
    return flush();
  };
  const wait = (time_ms) => {
    context.mock.timers.tick(time_ms);
    return flush();
  };
  return { store, asked, expect, reply, wait, destinations: () => asked.map(({ points }) => points[1].lon) };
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

const part = () => ({ front_is_whole: false });
const minutes = (count) => ({ mode: "minutes", time_s: count * 60 });

test("a whole front serves every limit with no further request", async (context) => {
  const { store, asked, reply } = start(context);
  await reply({ front_is_whole: true });
  store.set({ limit: minutes(9) });
  assert.equal(asked.length, 1);
});

test("a partial front is filled in behind, and asked again for each limit until then", async (context) => {
  const { store, asked, expect, reply } = start(context);
  await reply(part());
  expect({ answer: part(), pending: false });
  store.set({ limit: minutes(9) });
  expect({ pending: true, stale: true });
  assert.deepEqual(
    asked.map(({ hurryFor }) => hurryFor),
    [INITIAL_STATE.limit, undefined, minutes(9)],
  );
  asked[1].ok("whole");
  await reply(part());
  expect({ answer: "whole", pending: false, stale: false });
});

test("a partial front for an earlier limit is not taken as the answer", async (context) => {
  const { store, asked, expect, reply } = start(context);
  store.set({ limit: minutes(9) });
  await reply(part());
  expect({ pending: true, stale: true });
  assert.deepEqual(asked.at(-1).hurryFor, minutes(9));
});

test("a front that is too large stays partial, and is not tried again", async (context) => {
  const { store, asked, expect, reply } = start(context);
  await reply(part());
  await reply(new Problem("over_budget", "Too many."));
  store.set({ limit: minutes(9) });
  await reply(part());
  expect({ answer: part(), wholeFrontFailed: true, problem: null, pending: false });
  assert.equal(asked.length, 3);
});

test("a new confidence asks again for an arrival, even before the first answer", async (context) => {
  const { store, asked, expect, reply } = start(context);
  store.set({ confidence: 95 });
  await reply("leaving");
  expect({ pending: false });
  store.set({ points: [] });
  store.set({ ...tripTo(1), arrive: "09:00" });
  store.set({ confidence: 99 });
  await reply({ front: [] });
  expect({ pending: true });
  assert.equal(asked.length, 3);
});

test("slow work that the user has moved past is aborted, and is no problem", async (context) => {
  const { store, asked, expect, reply, wait } = start(context);
  await reply(part());
  await wait(LATE_MS);
  for (const turns of [9, 8]) store.set({ more: { ...INITIAL_STATE.more, at_most: { turns } } });
  const aborted = () => asked.map(({ signal }) => signal.aborted);
  assert.deepEqual(aborted(), [false, true, false]);
  await wait(LATE_MS);
  await reply(new Problem("server_gone", "", 1000));
  assert.deepEqual(aborted(), [false, true, true, false]);
  expect({ problem: null, pending: true });
});

test("a slow reply is awaited while a marker is dragged, so that the route follows", async (context) => {
  const { store, asked, wait } = start(context);
  store.set({ ...tripTo(2), gesture: true });
  await wait(LATE_MS);
  assert.equal(asked[0].signal.aborted, false);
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
