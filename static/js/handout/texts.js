/**
 * The hand-out.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "handout.title": { en: "{source} to {destination}", zh: "{source} 至 {destination}" },
  "handout.map": { en: "Map. Arrow keys pan.", zh: "地图。方向键平移。" },
  "handout.print": { en: "Print", zh: "打印" },
  "handout.scenario": { en: "Scenario: {name} ({count})", zh: "方案：{name}（{count}）" },
  "handout.unnamed": { en: "With {count} to the roads", zh: "路网含 {count}" },
  "handout.fleet": { en: "The fleet of {name}", zh: "车队：{name}" },
  "handout.compared": { en: "Compared with: {name}", zh: "对比方案：{name}" },
  "handout.otherEdits": { en: "Compared with another scenario ({count})", zh: "与另一方案（{count}）对比" },
  "handout.noSteps": {
    en: "This file has directions only for the routes near the one that it opens on.",
    zh: "本文件只包含初始路线附近若干条路线的指引。",
  },
  "handout.limits": { en: "More limits: {limits}", zh: "更多限制：{limits}" },
  "handout.smallPrint.rows": {
    en: "Saved on {date}. Times are estimates for the usual traffic at each trip's own hour, without live reports.",
    zh: "保存于 {date}。时间按各行程所在时段的通常路况估算，未计入实时路况。",
  },
  "handout.rowsFirst": { en: "A row's own times come first.", zh: "表中自带时间的行以其为准。" },
  "handout.smallPrint.timed": {
    en: "Saved on {date}. Times are estimates for the usual traffic on {time}, local time, without live reports.",
    zh: "保存于 {date}。时间按当地时间 {time} 的通常路况估算，未计入实时路况。",
  },
  "handout.smallPrint": {
    en: "Saved on {date}. Times are estimates, without live traffic or junction delays.",
    zh: "保存于 {date}。时间为估算值，未计入实时路况和路口延误。",
  },
};
