import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";

import { addTexts } from "../../static/js/text/catalogue.js";
import { texts } from "../../static/js/text/texts.js";
import { readDuration, readNumber } from "../../static/js/text/typed.js";

addTexts(texts);
const cases = JSON.parse(readFileSync(new URL("../typed_cases.json", import.meta.url), "utf8"));

for (const [kind, read] of Object.entries({ durations_s: readDuration, numbers: readNumber }))
  test(`${kind} are read as the library reads them`, () => {
    for (const [text, expected] of Object.entries(cases[kind])) {
      const { value, doubt } = read(text);
      assert.equal(value ?? (doubt ? "unclear" : "refused"), expected, text);
    }
  });

test("a doubt offers both readings", () => {
  assert.match(readDuration("1:30").doubt, /Type 1h30 or 1min30s/);
  assert.match(readNumber("25,000").doubt, /Type 25000 or 25\./);
});

test("a number may have its unit, and a Chinese full stop for its point", () => {
  assert.deepEqual(readNumber("+12。5 %", /%$/), { value: 12.5 });
});
