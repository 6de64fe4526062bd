import assert from "node:assert/strict";
import test from "node:test";

import { texts } from "../../static/js/edit/texts.js";
import { arrive, step } from "../../static/js/edit/undo.js";
import { compareFronts, verdict } from "../../static/js/edit/verdict.js";
import { heading, savedName, subjectOf } from "../../static/js/edit/words.js";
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
  assert.equal(say([], []), "Not possible either way");
  assert.equal(
    say(front([40, 46]), front([40, 48])),
    "Not possible either way, and the fastest route is 2 min slower",
  );
  assert.equal(say(front([40, 46]), []), "No longer possible: closures cut every route");
});

test("a limit in percent is measured from each side's fastest route, so a slower trip is never no change", () => {
  const limit = { mode: "percent", percent: 10 };
  const usual = front([40, 50], [42, 40]);
  assert.equal(say(usual, front([40, 50]), limit), "2.0 km shorter, but 10 min slower");
  assert.equal(say(front([40, 50]), usual, limit), "2.0 km longer, but 10 min quicker");
  assert.equal(say(usual, front([43, 50]), limit), "1.0 km longer, and 10 min slower");
  assert.equal(say(usual, front([41, 43], [42, 40]), limit), "1.0 km shorter to arrive within 44 min");
  assert.equal(say(usual, front([42, 40]), limit), "No change");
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

test("a scenario keeps its first name beside a copy, unless the copy was chosen", () => {
  const saved = [
    { name: "A copy", id: "1", saved_at: "2026-12-22T09:00:00+00:00" },
    { name: "Works", id: "1", saved_at: "2026-12-21T09:00:00+00:00" },
  ];
  assert.equal(savedName(saved, "1"), "Works");
  assert.equal(savedName(saved, "1", "A copy"), "A copy");
  assert.equal(savedName(saved, "1", "Deleted"), "Works");
  assert.equal(savedName(saved, "2"), null);
});

test("an edit of a whole road names it in the reader's language, and a road's number stays", () => {
  const road = { name: "陈海公路", translations: { en: "Chenhai Highway" }, highway: "primary" };
  assert.equal(subjectOf({ selector: "name", target: "陈海公路", road }), "Chenhai Highway");
  assert.equal(subjectOf({ selector: "name", target: "S128", road }), "S128");
  assert.equal(subjectOf({ selector: "name", target: "陈海公路", road: null }), "陈海公路");
});
