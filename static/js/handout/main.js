/** Starts a hand-out: the page's own views, on a trip that cannot change. */

import { createApp, foliumObject } from "../app.js";
import { addComparison } from "../edit/comparison.js";
import { createEditor } from "../edit/editor.js";
import { addLayers } from "../edit/layers.js";
import { texts as editTexts } from "../edit/texts.js";
import { addBaseLayer } from "../map/base.js";
import { addControls } from "../map/controls.js";
import { createRouteLayer } from "../map/routes.js";
import { addSnapLinks } from "../map/snap-links.js";
import { texts as mapTexts } from "../map/texts.js";
import { addResult } from "../panel/result.js";
import { addSheetHandle } from "../panel/sheet.js";
import { texts as panelTexts } from "../panel/texts.js";
import { decodeAnswer } from "../server/polyline.js";
import { loadPreferences } from "../state/preferences.js";
import { INITIAL_STATE } from "../state/state.js";
import { createStore } from "../state/store.js";
import { addTexts, t } from "../text/catalogue.js";
import { texts as pageTexts } from "../text/texts.js";
import { find, h } from "../ui/dom.js";
import { contents } from "./contents.js";
import { addFacts } from "./facts.js";
import { addPrinting } from "./printing.js";
import { texts } from "./texts.js";

[pageTexts, mapTexts, panelTexts, editTexts, texts].forEach(addTexts);

const { shown, before, network, opening } = contents;
/** @type {import("../state/state.js").State} */
const state = {
  ...INITIAL_STATE,
  ...loadPreferences(),
  ...opening,
  networkInfo: network,
  scenario: shown.edit_count ? shown.id : null,
  points: shown.answer.waypoints,
  answer: decodeAnswer(shown.answer),
  before: before && {
    answer: decodeAnswer(before.answer),
    name: before.name,
    isUnedited: !before.edit_count,
    isCurrent: true,
  },
};
const store = createStore(state);
const app = createApp(store, foliumObject("map"), { placesPoints: false });

addSheetHandle(store, find("#panel"));
addResult(app);
addFacts(app);
addPrinting(app);
const editor = createEditor(store);
addComparison(app, editor, h("div", {}, h("p", { id: "edit-verdict" })));

app.camera.showTrip(false);
app.camera.followRoom();
addBaseLayer(app, undefined);
addLayers(app.map, editor);
store.watch(["limit", "preview"], createRouteLayer(app.map));
addSnapLinks(app);
addControls(app);
app.map.getContainer().setAttribute("aria-label", t("handout.map"));
