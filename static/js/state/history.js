/** The address bar mirrors the state: one history entry for each finished gesture. */

import { fromQuery, namesTrip, toQuery } from "./link.js";
import { showExample } from "./state.js";

/**
 * @param {import("./state.js").PageStore} store
 * @param {() => void} onJump Called when the trip was set from outside the map, and may be out of sight.
 */
export function mirrorInHistory(store, onJump) {
  let mirrored = toQuery(store.get());

  /**
   * Take on a view that is no action of the user's.
   * @param {Partial<import("./state.js").View>} view
   */
  function adopt(view) {
    mirrored = toQuery({ ...store.get(), ...view });
    history.replaceState(null, "", mirrored);
    store.set(view);
    onJump();
  }

  store.watch(["network", "scenario", "points", "limit", "options", "gesture", "touring"], (state) => {
    if (state.gesture || state.touring || toQuery(state) === mirrored) return;
    mirrored = toQuery(state);
    history.pushState(null, "", mirrored);
  });
  store.watch(["networkInfo"], ({ networkInfo }) => {
    if (networkInfo && !namesTrip(location.search)) adopt(showExample(networkInfo));
  });
  addEventListener("popstate", () => adopt(fromQuery(location.search)));
}
