/**
 * When the trip is made.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "when.mode": { en: "When you travel", zh: "出行时间" },
  "when.now": { en: "Leave now", zh: "现在出发" },
  "when.depart": { en: "Leave at", zh: "出发时间" },
  "when.arrive": { en: "Arrive by", zh: "到达时间" },
  "when.limits": { en: "Speed limits only", zh: "仅按限速" },
  "when.leaving": { en: "Leaving {time}", zh: "{time} 出发" },
  "when.arriving": { en: "Arriving by {time}", zh: "{time} 前到达" },
  "when.sure": { en: "How sure", zh: "把握" },
  "when.sureness": { en: "How sure: {chance}", zh: "把握：{chance}" },
  "when.field.depart": { en: "Departure, in local time", zh: "出发时间（当地时间）" },
  "when.field.arrive": { en: "Arrival, in local time", zh: "到达时间（当地时间）" },
  "hours.captionPercent": {
    en: "When to leave: pick an hour. Grey needs over {time}.",
    zh: "何时出发：点选一个时段。灰色表示需预留超过 {time}。",
  },
  "hours.caption": {
    en: "When to leave: pick an hour. Grey is over the limit.",
    zh: "何时出发：点选一个时段。灰色表示超出上限。",
  },
  "hours.slot": {
    en: "Leave at {hour}: usually {time}, allow {allow}",
    zh: "{hour} 出发：通常 {time}，预留 {allow}",
  },
  "hours.label": {
    en: "Through the day, allow from {least}, leaving at {quiet}, to {most}, leaving at {busy}.",
    zh: "全天需预留的时间：{quiet} 出发最少，为 {least}；{busy} 出发最多，为 {most}。",
  },
  "hours.partial": {
    en: "The hours of the day show once the chart has all routes.",
    zh: "图表中的路线齐全后，才会显示全天各时段的用时。",
  },
  "hours.failed": { en: "The hours of the day could not be loaded.", zh: "无法加载全天各时段的用时。" },
};
