/** The Rounds mode: a day of stops, planned and changed on the map and a timeline. */

import { modeOf, setMode } from "../state/mode.js";
import { chooseTable, ENDINGS, openTable } from "../tables/index.js";
import { takeTables } from "../tables/takers.js";
import { t } from "../text/catalogue.js";
import { onFileChosen } from "../ui/choosing.js";
import { find } from "../ui/dom.js";
import { takeDroppedFiles } from "../ui/drops.js";
import { addAttention } from "./attention.js";
import { fetchSample, templateAddress } from "./calls.js";
import { newDay, NO_SHEET, withDepot, withNewRow, withPosition } from "./day.js";
import { createDesk } from "./desk.js";
import { addDragging } from "./dragging.js";
import { addDownloads, createOpener, DAY_ENDING } from "./files.js";
import { followDay } from "./follow.js";
import { addForm } from "./form.js";
import { addHeadline } from "./headline.js";
import { keepInBrowser } from "./kept.js";
import { addLayer, dayBounds } from "./layer.js";
import { addPointing } from "./pointing.js";
import { createSearch } from "./search.js";
import { addSlider } from "./slider.js";
import { addStatus } from "./status.js";
import { addStopCard } from "./stop-card.js";
import { addTimeline } from "./timeline.js";

export { texts } from "./texts.js";

/** @import { App } from "../app.js" */
/** @import { Point } from "../server/replies.js" */
/** @import { Desk } from "./desk.js" */

/**
 * What other parts of the page may do, once `setUp` has run.
 * @type {ReturnType<typeof createOpener> & {desk: Desk, showSample: (side: "before" | "after") => Promise<void>}}
 */
export let rounds;

/**
 * @param {App} app
 * @param {HTMLElement} root
 */
export function setUp(app, root) {
  const { store } = app;
  const desk = createDesk(app);
  const [inStep, search, opener] = [followDay(app, desk), createSearch(app, desk), createOpener(app, desk)];
  let [opening, planning] = [Promise.resolve(), Promise.resolve()];

  async function openSample() {
    if (desk.get().day?.is_sample) return;
    const { touring, networkInfo } = store.get();
    const day = await fetchSample(store.get());
    if (touring !== store.get().touring || networkInfo !== store.get().networkInfo) return;
    desk.open(day);
    await inStep();
    if (desk.get().day === day) planning = search.plan();
  }

  /**
   * Show today's plan of the sample day, or the new one. In a tour, the user's own day comes back at its end.
   * @param {"before" | "after"} side
   */
  async function showSample(side) {
    store.set(setMode(store.get(), "rounds"));
    await (opening = opening.then(() => desk.attempt(openSample)));
    desk.set({ showsBefore: side === "before" });
    if (side === "after") await planning.then(inStep);
  }

  rounds = { ...opener, desk, showSample };
  keepInBrowser(app, desk);
  addWaysIn(app, root, opener);
  addMapClicks(app, desk);
  addForm(desk, root);
  addHeadline(desk, root);
  addSlider(desk, root);
  addAttention(desk, root, search.plan);
  addStopCard(desk, root);
  addTimeline(desk, root);
  addLayer(app.map, desk);
  addPointing(app, desk, root);
  addDragging(app, desk, root);
  addDownloads(app, desk, root);
  addUndo(app, desk, root);
  addStatus(desk, root, inStep);
  frameDay(app, desk);
  store.watch(["drawer"], ({ drawer }) => drawer && desk.set({ selected: null }));
  const sample = find("#rounds-sample", root);
  sample.onclick = async () => {
    Object.assign(sample, { ariaBusy: "true", textContent: t("rounds.sample.making") });
    await showSample("after");
    Object.assign(sample, { ariaBusy: null, textContent: t("rounds.sample") });
  };
  find("#rounds-plan", root).onclick = () => (desk.get().search ? search.stop() : search.plan());
  find("#rounds-close", root).onclick = () => desk.open(null);
}

/**
 * @param {App} app
 * @param {HTMLElement} root
 * @param {ReturnType<typeof createOpener>} opener
 */
