import { isExample } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { networkTitle } from "../text/titles.js";
import { find } from "../ui/dom.js";
import { addNotice } from "./notice.js";
import { addResult } from "./result.js";
import { addSheetHandle } from "./sheet.js";
import { addStagesLine } from "./stages.js";
import { addTripView } from "./trip.js";

/** @param {import("../app.js").App} app */
export function setUpPanel(app) {
  const { store, draw } = app;
  const panel = find("#panel");

  addSheetHandle(store, panel);
  addTripView(app, find("#trip"));
  addNotice(app, find("#notice"));
  draw(["networkInfo"], ({ networkInfo }) => {
    find("#network-title").textContent = networkInfo ? networkTitle(networkInfo.name) : "";
  });
  addResult(app);
  store.watch(["answer"], ({ answer }) => (find("#hint").hidden = !answer?.front.length));
  draw(["addingVia", "points", "networkInfo"], (state) => {
    const hint = find("#hint");
    const words = t(state.addingVia ? "trip.hintVia" : isExample(state) ? "trip.hintExample" : "trip.hint");
    // A screen reader should hear the same words once.
    if (hint.textContent !== words) hint.textContent = words;
    hint.classList.toggle("urgent", state.addingVia);
    hint.classList.toggle("example", isExample(state));
  });
  addStagesLine(app, find("#stages"));
  store.watch(["stale"], ({ stale }) => panel.classList.toggle("stale", stale));
}
