/**
 * The Settings drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "settings.title": { en: "Settings", zh: "设置" },
  "settings.language": { en: "Language", zh: "语言" },
  "settings.units": { en: "Distances", zh: "距离单位" },
  "settings.km": { en: "Kilometres", zh: "公里" },
  "settings.mi": { en: "Miles", zh: "英里" },
  "settings.map": { en: "Map", zh: "底图" },
  "settings.drawing": { en: "Built in", zh: "内置" },
  "settings.picturesFailed": {
    en: "That server is not sending its map, so the built-in one shows. To name another, start dtroute with --tiles.",
    zh: "该服务器未提供地图，因此显示内置底图。如需更换服务器，请在启动 dtroute 时使用 --tiles。",
  },
  "settings.note": { en: "This browser remembers your choice.", zh: "此浏览器会记住您的选择。" },
};
