/** @type {import("../text/catalogue.js").Texts} */
export const texts = {
  "overlay.noTrip": {
    en: "There is nothing to show yet. Click on a road to place the start.",
    zh: "暂无内容可显示。请点击一条道路来放置起点。",
  },
  "overlay.windows": {
    en: "With time windows, no one tree holds the trip's routes. Empty the windows to see this view.",
    zh: "设有时间窗时，行程的路线不在同一棵树上。清空时间窗即可查看此视图。",
  },
  "overlay.budgeted": {
    en: "With a limit on turns or on a kind of road, one search finds the routes, with no DT graph and no tree. Lift those limits to see this view.",
    zh: "限制转弯次数或某类道路的里程时，路线由一次搜索直接得出，没有 DT 图，也没有树。取消这些限制即可查看此视图。",
  },
  "overlay.partial": {
    en: "The tree holds every best route, so it shows only once the chart has them all.",
    zh: "树包含全部最优路线，因此要等图表中的路线齐全后才能显示。",
  },
  "overlay.working": { en: "Working it out…", zh: "正在计算…" },
  "overlay.building": {
    en: "This network is large, so the ways from the start to every road are still being worked out. They will show by themselves.",
    zh: "路网较大，从起点到各条道路的走法仍在计算中，完成后会自动显示。",
  },
  "overlay.too_large": {
    en: "From this start there are too many ways to keep them all: the DT graph is too large. Routes are still exact. To see this view, use a smaller network.",
    zh: "从这个起点出发的走法太多，无法全部保存：DT 图过大。路线仍然是精确的。要查看此视图，请使用较小的路网。",
  },
  "overlay.failed": {
    en: "The server did not send this view. If it does not appear, move the start or load the page again.",
    zh: "服务器未能返回此视图。如果一直不显示，请移动起点或重新加载页面。",
  },
};
