/**
 * The Share drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "share.title": { en: "Share", zh: "分享" },
  "share.link": { en: "Link to this view", zh: "当前视图的链接" },
  "share.copy": { en: "Copy", zh: "复制" },
  "share.about": {
    en: "It opens this trip and limit for anyone who can reach this server.",
    zh: "能访问此服务器的人打开链接，即可看到同样的行程和时间上限。",
  },
  "share.copied": { en: "The link is copied.", zh: "链接已复制。" },
  "share.copyYourself": {
    en: "The link is selected: copy it from the field.",
    zh: "链接已选中，请从输入框中复制。",
  },
  "share.handout": { en: "Hand-out", zh: "离线讲义" },
  "share.saveHandout": { en: "Save as one HTML file", zh: "保存为单个 HTML 文件" },
  "share.aboutHandout": {
    en: "The map, the chart and a live slider. It opens with no server or internet, and prints on one page.",
    zh: "包含地图、图表和可拖动的滑块。无需服务器或网络即可打开，可打印为一页。",
  },
  "share.route": { en: "Download this route", zh: "下载当前路线" },
  "share.front": { en: "Download all routes on the chart", zh: "下载图表中的全部路线" },
  "share.noRoute": {
    en: "There is no route to download. Place A and B, and allow enough time.",
    zh: "没有可下载的路线。请放置 A 和 B，并留出足够的时间。",
  },
};
