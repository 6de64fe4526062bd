/**
 * Searching for a point of the trip.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "search.results": { en: "Places found", zh: "找到的地点" },
  "search.count": { en: "Places found: {count}", zh: "找到 {count} 个地点" },
  "search.nothing": {
    en: "No road or town here has that name. Try another, or paste coordinates.",
    zh: "这里没有叫这个名字的道路或城镇。请换个名称，或粘贴坐标。",
  },
  "search.nothingOnline": {
    en: "OpenStreetMap knows no such place here. Try another name, or click the map.",
    zh: "OpenStreetMap 在此区域没有找到该地点。请换个名称，或点击地图。",
  },
  "search.failed": {
    en: "The search did not work. Try again, or click the map.",
    zh: "搜索未成功。请重试，或点击地图。",
  },
  "search.asking": { en: "Asking OpenStreetMap…", zh: "正在查询 OpenStreetMap…" },
  "search.askOnline": { en: "Search OpenStreetMap for “{text}”", zh: "在 OpenStreetMap 中搜索“{text}”" },
  "search.similar": { en: "Similar name", zh: "名称相近" },
  "search.length": { en: "{length} long", zh: "全长 {length}" },
  "search.kind.ask": { en: "Addresses, shops and landmarks", zh: "地址、商店和地标" },
  "search.kind.road": { en: "Road", zh: "道路" },
  "search.kind.town": { en: "Town", zh: "城镇" },
  "search.kind.coordinates": { en: "Latitude, longitude", zh: "纬度、经度" },
  "search.kind.gcj02": {
    en: "Converted from Amap or Tencent (GCJ-02)",
    zh: "按高德、腾讯坐标（GCJ-02）换算",
  },
  "search.kind.bd09": { en: "Converted from Baidu (BD-09)", zh: "按百度坐标（BD-09）换算" },
  "search.otherDatum": {
    en: "As typed, this misses the roads. If it is from a Chinese map, pick the converted one.",
    zh: "该坐标不在道路上。如果它来自国内地图，请选择换算后的坐标。",
  },
  "search.kind.swapped": { en: "Swapped, to put latitude first", zh: "已调换顺序，纬度在前" },
};
