/** The trip's points by road name, with swap and clear. */

import { clearTrip, pointRole, swapEnds } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatPoint } from "../text/format.js";
import { h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function addTripView({ store, map, draw }, root) {
  const list = h("ol");
  const swap = iconButton(ICONS.swap, "trip.swap", () => store.set(swapEnds(store.get())));
  const clear = iconButton(ICONS.close, "trip.clear", () => {
    store.set(clearTrip());
    // The button is now disabled, and the next step is on the map.
    map.getContainer().focus();
  });
  root.append(list, swap, clear);

  draw(["points", "answer"], ({ points, answer }) => {
    const count = Math.max(points.length, 2);
    const rows = Array.from({ length: count }, (_, index) => {
      const { role, letter } = pointRole(index, count);
      const point = points[index];
      const name = point ? answer?.waypoints[index]?.road_name || formatPoint(point) : t(`trip.${role}`);
      const badge = h("span", { class: "badge", "data-role": role }, letter);
      return h("li", { class: point ? null : "unset" }, badge, h("span", { class: "name" }, name));
    });
    list.replaceChildren(...rows);
    swap.disabled = points.length < 2;
    clear.disabled = !points.length;
  });
}
