import assert from "node:assert/strict";
import test from "node:test";

import { fetchingAhead } from "../../static/js/state/ahead.js";
import { followTrip } from "../../static/js/state/follow.js";
import { INITIAL_STATE } from "../../static/js/state/state.js";
import { createStore } from "../../static/js/state/store.js";

const tripTo = (lon) => ({ points: [0, lon].map((lon) => ({ lat: 0, lon })) });

/** Drag through these longitudes, which are pixels too. An answer is the longitude that it is for. */
async function drag(...path) {
  const store = createStore({ ...INITIAL_STATE, networkInfo: {} });
  const asked = [];
  async function answer({ points, scenario }) {
    asked.push(points[1].lon);
    return `${scenario ?? ""}${points[1].lon}`;
  }
  followTrip(
    store,
    fetchingAhead(store, ({ lat, lon }) => ({ x: lon, y: lat }), answer),
  );
  async function set(change) {
    store.set(change);
    await new Promise(setImmediate);
    return store.get().answer;
  }
  for (const lon of path) await set({ ...tripTo(lon), gesture: true });
  return { asked, set, shown: store.get().answer };
}

test("a steady drag asks for each place once, and a step early", async () => {
  const { asked, shown } = await drag(10, 20, 30, 40, 50);
  assert.deepEqual([asked, shown], [[10, 20, 30, 40, 50, 60], "50"]);
});

test("a near guess stands in until the drop, which gets its own answer", async () => {
  const { set, shown } = await drag(10, 20, 30, 42);
  assert.deepEqual([shown, await set({ gesture: false })], ["40", "42"]);
});

test("a jerky drag fetches no guess, and a wrong guess is never shown", async () => {
  assert.deepEqual((await drag(10, 50, 20, 80, 30)).asked, [10, 50, 20, 80, 30]);
  assert.equal((await drag(10, 20, 30, 25)).shown, "25");
});

test("a guess is dropped when anything else changes", async () => {
  const { set } = await drag(10, 20, 30, 40);
  assert.equal(await set({ ...tripTo(50), scenario: "jam" }), "jam50");
});
