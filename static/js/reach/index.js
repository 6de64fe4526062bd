/** The mode Reach. It colours the map by minutes, by the nearest place, or by the detour that a limit forces. */

import { causeWords } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { setMode } from "../state/mode.js";
import { fillSlot, setOption } from "../state/state.js";
import { columnParameters, takeTables } from "../tables/takers.js";
import { find } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { addAreas } from "./areas.js";
import { readPlaces } from "./calls.js";
import * as detours from "./detours.js";
import { addPlaces } from "./places.js";
import { setPlaces, viewOf } from "./question.js";

export { texts } from "./detours.js";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function setUp(app, root) {
  const { store, camera } = app;
  // Each switch is a parameter of the link, which leaves out its first choice.
  for (const group of root.querySelectorAll("[role=radiogroup]")) {
    const radios = [...group.querySelectorAll("input")];
    for (const radio of radios)
      radio.onchange = () => store.set(setOption(store.get(), radio.name, radio.value || null));
    store.watch(["options"], ({ options }) => {
      (radios.find(({ name, value }) => options[name] === value) ?? radios[0]).checked = true;
    });
  }
  store.watch(["options"], (state) => (document.body.dataset.reach = viewOf(state) ?? ""));

  const addPlace = addPlaces(app);
  addAreas(app, find(".reach-areas", root));
  detours.setUp(app, find(".reach-detours", root));

  app.takeMapClicks("reach", (point) => {
    const state = store.get();
    if (viewOf(state) !== "detour") return addPlace(point);
    // The limit is the view's own too, so it stays even where it was the example's.
    store.set({ ...fillSlot({ ...state, addingVia: false }, 0, point), limit: state.limit });
  });
  takeTables("places", async (file, columns) => {
    try {
      const places = await readPlaces(store.get(), file, columnParameters(columns));
      const view = { ...store.get(), ...setPlaces(store.get(), places) };
      if (view.options.view === "detour") Object.assign(view, setOption(view, "view", null));
      store.set({ options: view.options, ...setMode(view, "reach"), drawer: null });
      camera.showTrip();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      toast(`${file.name}: ${causeWords(error)}`, { stays: true });
    }
  });
}
