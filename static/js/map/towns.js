import { h } from "../ui/dom.js";
import { pane } from "./panes.js";

/**
 * @param {L.Map} map
 * @param {Pick<import("../server/replies.js").NetworkInfo, "towns">} networkInfo
 * @param {import("../text/catalogue.js").Language} language
 */
export function townLayer(map, { towns }, language) {
  const labels = towns.map(({ name, name_zh, lat, lon }) => {
    const html = h("span", {}, (language === "zh" && name_zh) || name);
    const icon = L.divIcon({ html, className: "town", iconSize: [0, 0] });
    return L.marker([lat, lon], { icon, pane: pane(map, "towns"), interactive: false, keyboard: false });
  });
  return L.layerGroup(labels);
}
