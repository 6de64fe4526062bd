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
  "handout.smallPrint.timed": {
    en: "Saved on {date}. Times are estimates for the usual traffic on {time}, local time, without live reports.",
    zh: "保存于 {date}。时间按当地时间 {time} 的通常路况估算，未计入实时路况。",
  },
  "handout.smallPrint": {
    en: "Saved on {date}. Times are estimates, without live traffic or junction delays.",
    zh: "保存于 {date}。时间为估算值，未计入实时路况和路口延误。",
  },
};
