/**
 * The Directions drawer. There is a `turn.` text for each turn that the server names.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "directions.title": { en: "Directions", zh: "路线指引" },
  "directions.summary": {
    en: "{distance} in {time}. Pick a step to see it.",
    zh: "全程 {distance}，用时 {time}。点选某一步可查看。",
  },
  "directions.noTrip": {
    en: "There is no route to follow. Place or move A and B.",
    zh: "没有可指引的路线。请放置或移动 A 和 B。",
  },
  "directions.tooTight": {
    en: "No route meets the time limit. Allow more time.",
    zh: "没有路线满足时间上限。请放宽时间。",
  },
  "directions.working": { en: "Writing the directions…", zh: "正在生成指引…" },
  "directions.failed": {
    en: "The directions did not arrive. Close this, and open it again.",
    zh: "未能获取指引。请关闭后重新打开。",
  },
  "directions.on": { en: "{turn} on {road}", zh: "沿{road}{turn}" },
  "directions.onto": { en: "{turn} onto {road}", zh: "{turn}，进入{road}" },
  "directions.by": { en: "{turn}: {road}", zh: "{turn}：{road}" },
  "turn.depart": { en: "Head {heading}", zh: "向{heading}出发" },
  "turn.straight": { en: "Continue", zh: "继续行驶" },
  "turn.slight_left": { en: "Bear left", zh: "向左前方行驶" },
  "turn.slight_right": { en: "Bear right", zh: "向右前方行驶" },
  "turn.keep_left": { en: "Keep left", zh: "靠左行驶" },
  "turn.keep_right": { en: "Keep right", zh: "靠右行驶" },
  "turn.left": { en: "Turn left", zh: "左转" },
  "turn.right": { en: "Turn right", zh: "右转" },
  "turn.sharp_left": { en: "Turn sharp left", zh: "向左后方转弯" },
  "turn.sharp_right": { en: "Turn sharp right", zh: "向右后方转弯" },
  "turn.u_turn": { en: "Make a U-turn", zh: "掉头" },
  "turn.roundabout": { en: "At the roundabout, take exit {exit}", zh: "在环岛从第 {exit} 个出口驶出" },
  "turn.enter_roundabout": { en: "Enter the roundabout", zh: "进入环岛" },
  "turn.ferry": { en: "Take the ferry", zh: "乘坐轮渡" },
  "turn.leave_ferry": { en: "Leave the ferry", zh: "驶离渡船" },
  "turn.via": { en: "Pass stop {stop}", zh: "经过途经点 {stop}" },
  "turn.arrive": { en: "Arrive at the destination", zh: "到达终点" },
  "heading.north": { en: "north", zh: "北" },
  "heading.northeast": { en: "northeast", zh: "东北" },
  "heading.east": { en: "east", zh: "东" },
  "heading.southeast": { en: "southeast", zh: "东南" },
  "heading.south": { en: "south", zh: "南" },
  "heading.southwest": { en: "southwest", zh: "西南" },
  "heading.west": { en: "west", zh: "西" },
  "heading.northwest": { en: "northwest", zh: "西北" },
};
