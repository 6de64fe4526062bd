import assert from "node:assert/strict";
import test from "node:test";

import { causeWords } from "../../static/js/server/causes.js";
import { serverWords, translated } from "../../static/js/server/sentences.js";
import { SENTENCES_ZH } from "../../static/js/server/sentences.zh.js";
import { texts } from "../../static/js/server/texts.js";
import { addTexts, setLanguage } from "../../static/js/text/catalogue.js";

addTexts(texts);
const cause = { code: "bad_input", message: "Line 2: 'x' is not a number." };

test("English readers get the server's own message", () => {
  assert.equal(causeWords(cause), cause.message);
  assert.match(causeWords({ code: "server_busy", message: "" }), /is busy/);
});

test("Chinese goes by the message, then by the code, and is never English", (context) => {
  context.after(() => setLanguage("en"));
  setLanguage("zh");
  assert.equal(causeWords(cause), "第 2 行：'x' 不是数字。");
  assert.equal(causeWords({ ...cause, message: "Line 2: unheard of." }), "输入的内容无法使用。");
  assert.doesNotMatch(causeWords({ code: "im_a_teapot", message: "Short and stout." }), /[a-z]/i);
});

test("a message is worded sentence by sentence, and what it quotes stays as it is", (context) => {
  context.after(() => setLanguage("en"));
  setLanguage("zh");
  const chineseOf = {
    "The stops: Line 3, column load: it is empty.": "站点表：第 3 行 load 列：单元格为空。",
    "'St. Mary 7' is taken to be St. Mary (road at 1,2). The map has no number 7 there, so the house may be up to 90 m away.":
      "'St. Mary 7' 按 St. Mary（1,2） 处理。地图上没有该处的 7 号，实际位置可能相差 90 m。",
    "Took speed limits from the column 'V', in mph, as is usual where the roads lie.":
      "限速取自 'V' 列，单位为 mph（当地的惯例）。",
    "Read the layer import.": "已读取图层 import。",
    "Read the layer $1 {2}.": "已读取图层 $1 {2}。",
  };
  for (const [english, chinese] of Object.entries(chineseOf)) assert.equal(serverWords(english), chinese);
});

test("each sentence is matched by its own pattern, which fills every blank of its Chinese", (context) => {
  context.after(() => setLanguage("en"));
  setLanguage("zh");
  for (const [english, chinese] of Object.entries(SENTENCES_ZH).filter(([key]) => /[.?]$/.test(key))) {
    let count = 0;
    const message = english.replaceAll("{}", () => `#${++count}`);
    assert.equal(translated(message), chinese.replace(/[{[](\d)[}\]]/g, "#$1"));
  }
});
