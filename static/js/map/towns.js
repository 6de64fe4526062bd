import { h } from "../ui/dom.js";
import { pane } from "./panes.js";

/**
 * The towns' names. Where two would overlap, the earlier one shows.
 * @param {L.Map} map
 * @param {Pick<import("../server/replies.js").NetworkInfo, "towns">} networkInfo
 * @param {import("../text/catalogue.js").Language} language
 */
export function townLayer(map, { towns }, language) {
  const names = towns.map(({ name, name_zh }) => h("span", {}, (language === "zh" && name_zh) || name));
  const labels = towns.map(({ lat, lon }, index) => {
    const icon = L.divIcon({ html: names[index], className: "town", iconSize: [0, 0] });
    return L.marker([lat, lon], { icon, pane: pane(map, "towns"), interactive: false, keyboard: false });
  });

  function thinOut() {
    /** @type {L.Bounds[]} */
    const taken = [];
    for (const name of names) {
      const { left, top, right, bottom } = name.getBoundingClientRect();
      const box = L.bounds([left, top], [right, bottom]);
      const free = !taken.some((other) => other.intersects(box));
      name.style.visibility = free ? "" : "hidden";
      if (free) taken.push(box);
    }
  }

  return L.layerGroup(labels).on({
    add() {
      map.on("moveend", thinOut);
      thinOut();
    },
    remove: () => map.off("moveend", thinOut),
  });
}
