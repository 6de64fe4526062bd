/** The browser keeps a day for each network. A tab has its own, and a new tab starts from the latest. */

import { t } from "../text/catalogue.js";
import { toast } from "../ui/toast.js";
import { NOTHING_SHOWN } from "./desk.js";

/** @import { Day } from "./replies.js" */

/** The slider makes a new day in each frame, so one is written only after a rest, or as the page goes. */
const REST_MS = 300;

/** @param {string} network */
const keyOf = (network) => `dtroute.day.1.${network}`;

/**
 * Return whether the browser had room for it.
 * @param {string} network
 * @param {Day | null} day
 */
function keepDay(network, day) {
  try {
    for (const storage of [sessionStorage, localStorage]) {
      // If the new one does not fit, the old one must not come back in its place.
      storage.removeItem(keyOf(network));
      storage.setItem(keyOf(network), JSON.stringify(day));
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} network
 * @returns {Day | null}
 */
function keptDay(network) {
  try {
    const day = JSON.parse(
      sessionStorage.getItem(keyOf(network)) ?? localStorage.getItem(keyOf(network)) ?? "",
    );
    return day.stops.rows ? day : null;
  } catch {
    return null;
  }
}

/**
 * The tour's day is not kept, and the user's own comes back at its end.
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 */
export function keepInBrowser({ store }, desk) {
  let [network, isTouring, hasRoom, timer] = ["", false, true, 0];
  /** @type {Day | null} */
  let kept = null;

  function write() {
    if (!timer) return;
    clearTimeout(timer);
    const hadRoom = hasRoom;
    [timer, hasRoom] = [0, keepDay(network, kept)];
    if (hadRoom && !hasRoom) toast(t("rounds.notKept"), { stays: true });
  }

  store.watch(["networkInfo", "touring"], ({ networkInfo, touring }) => {
    const [name, wasTouring] = [networkInfo?.name ?? network, isTouring];
    isTouring = touring;
    if (name === network && (!wasTouring || touring || kept === desk.get().day)) return;
    write();
    if (name !== network) [network, kept] = [name, keptDay(name)];
    desk.set({ ...NOTHING_SHOWN, day: kept, past: [], future: [] });
  });
  desk.watch(["day"], ({ day }) => {
    if (isTouring || day === kept) return;
    kept = day;
    clearTimeout(timer);
    timer = window.setTimeout(write, REST_MS);
  });
  addEventListener("pagehide", write);
}
