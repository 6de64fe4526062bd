/** Start the trip from where the browser says that the user is. */

import { request } from "../server/api.js";
import { causeWords } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { fillSlot } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatDistance } from "../text/format.js";
import { networkTitle } from "../text/titles.js";
import { find, iconButton } from "../ui/dom.js";
import { toast } from "../ui/toast.js";
import { networkBounds } from "./camera.js";

const ICON =
  "M12 5.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M12 2.5v3m0 13v3M2.5 12h3m13 0h3M12 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2";
const ASKING = { enableHighAccuracy: true, timeout: 15_000 };
const ROUGH_M = 300;
/** Wider than any gap that a trip may start across, so that the server's own limit decides. */
const ANY_GAP_M = 1e6;

/** @param {import("../app.js").App} app */
export function addLocate({ store, map, camera }) {
  const button = iconButton(ICON, "locate.label", locate);
  button.dataset.modes = "trip reach";
  find(".zoom", map.getContainer()).append(button);
  store.watch(["networkInfo"], ({ networkInfo }) => (button.disabled = !networkInfo));

  function locate() {
    if (!isSecureContext) return toast(t("locate.insecure"));
    toast(t("locate.asking"), { stays: true });
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => startFrom(coords).catch(complain),
      (error) => toast(t(error.code === error.PERMISSION_DENIED ? "locate.refused" : "locate.unavailable")),
      ASKING,
    );
  }

  /** @param {GeolocationCoordinates} coords */
  async function startFrom({ latitude: lat, longitude: lon, accuracy }) {
    const { networkInfo, network } = store.get();
    if (!networkInfo) return toast("");
    // A position that is nowhere near is not sent to the server at all.
    const isNear = networkBounds(networkInfo).intersects(L.latLng(lat, lon).toBounds(10_000));
    const parameters = Object.entries({
      at: `${lat.toFixed(6)},${lon.toFixed(6)}`,
      within_m: `${ANY_GAP_M}`,
    });
    const road = isNear && (await request("page/road", { network }, parameters));
    if (store.get().networkInfo !== networkInfo) return toast("");
    if (!road) return toast(t("locate.outside", { network: networkTitle(networkInfo.name) }));
    store.set(fillSlot({ ...store.get(), addingVia: false }, 0, { lat, lon }));
    camera.frameTrip();
    toast(accuracy > ROUGH_M ? t("locate.rough", { distance: formatDistance(accuracy) }) : "");
  }
}

/** @param {unknown} error */
function complain(error) {
  if (!(error instanceof Problem)) throw error;
  toast(causeWords(error));
}
