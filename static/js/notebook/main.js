/** Puts the page's base layer under a notebook's map. */

import { contents } from "../handout/contents.js";
import { addBaseLayer } from "../map/base.js";
import { loadPreferences } from "../state/preferences.js";
import { INITIAL_STATE } from "../state/state.js";
import { createStore } from "../state/store.js";
import { find } from "../ui/dom.js";

// Folium's script leaves its objects in global variables.
const { map = "", tiles = "" } = find("#contents").dataset;
const { language } = loadPreferences();
const store = createStore({ ...INITIAL_STATE, language, networkInfo: contents.network });
addBaseLayer(
  { store: /** @type {import("../state/state.js").PageStore} */ (store), map: Reflect.get(window, map) },
  Reflect.get(window, tiles),
);
