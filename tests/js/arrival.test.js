import assert from "node:assert/strict";
import test from "node:test";

import { fetchInTime, movesDeparture, shorterLimit, shownDeparture } from "../../static/js/state/arrival.js";
import { INITIAL_STATE } from "../../static/js/state/state.js";

const arrive = "2027-01-12T09:00:00Z";
const FASTEST = { mode: "percent", percent: 0 };
const trip = { ...INITIAL_STATE, arrive, points: [{}, {}], limit: FASTEST };
const minutes = (count) => ({ mode: "minutes", time_s: count * 60 });

/** The answer to a server on which the fastest route needs `needs[m]` minutes when leaving m minutes ahead. */
function answerTo(state, needs) {
  async function fetchAnswer({ lead_s = 3600 }) {
    const front = [60, needs[lead_s / 60]].map((count) => ({ time_s: 1, allow_s: count * 60 }));
    const depart = new Date(Date.parse(arrive) - lead_s * 1000).toISOString();
    return { arrive, depart, front: needs[lead_s / 60] ? front : [] };
  }
  return fetchInTime(fetchAnswer, state, {});
}
const hourOf = (moment) => moment.slice(11, 16);

test("minutes leave a whole minute that long before the arrival", async () => {
  assert.equal(hourOf((await answerTo({ ...trip, limit: minutes(44.5) }, {})).depart), "08:15");
});

test("a percentage leaves earlier until its route fits in that minute's traffic", async () => {
  assert.equal(hourOf((await answerTo(trip, { 60: 40, 40: 45, 45: 44 })).depart), "08:15");
});

test("where a later departure meets a closure, the arrival's own holds", async () => {
  assert.equal(hourOf((await answerTo(trip, { 60: 40 })).depart), "08:00");
});

test("a slide shows its departure at once, and asks only at rest and for another minute", async () => {
  const asked = { ...trip, limit: minutes(45) };
  const sliding = { ...asked, answer: await answerTo(asked, { 45: 40 }), limit: minutes(50), gesture: true };
  assert.equal(hourOf(shownDeparture(sliding)), "08:10");
  const later = [sliding, { ...sliding, gesture: false }, { ...asked, limit: minutes(44.5) }];
  assert.deepEqual(
    later.map((state) => movesDeparture(asked, state)),
    [false, true, false],
  );
});

test("with windows, a percentage that would end after the arrival is cut back", () => {
  const front = [3700, 3570, 3500].map((allow_s) => ({ time_s: 1, allow_s }));
  const answer = { arrive, depart: "2027-01-12T08:00:00Z", front };
  const day = { ...trip, points: [{}, { window: "8-9" }, {}], answer };
  const limit = shorterLimit({ ...day, limit: { mode: "percent", percent: 10 } });
  assert.deepEqual(limit, { mode: "percent", percent: 2.9 });
  assert.equal(shorterLimit({ ...day, limit }), null);
});
