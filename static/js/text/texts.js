/**
 * Units, and the page's frame.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "unit.km": { en: "km", zh: "公里" },
  "unit.m": { en: "m", zh: "米" },
  "unit.mi": { en: "mi", zh: "英里" },
  "unit.ft": { en: "ft", zh: "英尺" },
  "unit.kmh": { en: "km/h", zh: "公里/小时" },
  "unit.mph": { en: "mph", zh: "英里/小时" },
  "unit.h": { en: "h", zh: "小时" },
  "unit.min": { en: "min", zh: "分" },
  "unit.wholeMin": { en: "min", zh: "分钟" },
  "unit.underMin": { en: "under 1\u00a0min", zh: "不到 1\u00a0分钟" },
  "unit.s": { en: "s", zh: "秒" },
  "unit.ms": { en: "ms", zh: "毫秒" },
  "typed.doubt": {
    en: "“{text}” could mean two things. Type {one} or {other}.",
    zh: "“{text}”有两种含义。请输入 {one} 或 {other}。",
  },
  "page.title": {
    en: "dtroute: the shortest route that gets you there in time",
    zh: "dtroute：准时到达的最短路线",
  },
  "network.coquimbo": { en: "Coquimbo and La Serena", zh: "科金博和拉塞雷纳" },
  "network.chongming": { en: "Chongming Island", zh: "崇明岛" },
  "page.unread": {
    en: "Part of this link could not be read, and is left out: {parts}",
    zh: "链接中有无法识别的部分，已略去：{parts}",
  },
  "page.notSaved": { en: "The file was not saved.", zh: "文件未保存。" },
  "page.panel": { en: "Your plan", zh: "您的规划" },
  "mode.label": { en: "What to plan", zh: "规划内容" },
  "mode.trip": { en: "Trip", zh: "行程" },
  "mode.rounds": { en: "Rounds", zh: "配送" },
  "mode.reach": { en: "Reach", zh: "可达范围" },
  "page.tools": { en: "Tools", zh: "工具" },
  "page.more": { en: "More", zh: "更多" },
  "page.close": { en: "Close", zh: "关闭" },
  "page.sheet": { en: "Show or hide the details", zh: "显示或隐藏详情" },
};
