import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { addNotice } from "./notice.js";
import { addSheetHandle } from "./sheet.js";
import { addStagesLine } from "./stages.js";
import { createTradeOff } from "./trade-off.js";
import { addTripView } from "./trip.js";

/** @param {import("../app.js").App} app */
export function setUpPanel(app) {
  const { store, draw } = app;
  const panel = find("#panel");
  const result = find("#result");
  const drawTradeOff = createTradeOff(result, store.set);

  addSheetHandle(panel);
  addTripView(app, find("#trip"));
  addNotice(app, find("#notice"));
  draw(["networkInfo"], ({ networkInfo }) => (find("#network-title").textContent = networkInfo?.title ?? ""));
  draw(["answer", "limit", "preview", "chartOverlays"], ({ answer, limit, preview, chartOverlays }) => {
    result.hidden = find("#hint").hidden = !answer?.front.length;
    if (answer?.front.length) drawTradeOff({ front: answer.front, limit, preview, overlays: chartOverlays });
  });
  draw(["addingVia"], ({ addingVia }) => {
    find("#hint").textContent = t(addingVia ? "trip.hintVia" : "trip.hint");
    find("#hint").classList.toggle("urgent", addingVia);
  });
  addStagesLine(app, find("#stages"));
  store.watch(["stale"], ({ stale }) => {
    panel.classList.toggle("stale", stale);
    result.setAttribute("aria-busy", `${stale}`);
  });
}
