import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import { timetableOf } from "../../static/js/limit/timetable.js";
import { planParameters } from "../../static/js/server/api.js";
import { fromQuery, toQuery, unreadParts } from "../../static/js/state/link.js";
import { movePoint, reorderVia, setWindow } from "../../static/js/state/state.js";

// tests/trips/test_shared_cases.py holds Python to the same.
const cases = JSON.parse(readFileSync(new URL("../timetable_cases.json", import.meta.url), "utf8"));

for (const { name, day, legs, limit_s, visits } of cases)
  test(`timetable: ${name}`, () => {
    const rows = timetableOf(day, legs, limit_s).map((visit) => [
      ...[visit.arrive_s, visit.leave_s, visit.leave_by_s].map((time_s) => time_s && Math.floor(time_s)),
      ...[visit.wait_s, visit.chance, visit.late_s],
    ]);
    assert.deepEqual(rows, visits);
  });

const TRIP = "?from=1,1&via=2,2&via=3,3&to=4,4";

test("a stop takes its window, duration and name to its new place, and into the link", () => {
  const view = fromQuery(`${TRIP}&stop_s=600&stop_s=0&window=1=9-10&name=1=Bakery&depart=07:00`);
  const moved = { ...view, ...reorderVia(view, 1, 2) };
  assert.deepEqual(moved.points[2], { lat: 2, lon: 2, stop_s: 600, window: "9-10", name: "Bakery" });
  assert.deepEqual(fromQuery(toQuery(moved)), moved);
  assert.equal(movePoint(moved, 2, { lat: 5, lon: 5 }).points[2].window, "9-10");
});

test("a window gives a trip a departure, and without one is kept but not sent", () => {
  const view = fromQuery(TRIP);
  const timed = { ...view, ...setWindow(view, 2, "by 11") };
  const sent = (trip) => new URLSearchParams(planParameters(trip)).getAll("window");
  assert.deepEqual([timed.depart, sent(timed)], ["now", ["2=by 11"]]);
  const untimed = fromQuery(toQuery({ ...timed, depart: null }));
  assert.deepEqual([untimed.points[2].window, sent(untimed)], ["by 11", []]);
});

test("a window of no via point is reported, and a lone via point's needs no number", () => {
  assert.equal(unreadParts(`${TRIP}&window=3=9-10&window=0=9-10&window=9-10&window=2=9-10`).length, 3);
  assert.equal(fromQuery("?from=1,1&via=2,2&to=4,4&window=9-10").points[1].window, "9-10");
});
