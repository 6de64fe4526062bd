/** @type {import("../text/catalogue.js").Texts} */
export const texts = {
  "timetable.title": { en: "Timetable", zh: "时刻表" },
  "timetable.show": { en: "Show the timetable", zh: "查看时刻表" },
  "timetable.stop": { en: "Stop", zh: "地点" },
  "timetable.arrive": { en: "Arrive", zh: "到达" },
  "timetable.after": { en: "Reached after", zh: "出发后用时" },
  "timetable.wait": { en: "Wait", zh: "等候" },
  "timetable.leaveBy": { en: "Leave by", zh: "最迟离开" },
  "timetable.chance": { en: "In time", zh: "准时率" },
  "timetable.from": { en: "from {hour}", zh: "{hour} 起" },
  "timetable.until": { en: "by {hour}", zh: "{hour} 前" },
  "timetable.depart": { en: "leave at {hour}", zh: "{hour} 出发" },
  "timetable.late": { en: "too tight by {time}", zh: "还差 {time}" },
  "timetable.about": {
    en: "Arrivals and waits are the usual ones. Leave by the time shown, and every later window and the limit hold with a {chance} chance.",
    zh: "到达和等候均为通常情况。在“最迟离开”之前动身，就有 {chance} 的把握赶上其后各时间窗和时间上限。",
  },
  "timetable.untimed": {
    en: "These are the times at the speed limits. Choose a departure to see them on the clock.",
    zh: "以上按限速计算。选择出发时间后可显示具体时刻。",
  },
  "timetable.noRoute": { en: "There is no route to time.", zh: "没有可排时刻的路线。" },
};
