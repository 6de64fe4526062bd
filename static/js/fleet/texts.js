/**
 * The Fleet drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "fleet.title": { en: "Fleet", zh: "车队" },
  "fleet.whole": { en: "A whole fleet", zh: "整个车队" },
  "fleet.open": { en: "Make the case from a table of trips", zh: "用行程表算一笔总账" },
  "fleet.about": {
    en: "See what a little slack saves over many trips. Drop a CSV, Excel or ods table on the page, with the columns from and to as LAT,LON or names. It may also have via, stop, limit, depart and arrive.",
    zh: "看看稍稍放宽时间，众多行程一共能省多少。请把 CSV、Excel 或 ods 表格拖到页面上，其中须有“起点”和“终点”两列（纬度,经度或地名），还可以有途经点、停留、时限、出发和到达时间。",
  },
  "fleet.choose": { en: "Choose a table", zh: "选择表格" },
  "fleet.working": { en: "Planning the trips", zh: "正在规划行程" },
  "fleet.saving": { en: "Writing the hand-out…", zh: "正在生成…" },
  "fleet.headline": {
    en: "{count} trips, each given {slack}% more time",
    zh: "{count} 个行程，各放宽 {slack}% 的时间",
  },
  "fleet.headline.one": { en: "1 trip, given {slack}% more time", zh: "1 个行程，放宽 {slack}% 的时间" },
  "fleet.without": { en: " ({count} left out)", zh: "（{count} 行未计入）" },
  "fleet.saved": {
    en: "{distance} ({share}%) less than by the fastest routes, for {time} more",
    zh: "比都走最快路线少 {distance}（{share}%），多用 {time}",
  },
  "fleet.fastest": {
    en: "Every trip takes its fastest route, so nothing is saved",
    zh: "所有行程都走最快路线，因此没有节省",
  },
  "fleet.slack": { en: "Slack: time on top of each fastest route", zh: "放宽幅度：比最快路线多用的时间" },
  "fleet.curve": { en: "Total distance against the slack allowed", zh: "总里程随放宽幅度的变化" },
  "fleet.dotted": { en: "dotted: before", zh: "点线：之前" },
  "fleet.notKept": {
    en: "The browser has no room to keep this table. After a reload, choose it again.",
    zh: "浏览器没有空间保存此表格。重新加载页面后，请再次选择它。",
  },
  "fleet.hours": { en: "{hours}\u00a0h", zh: "{hours}\u00a0小时" },
  "fleet.before": { en: "Before", zh: "之前" },
  "fleet.after": { en: "After", zh: "之后" },
  "fleet.change": { en: "Change", zh: "变化" },
  "fleet.distance_m": { en: "Distance", zh: "里程" },
  "fleet.time_s": { en: "Time", zh: "时间" },
  "fleet.scenario": { en: "The scenario · {saving}", zh: "该方案 · {saving}" },
  "fleet.against.before": { en: "The scenario's effect", zh: "方案的影响" },
  "fleet.against.fastest": { en: "The slack's effect", zh: "放宽时间的影响" },
  "fleet.list.gain": { en: "Roads that gain traffic", zh: "车流增加的道路" },
  "fleet.list.lose": { en: "Roads that lose traffic", zh: "车流减少的道路" },
  "fleet.list.gainers": { en: "Trips that gain most", zh: "省得最多的行程" },
  "fleet.list.moved": { en: "Trips that change most", zh: "变化最大的行程" },
  "fleet.none": { en: "None", zh: "无" },
  "fleet.unnamed": { en: "Roads with no name", zh: "无名道路" },
  "fleet.unnamedEnd": { en: "no name", zh: "无名道路" },
  "fleet.mostTrips": { en: "up to {count} trips", zh: "最多 {count} 趟" },
  "fleet.mostTrips.one": { en: "{count} trip", zh: "{count} 趟" },
  "fleet.atLine": { en: "Line {line}: {words}", zh: "第 {line} 行：{words}" },
  "fleet.rows.leftOut": { en: "Rows left out: {count}", zh: "未计入的行：{count}" },
  "fleet.rows.late": {
    en: "Late even by the fastest route, which is counted: {count}",
    zh: "走最快路线也会迟到（按最快路线计）：{count}",
  },
  "fleet.rows.remarks": { en: "Remarks: {count}", zh: "提示：{count}" },
  "fleet.rows.moved": { en: "Points far from a road: {count}", zh: "离道路较远的点：{count}" },
};
