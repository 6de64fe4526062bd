/** Starts a trip's hand-out. */

import * as directions from "../directions/index.js";
import { stepButtons } from "../directions/steps.js";
import { addComparison } from "../edit/comparison.js";
import { outcomeOf } from "../limit/outcome.js";
import { tripBounds } from "../map/camera.js";
import { pinIcon } from "../map/markers.js";
import { createRouteLayer } from "../map/routes.js";
import { addSnapLinks } from "../map/snap-links.js";
import { missedSentences } from "../panel/notice.js";
import { addResult } from "../panel/result.js";
import * as reach from "../reach/detours.js";
import { ratesFor } from "../savings/rates.js";
import { ratesWords } from "../savings/words.js";
import { decodeAnswer } from "../server/polyline.js";
import { pointRole } from "../state/state.js";
import { addTexts, t } from "../text/catalogue.js";
import { formatTime } from "../text/format.js";
import { stopTitle } from "../text/titles.js";
import * as timetable from "../timetable/index.js";
import { timetableView } from "../timetable/table.js";
import { find, h } from "../ui/dom.js";
import { addDrawer } from "../ui/drawers.js";
import { stepsOf } from "./api.js";
import { contents } from "./contents.js";
import { addFacts } from "./facts.js";
import { start } from "./main.js";
import { addPrinting } from "./printing.js";
import { texts } from "./texts.js";

const { shown, before } = contents;
const answer = decodeAnswer(shown.answer);
const { waypoints, front } = answer;
/** @param {number} index */
const nameAt = (index) => stopTitle(waypoints[index]);
const features = Object.entries({ directions, timetable, reach });
const compared = before && {
  answer: decodeAnswer(before.answer),
  name: before.name,
  isUnedited: !before.edit_count,
  isCurrent: true,
};

features.forEach(([, feature]) => addTexts(feature.texts));
addTexts({ "directions.failed": texts["handout.noSteps"] });

const points = waypoints.map(({ lat, lon }) => ({ lat, lon }));
const app = start({ points, answer, before: compared }, (app, editor) => {
  addResult(app);
  addFacts(
    t("handout.title", { source: nameAt(0), destination: nameAt(waypoints.length - 1) }),
    answer,
    answer,
  );
  if (front.length > 1) find("#small-print").append(" ", ratesWords(ratesFor(app.store.get().rates, answer)));
  if (!front.length) {
    const missed = missedSentences(answer).map((sentence) => h("p", { class: "missed" }, sentence));
    find("#notice").append(h("div", {}, h("h2", {}, t(`notice.${answer.status}`)), ...missed));
  }
  addPoints(app.map);
  addComparison(app, editor, h("div", {}, h("p", { id: "edit-verdict" })));
  app.camera.showTrip(false);
  app.camera.followRoom();
});
app.store.watch(["limit", "preview"], createRouteLayer(app.map));
addSnapLinks(app);
features.forEach(([name, feature]) => feature.setUp(app, addDrawer(app.store, name, feature.icon)));
addPrinting(app, () => tripBounds(app.store.get()));
addPrintedPages();

/** @param {L.Map} map */
function addPoints(map) {
  waypoints.forEach(({ lat, lon, stop_s }, index) => {
    const { role, letter } = pointRole(index, waypoints.length);
    const badge = h("span", { class: "badge", "data-role": role }, letter);
    const stop = stop_s ? h("span", { class: "stop" }, formatTime(stop_s)) : null;
    find("#trip ol").append(h("li", {}, badge, h("span", { class: "name" }, nameAt(index)), stop));
    const pin = L.marker([lat, lon], { icon: pinIcon(letter), interactive: false, keyboard: false });
    pin.on("add", () => pin.getElement()?.setAttribute("data-role", role)).addTo(map);
  });
}

/** The drawers fill too late for the paper, so that has a timetable and directions of its own. */
function addPrintedPages() {
  const sheet = document.body.appendChild(h("section", { id: "printed-steps" }));
  addEventListener("beforeprint", () => {
    const route = front.length ? outcomeOf(front, app.store.get().limit).route : null;
    const steps = route && stepsOf(route.distance_m);
    const rows = steps
      ? stepButtons(steps, route.allow_s !== undefined).map((step) => h("li", {}, step))
      : [];
    sheet.replaceChildren(
      ...(waypoints.length > 2 ? [h("h2", {}, t("timetable.title")), ...timetableView(app.store.get())] : []),
      ...(steps ? [h("h2", {}, t("directions.title")), h("ol", { class: "steps" }, ...rows)] : []),
    );
  });
}
