/** @type {import("../text/catalogue.js").Texts} */
export const texts = {
  "reach.title": { en: "Reach", zh: "可达范围" },
  "reach.switch": { en: "Colour the roads under the trip too", zh: "在行程中也为道路着色" },
  "reach.headline": {
    en: "of all junctions can be reached from A within {time}",
    zh: "的路口可从 A 在 {time}内到达",
  },
  "reach.headline.most": {
    en: "of all junctions can be reached from A within {time}. On so large a network, Reach goes no further.",
    zh: "的路口可从 A 在 {time}内到达。路网很大，可达范围只算到这里。",
  },
  "reach.limit": { en: "Time to reach", zh: "到达用时" },
  "reach.chart": {
    en: "The share of junctions within reach, as the limit grows",
    zh: "随着时限增加，可达路口所占的比例",
  },
  "reach.all": { en: "all junctions", zh: "全部路口" },
  "reach.band.direct": { en: "In time by the shortest way", zh: "走最短路线即可按时到达" },
  "reach.band.upTo": { en: "Needs a way up to {percent}% longer", zh: "需绕路，最多多走 {percent}%" },
  "reach.band.over": { en: "Needs a way over {percent}% longer", zh: "需绕路，多走 {percent}% 以上" },
  "reach.band.out": { en: "Too far, or cut off", zh: "太远或无路可达" },
  "reach.short": { en: "Detour needed to get there in time", zh: "按时到达所需的绕路" },
  "reach.short.within": { en: "Detour needed to get there within {time}", zh: "在 {time}内到达所需的绕路" },
  "reach.short.direct": { en: "none", zh: "无" },
  "reach.short.upTo": { en: "to {percent}%", zh: "≤ {percent}%" },
  "reach.short.over": { en: "over {percent}%", zh: "> {percent}%" },
  "reach.short.out": { en: "too far", zh: "太远" },
  "reach.short.unbudgeted": { en: "{title}, by time alone", zh: "{title}（仅按时间）" },
  "reach.unbudgeted": {
    en: "The colours follow the vehicle and what you avoid, but not a limit on turns or on the distance on a kind of road.",
    zh: "着色考虑了车辆和要避开的道路，但不考虑转弯次数或某类道路里程的上限。",
  },
  "reach.note": {
    en: "Each half of a road has the colour of the junction at its end: what a trip from A straight to that junction gives. A closed road is out of reach.",
    zh: "每条道路的两半各取其端点路口的颜色，即从 A 直接前往该路口的结果。封闭的道路算作无法到达。",
  },
};
