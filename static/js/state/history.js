/** The address bar mirrors the state: one history entry for each finished gesture. */

import { shorterLimit } from "./arrival.js";
import { fromQuery, LINK_KEYS, namesTrip, toQuery } from "./link.js";
import { asUnderstood } from "./more.js";
import { showExample } from "./state.js";
import { NOW } from "./times.js";

/** @import { View } from "./state.js" */

/** The address pins the time, for whoever is sent it. This tab's own entry knows if that time was "now". */
export function viewInHistory() {
  return { ...fromQuery(location.search), ...(history.state?.leavesNow ? { depart: NOW } : {}) };
}

/**
 * What tells one entry from the next. The passing of time does not.
 * @param {View} view
 */
const entryOf = (view) => toQuery({ ...view, now: null });

/**
 * @param {"pushState" | "replaceState"} method
 * @param {View} view
 */
const write = (method, view) => history[method]({ leavesNow: view.depart === NOW }, "", toQuery(view));

/**
 * @param {import("./state.js").PageStore} store
 * @param {() => void} onJump Called when the trip was set from outside the map, and may be out of sight.
 */
export function mirrorInHistory(store, onJump) {
  let mirrored = entryOf(store.get());

  /**
   * Take on a view that is no action of the user's.
   * @param {Partial<View>} view
   */
  function adopt(view) {
    mirrored = entryOf({ ...store.get(), ...view });
    write("replaceState", { ...store.get(), ...view });
    store.set(view);
    onJump();
  }

  store.watch([...LINK_KEYS, "gesture", "touring"], (state) => {
    if (state.gesture || state.touring) return;
    if (entryOf(state) !== mirrored) write("pushState", state);
    else if (state.now && namesTrip(location.search)) write("replaceState", state);
    mirrored = entryOf(state);
  });
  store.watch(["networkInfo"], (state) => {
    if (state.networkInfo && !namesTrip(location.search)) adopt(showExample(state.networkInfo, state));
  });
  // A departure and an arrival, which only a typed link has, are a departure and a limit.
  store.watch(["pending"], ({ depart, arrive, answer, pending }) => {
    if (pending || !depart || !arrive || !answer?.depart || !answer.arrive) return;
    const time_s = (Date.parse(answer.arrive) - Date.parse(answer.depart)) / 1000;
    adopt({ arrive: null, limit: { mode: "minutes", time_s } });
  });
  // So is a limit in the server's many spellings the same limit in the page's one.
  store.watch(["pending"], ({ more, answer, pending }) => {
    if (!pending && more.unread.length && answer && answer.status !== "source_only")
      adopt({ more: asUnderstood(more, answer) });
  });
  // An arrival is a limit too, and a percentage gives way to it.
  store.watch(["answer", "limit", "pending", "gesture"], (state) => {
    const limit = !state.pending && !state.gesture && shorterLimit(state);
    if (limit) adopt({ limit });
  });
  addEventListener("popstate", () => adopt(viewInHistory()));
}
