/** The switch between the modes. modes.css hides each element whose `data-modes` does not name the present one. */

import { modeOf, MODES, setMode } from "../state/mode.js";
import { find, h } from "./dom.js";

/** The drawers that are about the trip. The others serve every mode. */
const TRIP_DRAWERS = ["directions", "timetable", "share", "explain", "fleet"];

/**
 * Call it once every tool is in the toolbar.
 * @param {import("../app.js").App} app
 */
export function setUpModes({ store, camera }) {
  const radios = MODES.map((mode) => {
    function onchange() {
      // In two steps, as a tour that closes brings back the mode that it began in.
      store.set({ drawer: null });
      store.set(setMode(store.get(), mode));
    }
    const radio = h("input", { type: "radio", name: "mode", value: mode, onchange });
    find("#modes").append(h("label", {}, radio, h("span", { "data-text": `mode.${mode}` })));
    return radio;
  });
  for (const name of TRIP_DRAWERS)
    document.querySelector(`#toolbar [aria-controls=drawer-${name}]`)?.setAttribute("data-modes", "trip");
  const showsTripDrawer = () => TRIP_DRAWERS.includes(store.get().drawer ?? "");

  store.watch(["options"], (state) => {
    const mode = modeOf(state);
    radios[MODES.indexOf(mode)].checked = true;
    if (mode === document.body.dataset.mode) return;
    document.body.dataset.mode = mode;
    find("#panel").scrollTop = 0;
    if (mode !== "trip" && showsTripDrawer()) store.set({ drawer: null });
    camera.showTrip();
  });
  store.watch(["drawer"], (state) => showsTripDrawer() && store.set(setMode(state, "trip")));
  // Without a network no mode can work, and the trip's notice says why.
  store.watch(["networkInfo"], ({ networkInfo }) => {
    find("#notice").dataset.modes = networkInfo ? "trip" : MODES.join(" ");
  });
}
