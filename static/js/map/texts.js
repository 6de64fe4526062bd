/**
 * The map.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "map.label": {
    en: "Map. Arrow keys pan; Enter places a point at the cross.",
    zh: "地图。方向键平移，回车键在十字处放置地点。",
  },
  "map.osm": { en: "© OpenStreetMap contributors", zh: "© OpenStreetMap 贡献者" },
  "map.zoomIn": { en: "Zoom in", zh: "放大" },
  "map.zoomOut": { en: "Zoom out", zh: "缩小" },
  "map.fit": { en: "Show the whole trip", zh: "显示整个行程" },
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
