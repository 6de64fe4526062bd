/** What a hand-out is about: its network, its points and its scenario. */

import { countEdits, describeEdit } from "../edit/words.js";
import { pinIcon } from "../map/markers.js";
import { pointRole } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatMoment } from "../text/clock.js";
import { formatCount, formatPoint, formatTime } from "../text/format.js";
import { networkTitle } from "../text/titles.js";
import { find, h } from "../ui/dom.js";
import { contents } from "./contents.js";

/** @param {import("../app.js").App} app */
export function addFacts({ map }) {
  const { network, shown, date } = contents;
  const { waypoints, front, depart, time_zone } = shown.answer;
  const names = waypoints.map((waypoint) => waypoint.road_name ?? formatPoint(waypoint));
  document.title = t("handout.title", { source: names[0], destination: names[names.length - 1] });
  find("#network-title").textContent = networkTitle(network.name);
  const time = depart && time_zone ? formatMoment(Date.parse(depart), time_zone) : "";
  find("#small-print").textContent = t(time ? "handout.smallPrint.timed" : "handout.smallPrint", {
    date,
    time,
  });

  waypoints.forEach(({ lat, lon, stop_s }, index) => {
    const { role, letter } = pointRole(index, waypoints.length);
    const badge = h("span", { class: "badge", "data-role": role }, letter);
    const stop = stop_s ? h("span", { class: "stop" }, formatTime(stop_s)) : null;
    find("#trip ol").append(h("li", {}, badge, h("span", { class: "name" }, names[index]), stop));
    const pin = L.marker([lat, lon], { icon: pinIcon(letter), interactive: false, keyboard: false });
    pin.on("add", () => pin.getElement()?.setAttribute("data-role", role)).addTo(map);
  });

  if (shown.edit_count) {
    const parts = { name: shown.name ?? "", count: countEdits(shown.edit_count) };
    const kinds = Object.keys(contents.editedRoads).filter((kind) => contents.editedRoads[kind].length);
    const key = kinds.map((kind) => h("span", { class: kind }, t(`edit.key.${kind}`)));
    find("#scenario").append(
      h("span", {}, t(shown.name ? "handout.scenario" : "handout.unnamed", parts)),
      h("span", { class: "edit-key note" }, ...key),
    );
    const lines = contents.edits.map(describeEdit);
    const unlisted = shown.edit_count - lines.length;
    if (unlisted) lines.push(t("edit.unlisted", { count: formatCount(unlisted) }));
    find("#scenario").append(h("ul", { class: "note" }, ...lines.map((line) => h("li", {}, line))));
  }
  if (!front.length) find("#notice").append(h("h2", {}, t("notice.unreachable")));
}
