/**
 * The map.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "map.label": {
    en: "Map. Arrow keys pan; Enter places a point at the cross, and Shift+Enter opens a menu there.",
    zh: "地图。方向键平移，回车键在十字处放置地点，Shift+回车键打开菜单。",
  },
  "map.osm": { en: "© OpenStreetMap contributors", zh: "© OpenStreetMap 贡献者" },
  "map.zoomIn": { en: "Zoom in", zh: "放大" },
  "map.zoomOut": { en: "Zoom out", zh: "缩小" },
  "map.fit": { en: "Show the whole trip", zh: "显示整个行程" },
  "menu.label": { en: "This place", zh: "此地点" },
  "menu.from": { en: "From here", zh: "从这里出发" },
  "menu.to": { en: "To here", zh: "到这里去" },
  "menu.via": { en: "Add a stop here", zh: "途经这里" },
  "locate.label": { en: "Start from my location", zh: "从我的位置出发" },
  "locate.asking": { en: "Finding your location…", zh: "正在获取您的位置…" },
  "locate.refused": {
    en: "This page may not see your location. Allow it in the browser’s site settings, or place A by hand.",
    zh: "此页面无权获取您的位置。请在浏览器的网站设置中允许，或手动放置起点 A。",
  },
  "locate.unavailable": {
    en: "Your device could not find its location. Try again, or place A by hand.",
    zh: "设备未能确定位置。请重试，或手动放置起点 A。",
  },
  "locate.insecure": {
    en: "Browsers give your location only to https pages. Place A by hand.",
    zh: "浏览器只向 https 页面提供位置。请手动放置起点 A。",
  },
  "locate.outside": {
    en: "You are outside the roads of {network}. Add your own area under Networks.",
    zh: "您不在“{network}”的路网范围内。可在“路网”中添加您所在的区域。",
  },
  "locate.rough": {
    en: "Your location is known only to within {distance}. Drag A if it is off.",
    zh: "定位误差可达 {distance}。如有偏差，请拖动起点 A。",
  },
  "marker.source": {
    en: "Start. Drag it, or move it with the arrow keys.",
    zh: "起点。可拖动，或用方向键移动。",
  },
  "marker.via": {
    en: "Stop {number}. Drag it, or move it with the arrow keys. Delete removes it.",
    zh: "途经点 {number}。可拖动，或用方向键移动。按删除键可移除。",
  },
  "marker.destination": {
    en: "Destination. Drag it, or move it with the arrow keys.",
    zh: "终点。可拖动，或用方向键移动。",
  },
};
