/** Starts the page. */

import { setUpAccess, texts as accessTexts } from "./access/index.js";
import { createApp, foliumObject } from "./app.js";
import { setUpCalibration, texts as calibrateTexts } from "./calibrate/index.js";
import { setUpMap } from "./map/index.js";
import { texts as mapTexts } from "./map/texts.js";
import { setUpMore, texts as moreTexts } from "./more/index.js";
import { setUpPanel } from "./panel/index.js";
import { texts as panelTexts } from "./panel/texts.js";
import * as reach from "./reach/index.js";
import * as rounds from "./rounds/index.js";
import { texts as savingsTexts } from "./savings/texts.js";
import { texts as searchTexts } from "./search/texts.js";
import { fetchAnswer, fetchNetwork } from "./server/api.js";
import { texts as serverTexts } from "./server/texts.js";
import { followNetwork, followTrip } from "./state/follow.js";
import { mirrorInHistory, viewInHistory } from "./state/history.js";
import { loneDestination, unreadParts } from "./state/link.js";
import { followNow } from "./state/now.js";
import { loadPreferences } from "./state/preferences.js";
import { INITIAL_STATE } from "./state/state.js";
import { createStore } from "./state/store.js";
import { setUpTables, texts as tableTexts } from "./tables/index.js";
import { addTexts, t } from "./text/catalogue.js";
import { texts } from "./text/texts.js";
import { ignoreSecondClicks } from "./ui/double-clicks.js";
import { find } from "./ui/dom.js";
import { handleDownloadLinks } from "./ui/downloads.js";
import { addDrawer } from "./ui/drawers.js";
import { setUpModes } from "./ui/modes.js";
import { toast } from "./ui/toast.js";
import { foldToolbar } from "./ui/toolbar.js";
import { setUpWhen } from "./when/index.js";
import { texts as whenTexts } from "./when/texts.js";

const names = document.body.dataset.features?.split(" ") ?? [];
/** @type {import("./app.js").Feature[]} */
const features = await Promise.all(names.map((name) => import(`${name}/index.js`)));
[
  texts,
  mapTexts,
  panelTexts,
  savingsTexts,
  searchTexts,
  serverTexts,
  whenTexts,
  moreTexts,
  accessTexts,
  calibrateTexts,
  tableTexts,
  rounds.texts,
  reach.texts,
  ...features.map((feature) => feature.texts),
].forEach(addTexts);
setUpAccess();
ignoreSecondClicks();
handleDownloadLinks();

const store = createStore({ ...INITIAL_STATE, ...loadPreferences(), ...viewInHistory() });

/** Exported for the browser's console and for tests. */
export const app = createApp(store, foliumObject("map"));

const unread = unreadParts(location.search).join(", ");
if (unread) toast(t("page.unread", { parts: unread.slice(0, 120) }), { stays: true });

followNetwork(store, fetchNetwork);
followNow(store);
mirrorInHistory(store, app.camera.revealTrip);
followTrip(store, fetchAnswer);
setUpPanel(app);
store.set({ heldDestination: loneDestination(location.search) });
setUpCalibration(app);
setUpWhen(app);
setUpMore(app);
setUpMap(app, foliumObject("tiles"));
rounds.setUp(app, find("#mode-rounds"));
reach.setUp(app, find("#mode-reach"));
features.forEach((feature, index) => feature.setUp(app, addDrawer(store, names[index], feature.icon)));
foldToolbar(store);
setUpModes(app);
setUpTables(app);
app.camera.followRoom();
