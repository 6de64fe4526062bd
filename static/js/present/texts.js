/**
 * The guided tour.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "present.title": { en: "Present", zh: "演示" },
  "present.back": { en: "Back", zh: "上一步" },
  "present.next": { en: "Next", zh: "下一步" },
  "present.finish": { en: "Finish", zh: "完成" },
  "present.retry": { en: "Try again", zh: "重试" },
  "present.progress": { en: "Step {number} of {count}", zh: "第 {number} 步，共 {count} 步" },
  "present.preparing": { en: "Choosing a trip to show you…", zh: "正在挑选用于演示的行程…" },
  "present.place": {
    en: "Two clicks place A and B, and you get the shortest route that still arrives in time.",
    zh: "在地图上点两下放置 A 和 B，即可得到能准时到达的最短路线。",
  },
  "present.drag": {
    en: "Drag either end, and the route follows at once.",
    zh: "拖动任意一端，路线会立即跟着变化。",
  },
  "present.slide": {
    en: "Slide the time limit: the more time you allow, the shorter the route.",
    zh: "滑动时间上限：时间越宽裕，路线就越短。",
  },
  "present.slideOne": {
    en: "Here one route is both fastest and shortest, so the limit only decides whether you make it.",
    zh: "这里最快的路线也是最短的，因此时间上限只决定能否准时到达。",
  },
  "present.close": {
    en: "What if a stretch of {name} were closed? Under Edit, you can close or slow any road.",
    zh: "如果{name}的一段封闭会怎样？在“编辑”中可以封闭任何道路或降低其车速。",
  },
  "present.closeUnnamed": {
    en: "What if this road were closed? Under Edit, you can close or slow any road.",
    zh: "如果这条路封闭会怎样？在“编辑”中可以封闭任何道路或降低其车速。",
  },
  "present.compare": {
    en: "Compare: the dotted line is the route before, and the panel says what the closure costs.",
    zh: "对比一下：点线是原来的路线，面板中给出了封路的代价。",
  },
  "present.compareLate": {
    en: "Compare: the dotted route was in time, but with the road closed even the fastest is late.",
    zh: "对比一下：点线路线原本可以准时到达，封路后连最快的路线也会迟到。",
  },
  "present.compareCut": {
    en: "Compare: the dotted route was the only way, so with the road closed B is cut off.",
    zh: "对比一下：点线路线是唯一的通路，封路后就无法到达 B 了。",
  },
  "present.before": {
    en: "Now a whole day. These made-up deliveries are shared out by a simple rule of thumb.",
    zh: "再看一整天。这些虚构的配送任务按简单的经验法则分派。",
  },
  "present.planning": { en: "Planning the same stops anew…", zh: "正在重新规划同样的站点…" },
  "present.after": {
    en: "The same stops, planned anew. The panel compares the vehicles, distance, hours, cost and late stops.",
    zh: "同样的站点，重新规划之后。面板对比了车辆数、里程、工时、成本和迟到的站点。",
  },
  "present.noTrip": {
    en: "These roads hold no trip to show. Choose other roads under Networks.",
    zh: "此路网中没有可演示的行程。请在“路网”中另选一个。",
  },
  "present.noServer": {
    en: "The server is not answering. Try again in a moment.",
    zh: "服务器没有响应，请稍后重试。",
  },
  "present.refused": {
    en: "The server could not do this step. Try again, or leave the tour.",
    zh: "服务器无法完成这一步。请重试，或退出演示。",
  },
};
