import assert from "node:assert/strict";
import test from "node:test";

import { texts } from "../../static/js/panel/texts.js";
import { warningsOf } from "../../static/js/panel/warnings.js";
import { texts as server } from "../../static/js/server/texts.js";
import { warningWords } from "../../static/js/server/warnings.js";
import { addTexts, setLanguage } from "../../static/js/text/catalogue.js";
import { texts as units } from "../../static/js/text/texts.js";

[texts, server, units].forEach(addTexts);
const warning = (code, values) => ({ code, message: "In English.", values });
const answer = {
  waypoints: [1, 2, 3].map((lat) => ({ lat, lon: 5 })),
  warnings: [warning("moved_far", { lat: 2, lon: 5, gap_m: 312.4 })],
  front: [
    { distance_m: 1000, time_s: 900, warnings: [warning("ferry", { road: "" }), warning("new_kind", {})] },
    {
      distance_m: 2000,
      time_s: 600,
      warnings: ["Quay", "Bridge"].map((road) => warning("timed_rule", { road, rule: "access=no @ Su" })),
    },
  ],
};
const within = (time_s) => warningsOf({ answer, limit: { mode: "minutes", time_s } });

test("the warnings follow the route that the limit picks", () => {
  assert.deepEqual(within(600), [
    { words: "Stop 1 is 312\u00a0m from the road, which is not counted.", rules: [] },
    {
      words: "A road (Quay, Bridge) has a rule for certain times. Give a departure to obey it.",
      rules: ["access=no @ Su"],
    },
  ]);
  assert.match(within(900)[1].words, /^Takes a ferry\. /);
  assert.equal(within(900)[2].words, "In English.");
});

test("the Chinese page words the warnings that it knows, and passes on any other", (context) => {
  context.after(() => setLanguage("en"));
  setLanguage("zh");
  const message = "The column closd is not used. Did you mean closed?";
  assert.equal(warningWords({ code: "unused_column", message }), "未使用 closd 列。是否想写 closed？");
  assert.deepEqual(
    within(900).map(({ words }) => words),
    ["途经点 1 距道路 312\u00a0米，这一段未计入。", "需乘坐轮渡。班次未知，请另加候船时间。", "In English."],
  );
});
