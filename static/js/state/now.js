/** Keeps the state's `now` at the network's present minute, for as long as the trip leaves now. */

import { localMinute } from "../text/clock.js";
import { NOW } from "./times.js";

const TICK_MS = 5000;

/** @param {import("./state.js").PageStore} store */
export function followNow(store) {
  function update() {
    const { networkInfo, depart } = store.get();
    const isWanted = networkInfo && depart === NOW;
    store.set({
      now: isWanted ? localMinute(Date.now() + networkInfo.ahead_ms, networkInfo.time_zone) : null,
    });
  }
  store.watch(["networkInfo", "depart"], update);
  // A new minute is a new trip, which must not cut into what the user is doing.
  setInterval(() => {
    const { gesture, pending, drawer, preview } = store.get();
    if (!gesture && !pending && !drawer && preview === null && !globalThis.document?.hidden) update();
  }, TICK_MS);
}
