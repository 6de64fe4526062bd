/** What views and features are given to work with. */

import { LOCALES, setLanguage } from "./text/catalogue.js";
import { setUnits } from "./text/format.js";
import { translate } from "./ui/dom.js";
import { createCamera } from "./map/camera.js";
import { routeClicks } from "./map/clicks.js";
import { panelSlots } from "./panel/slots.js";

/** @import { PageStore, State } from "./state/state.js" */
/** @typedef {ReturnType<typeof createApp>} App */
/**
 * Like `store.watch`, and also when the language or the units change.
 * @typedef {(keys: (keyof State)[], view: (state: State) => void) => void} Draw
 */

/**
 * What `js/NAME/index.js` exports.
 * @typedef {object} Feature
 * @property {import("./text/catalogue.js").Texts} texts With the key `NAME.title`.
 * @property {string} icon An SVG path on a grid of 24 by 24.
 * @property {(app: App, drawer: HTMLElement) => void} setUp
 */

/**
 * Folium's script leaves its objects in global variables, which the body names.
 * @param {string} role
 */
export function foliumObject(role) {
  return Reflect.get(window, document.body.dataset[role] ?? "");
}

/**
 * @param {PageStore} store
 * @param {L.Map} map
 */
export function createApp(store, map, { placesPoints = true } = {}) {
  // The first watcher, so that every later one draws in the new language and units.
  store.watch(["language", "units"], ({ language, units }) => {
    setLanguage(language);
    setUnits(units);
    document.documentElement.lang = LOCALES[language];
    translate(document);
  });
  /** @type {Draw} */
  const draw = (keys, view) => store.watch([...keys, "language", "units"], view);
  return {
    store,
    map,
    draw,
    camera: createCamera(store, map),
    takeMapClicks: routeClicks(store, map, placesPoints),
    /** @type {import("./map/menu.js").MenuItem[]} */
    menuItems: [],
    ...panelSlots(store, draw),
  };
}
