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
  "settings.datum": { en: "Coordinates that I type are from", zh: "输入的坐标来自" },
  "settings.wgs84": { en: "GPS", zh: "GPS" },
  "settings.gcj02": { en: "Amap, Tencent", zh: "高德、腾讯" },
  "settings.bd09": { en: "Baidu", zh: "百度" },
  "settings.aboutDatum": {
    en: "In China these differ by hundreds of metres (WGS 84, GCJ-02, BD-09). A pasted link says which it is.",
    zh: "在中国，三者相差数百米（WGS 84、GCJ-02、BD-09）。粘贴的地图链接会自动识别。",
  },
  "settings.note": { en: "This browser remembers your choice.", zh: "此浏览器会记住您的选择。" },
};
