import assert from "node:assert/strict";
import test from "node:test";

import { texts } from "../../static/js/edit/texts.js";
import { arrive, step } from "../../static/js/edit/undo.js";
import { compareFronts, verdict } from "../../static/js/edit/verdict.js";
import { heading } from "../../static/js/edit/words.js";
import { addTexts } from "../../static/js/text/catalogue.js";
import { texts as unitTexts } from "../../static/js/text/texts.js";

[texts, unitTexts].forEach(addTexts);
const front = (...pairs) => pairs.map(([km, minutes]) => ({ distance_m: km * 1000, time_s: minutes * 60 }));
const say = (before, after, limit = { mode: "minutes", time_s: 2700 }) =>
  verdict(compareFronts(before, after, limit)).replaceAll("\u00a0", " ");

test("the verdict for each outcome", () => {
  const usual = front([40, 44], [42.4, 40]);
  const jammed = front([40, 50], [42.4, 45]);
  assert.equal(say(usual, jammed), "2.4 km longer to arrive within 45 min");
  assert.equal(say(jammed, usual), "2.4 km shorter to arrive within 45 min");
  assert.equal(say(usual, usual), "No change");
  assert.equal(say(usual, front([40, 45])), "The same distance, but 1 min slower");
  assert.equal(say(usual, front([40, 46])), "No longer possible within 45 min");
  assert.equal(say(usual, []), "No longer possible: closures cut every route");
  assert.equal(say([], usual), "Now possible within 45 min");
  assert.equal(say([], []), "No change: not possible either way");
});

test("a limit in percent is the same time for both sides", () => {
  const limit = { mode: "percent", percent: 0 };
  assert.equal(
    say(front([40, 44], [42, 40]), front([43, 50]), limit),
    "3.0 km longer to arrive within 50 min",
  );
});

test("undo and redo step along the trail, and a new edit ends the redoing", () => {
  const trail = [null, "a", "b"].reduce(arrive, { ids: [], at: -1 });
  const back = arrive(step(trail, -1), "a");
  assert.equal(step(trail, 1), null);
  assert.deepEqual(step(back, 1), trail);
  assert.deepEqual(arrive(back, "c"), { ids: [null, "a", "c"], at: 2 });
  assert.equal(step(step(back, -1), -1), null);
});

test("a heading goes by the ends of a stretch, or by the start of a loop", () => {
  const [start, east, northEast] = [
    [0, 0],
    [1, 0],
    [1, 1],
  ];
  assert.equal(heading([start, east, northEast], "forward"), "North-east");
  assert.equal(heading([start, east], "backward"), "Westbound");
  assert.equal(heading([start, east, northEast, start], "forward"), "Eastbound");
});
