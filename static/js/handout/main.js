/** What every hand-out starts with: the page's own state and map, on roads that cannot change. */

import { createApp, foliumObject } from "../app.js";
import { createEditor } from "../edit/editor.js";
import { addLayers } from "../edit/layers.js";
import { texts as editTexts } from "../edit/texts.js";
import { addBaseLayer } from "../map/base.js";
import { addControls } from "../map/controls.js";
import { texts as mapTexts } from "../map/texts.js";
import { texts as moreTexts } from "../more/texts.js";
import { addSheetHandle } from "../panel/sheet.js";
import { texts as panelTexts } from "../panel/texts.js";
import { checkedRates } from "../savings/rates.js";
import { texts as savingsTexts } from "../savings/texts.js";
import { texts as serverTexts } from "../server/texts.js";
import { loadPreferences } from "../state/preferences.js";
import { INITIAL_STATE } from "../state/state.js";
import { createStore } from "../state/store.js";
import { addTexts, t } from "../text/catalogue.js";
import { texts as pageTexts } from "../text/texts.js";
import { find } from "../ui/dom.js";
import { contents } from "./contents.js";
import { texts } from "./texts.js";

/**
 * @param {Partial<import("../state/state.js").State>} own
 * @param {(app: import("../app.js").App, editor: import("../edit/editor.js").Editor) => void} fill
 *   Fills the panel and frames the map, before that is drawn.
 */
export function start(own, fill) {
  [pageTexts, mapTexts, moreTexts, panelTexts, savingsTexts, serverTexts, editTexts, texts].forEach(addTexts);
  const { shown, network, opening, rates } = contents;
  /** @type {import("../state/state.js").State} */
  const state = {
    ...INITIAL_STATE,
    ...loadPreferences(),
    ...opening,
    rates: checkedRates(rates),
    networkInfo: network,
    scenario: shown.edit_count ? shown.id : null,
    ...own,
  };
  const store = createStore(state);
  const app = createApp(store, foliumObject("map"), { placesPoints: false });

  const editor = createEditor(store);
  addSheetHandle(store, find("#panel"));
  fill(app, editor);
  addBaseLayer(app, undefined);
  addLayers(app.map, editor);
  addControls(app);
  app.map.getContainer().setAttribute("aria-label", t("handout.map"));
  return app;
}
