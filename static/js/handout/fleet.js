/** Starts a fleet's hand-out. */

import { countEdits } from "../edit/words.js";
import { texts } from "../fleet/texts.js";
import { createFleetView, fleetBounds } from "../fleet/view.js";
import { addTexts, t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { contents } from "./contents.js";
import { addFacts } from "./facts.js";
import { start } from "./main.js";
import { addPrinting } from "./printing.js";

const { fleet, before, opening } = contents;

addTexts(texts);
start({}, (app) => {
  addFacts(t("handout.fleet", { name: fleet.name }), fleet.times, fleet.limits, fleet.is_timed);
  if (fleet.times.depart) find("#small-print").append(" ", t("handout.rowsFirst"));
  if (before?.edit_count) {
    const parts = { name: before.name ?? "", count: countEdits(before.edit_count) };
    find("#scenario").append(
      h("span", {}, t(before.name ? "handout.compared" : "handout.otherEdits", parts)),
    );
  }
  addPrinting(app, () => fleetBounds(fleet));
  const slack_percent = opening.limit.mode === "percent" ? Math.round(opening.limit.percent) : 0;
  // The panel's size decides the frame, and the roads cannot be drawn before there is one.
  app.map.fitBounds(fleetBounds(fleet), { animate: false });
  createFleetView(app, find("#fleet-case")).set({ fleet, slack_percent, against: fleet.against });
  app.camera.show(fleetBounds(fleet), false);
  app.camera.followRoom();
});
