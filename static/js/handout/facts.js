/** What a hand-out is about: its title and notes, its network, its scenario and its limits. */

import { countEdits, describeEdit } from "../edit/words.js";
import { summaryOf } from "../more/words.js";
import { NO_MORE } from "../state/more.js";
import { t } from "../text/catalogue.js";
import { formatMoment } from "../text/clock.js";
import { formatCount } from "../text/format.js";
import { networkTitle } from "../text/titles.js";
import { find, h } from "../ui/dom.js";
import { contents } from "./contents.js";

/**
 * @param {string} subject The file's title, unless its maker gave one.
 * @param {{depart?: string, time_zone?: string}} times
 * @param {import("../fleet/case.js").Limits} limits
 * @param {boolean} hasHours Even with no departure, the trips were planned in traffic.
 */
export function addFacts(subject, { depart, time_zone }, limits, hasHours = false) {
  const { network, shown, date, title, notes } = contents;
  document.title = title || subject;
  if (title) find("#heading").append(h("h2", {}, title));
  if (notes) find("#heading").append(h("p", {}, notes));
  find("#network-title").textContent = networkTitle(network.name);
  const time = depart && time_zone ? formatMoment(Date.parse(depart), time_zone) : "";
  const smallPrint = `handout.smallPrint${time ? ".timed" : hasHours ? ".rows" : ""}`;
  find("#small-print").textContent = t(smallPrint, { date, time });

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
  if (limits.vehicle) {
    const { kind, ...sizes } = limits.vehicle;
    const kept = summaryOf({ ...NO_MORE, ...limits, vehicle: kind, sizes });
    find("#scenario").append(h("p", { id: "further-limits" }, t("handout.limits", { limits: kept })));
  }
}
