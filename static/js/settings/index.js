/** The Settings drawer: language, units, colours, the base map, how typed coordinates are meant, and the rates. */

import { chooseColours } from "../map/scheme.js";
import { savePreferences } from "../state/preferences.js";
import { addRates } from "./rates.js";

export { texts } from "./texts.js";

export const icon =
  "M4 7h9m4 0h3M4 17h3m4 0h9M15 5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M9 15a2 2 0 1 0 0 4 2 2 0 0 0 0-4";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const { store } = app;
  addRates(app, drawer);
  store.watch(["colours"], ({ colours }) => chooseColours(colours));
  for (const choice of drawer.querySelectorAll(/** @type {"input"} */ ("[type=radio]"))) {
    const key = /** @type {"language" | "units" | "colours" | "baseMap" | "datum"} */ (choice.name);
    store.watch([key], (state) => (choice.checked = state[key] === choice.value));
    choice.addEventListener("change", () => {
      store.set({ [key]: choice.value });
      savePreferences(store.get());
    });
  }
  const failure = drawer.querySelector("#pictures-failed");
  store.watch(["baseMap", "picturesFailed"], ({ baseMap, picturesFailed }) =>
    failure?.toggleAttribute("hidden", baseMap === "drawing" || !picturesFailed),
  );
}
