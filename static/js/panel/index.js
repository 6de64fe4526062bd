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
  draw(["addingVia"], ({ addingVia }) => {
    find("#hint").textContent = t(addingVia ? "trip.hintVia" : "trip.hint");
    find("#hint").classList.toggle("urgent", addingVia);
  });
  addStagesLine(app, find("#stages"));
  store.watch(["stale"], ({ stale }) => panel.classList.toggle("stale", stale));
}
