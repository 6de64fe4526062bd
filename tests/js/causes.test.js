import assert from "node:assert/strict";
import test from "node:test";

import { causeWords } from "../../static/js/server/causes.js";
import { texts } from "../../static/js/server/texts.js";
import { addTexts, setLanguage } from "../../static/js/text/catalogue.js";

addTexts(texts);
const vague = { code: "bad_input", message: "Line 2: 'x' is not a number." };
const exact = { ...vague, reason: "not_a_number", values: { at_line: 2, text: "'x'" } };

test("English readers get the server's own message", () => {
  assert.equal(causeWords(exact), vague.message);
  assert.match(causeWords({ code: "server_busy", message: "" }), /is busy/);
});

test("Chinese goes by the reason, then by the code, and is never English", (context) => {
  context.after(() => setLanguage("en"));
  setLanguage("zh");
  assert.equal(causeWords(exact), "第 2 行：'x' 不是数字。");
  assert.equal(causeWords({ ...vague, reason: "unheard_of" }), "输入的内容无法使用。");
  assert.doesNotMatch(causeWords({ code: "im_a_teapot", message: "Short and stout." }), /[a-z]/i);
});
