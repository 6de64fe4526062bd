import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import test from "node:test";

import { addTexts, hasText } from "../../static/js/text/catalogue.js";
import * as format from "../../static/js/text/format.js";

function filesUnder(folder, ending) {
  const root = new URL(`../../${folder}/`, import.meta.url);
  const names = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(ending));
  return names.map((name) => new URL(name, root));
}

const modules = await Promise.all(filesUnder("static/js", "texts.js").map((file) => import(file)));
const entries = modules.flatMap(({ texts }) => Object.entries(texts));
addTexts(Object.fromEntries(entries));
const plain = (text) => text.replaceAll("\u00a0", " ");

test("every text has both languages, with the same blanks", () => {
  const blanks = (text) => new Set(text.match(/\{\w+\}/g));
  for (const [key, { en, zh }] of entries) {
    assert.ok(en && zh, key);
    assert.deepEqual(blanks(zh), blanks(en), key);
  }
});

test("no two catalogues share a key", () => {
  const keys = entries.map(([key]) => key);
  assert.deepEqual(keys, [...new Set(keys)]);
});

test("every key that the code spells out has a text", () => {
  const use = /(?:\bt\(|data-(?:text|label|placeholder)(?:=|": ))"([\w.]+)"/g;
  const files = [...filesUnder("static/js", ".js"), ...filesUnder("templates", ".html")];
  const keys = files.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(use)].map((match) => match[1]),
  );
  assert.ok(keys.includes("notice.restart") && keys.includes("page.title"));
  for (const key of keys) assert.ok(hasText(key), key);
});

test("distances are written in the reader's units", (context) => {
  context.after(() => format.setUnits("km"));
  const written = () => [0, 250, 999.6, 41230.5].map(format.formatDistance).map(plain);
  assert.deepEqual(written(), ["0 m", "250 m", "1.0 km", "41.2 km"]);
  format.setUnits("mi");
  assert.deepEqual(written(), ["0 ft", "820 ft", "0.6 mi", "25.6 mi"]);
});

test("a saving is never zero, and agrees with the distances as shown", () => {
  assert.equal(plain(format.formatDistanceGap(41260, 40140)), "1.2 km");
  assert.equal(plain(format.formatDistanceGap(41230, 41200)), "30 m");
  assert.equal(plain(format.formatDistanceGap(41230.1, 41230)), "1 m");
});

test("times round up to a second", () => {
  const written = [0, 59.01, 2688.14].map(format.formatTime).map(plain);
  assert.deepEqual(written, ["0 s", "1 min", "44 min 49 s"]);
  assert.deepEqual([2700, 2644.2].map(format.formatClock), ["45", "44:05"]);
  assert.deepEqual([2700, 2644.3, 42].map(format.formatMinutes), ["45", "44.08", "0.7"]);
});

test("long times are in hours", () => {
  const written = [119, 120, 265].map((minutes) => plain(format.formatEstimate(minutes * 60)));
  assert.deepEqual(written, ["119 min", "2 h", "4 h 25 min"]);
  assert.equal(plain(format.formatTime(7205)), "2 h 5 s");
});