function addWaysIn({ draw }, root, { openStops, openFleet, openDay }) {
  onFileChosen(find("#rounds-open", root), [...ENDINGS, ".json"], (file) =>
    /\.json$/i.test(file.name) ? openDay(file) : openTable(file, "stops"),
  );
  chooseTable(find("#rounds-fleet", root), "vehicles");
  takeDroppedFiles([DAY_ENDING], "rounds.dropDay", ([file]) => openDay(file));
  takeTables("stops", openStops);
  takeTables("vehicles", openFleet);
  draw(["network"], (state) => find("#rounds-template", root).setAttribute("href", templateAddress(state)));
}

/**
 * @param {App} app
 * @param {Desk} desk
 */
function addMapClicks({ store, takeMapClicks, menuItems }, desk) {
  const started = () =>
    desk.get().day ?? newDay(t("rounds.newName"), store.get().networkInfo?.name ?? "", NO_SHEET);

  /** @param {Point} point */
  function setDepot(point) {
    const { reading } = desk.get();
    desk.change(
      withDepot(
        started(),
        reading?.roles ?? [],
        reading?.lost_depots[0] ?? reading?.depots[0],
        t("rounds.depotName"),
        point,
      ),
    );
  }

  /** @param {Point} point */
  function addStop(point) {
    const [day, { reading }] = [started(), desk.get()];
    const number =
      day.stops.rows.length + 1 - (reading?.depots.filter(({ row }) => row !== null).length ?? 1);
    const added = withNewRow(day, reading?.roles ?? [], t("rounds.stopName", { number }), point);
    desk.change(added, day.orders ? { selected: day.stops.rows.length } : {});
  }

  function lacksDepot() {
    const { reading, isPending } = desk.get();
    return reading && !isPending && (!reading.depots.length || reading.lost_depots.length > 0);
  }

  takeMapClicks("rounds", (point) => {
    const { day, reading, selected, shown } = desk.get();
    const stop = reading?.stops.find(({ row }) => row === selected);
    if (stop && (!stop.position || stop.fault?.reason === "no_road"))
      desk.edit((old, roles) => withPosition(old, roles, stop.row, point));
    else if (stop) desk.set({ selected: null });
    else if (!day || lacksDepot()) setDepot(point);
    else if (!shown && !day.orders && (reading ?? day.stops.columns.lat)) addStop(point);
  });
  menuItems.unshift(
    { text: "rounds.addStop", act: addStop, modes: ["rounds"], isOffered: () => Boolean(desk.get().reading) },
    { text: "rounds.setDepot", act: setDepot, modes: ["rounds"] },
  );
}

/**
 * @param {App} app
 * @param {Desk} desk
 * @param {HTMLElement} root
 */
function addUndo({ store }, desk, root) {
  const [undo, redo] = ["#rounds-undo", "#rounds-redo"].map(
    (id) => /** @type {HTMLButtonElement} */ (find(id, root)),
  );
  undo.onclick = find("#rounds-reopen", root).onclick = () => desk.travel(-1);
  redo.onclick = () => desk.travel(1);
  desk.watch(["past", "future"], ({ past, future }) => {
    [undo.disabled, redo.disabled] = [!past.length, !future.length];
    find("#rounds-reopen", root).hidden = !past.at(-1)?.day;
  });
  addEventListener("keydown", (event) => {
    const [state, key] = [store.get(), event.key.toLowerCase()];
    const isTyping =
      event.target instanceof Element && event.target.matches("input:not([type=radio], [type=range])");
    if (modeOf(state) !== "rounds" || state.drawer || isTyping) return;
    if (key === "escape") desk.set({ selected: null });
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    desk.travel(key === "y" || event.shiftKey ? 1 : -1);
  });
}

/**
 * Show a day as it opens, but leave the map alone while its stops are being clicked.
 * @param {App} app
 * @param {Desk} desk
 */
function frameDay({ camera, store }, desk) {
  camera.frameMode("rounds", () => dayBounds(desk.get()));
  let [wasOpen, wasDriven] = [false, false];
  desk.watch(["reading", "shown"], ({ reading, shown }) => {
    const isNew = (reading?.stops.length && !wasOpen) || (shown && !wasDriven);
    [wasOpen, wasDriven] = [Boolean(reading), Boolean(shown)];
    if (isNew && modeOf(store.get()) === "rounds") camera.showTrip(false);
  });
}
