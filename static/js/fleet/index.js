/** Fleet: a table of trips, planned with the page's roads and times. */

import { explain } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { openingParameters } from "../share/opening.js";
import { moreParameters } from "../state/more.js";
import { timeParameters } from "../state/times.js";
import { chooseTable } from "../tables/index.js";
import { columnParameters, takeTables } from "../tables/takers.js";
import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { saveFile } from "../ui/downloads.js";
import { toast } from "../ui/toast.js";
import { fetchFleet, fetchHandout } from "./calls.js";
import { viewOf } from "./case.js";
import { keepPlace, keepTable, keptFleet } from "./kept.js";
import { createFleetView, fleetBounds } from "./view.js";

/** @import { State } from "../state/state.js" */

export { texts } from "./texts.js";
export const icon =
  "M5 16.5H2.5V6H14v10.5H9M14 9.5h4l3.5 3.5v3.5H20m-4 0h-2M7 14.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4M18 14.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4";

/** @param {State} state */
function parametersOf(state) {
  const { options, datum } = state;
  return [
    ...timeParameters(state),
    ...moreParameters(state.more),
    ...(options.compare ? [["compare", options.compare]] : []),
    // Left unsaid, the server looks whether the positions fit another datum better.
    ...(datum === "wgs84" ? [] : [["datum", datum]]),
  ];
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const { store, camera } = app;
  const choose = find("#fleet-choose");
  const [root, trouble] = [find("#fleet-case"), find("#fleet-trouble")];
  const progress = /** @type {HTMLProgressElement} */ (find("progress", drawer));
  const form = /** @type {HTMLFormElement} */ (find("form", drawer));
  const view = createFleetView(app, root, openTrip);
  /** @type {import("./kept.js").Table | null} */
  let table = null;
  /** @type {{rows: string | null, pages: Pick<State, "depart" | "arrive">} | null} */
  let departures = null;
  /** @type {(import("./calls.js").Question & {key: string, fleet?: import("./case.js").Fleet}) | null} */
  let asked = null;

  /**
   * Show one trip, at its row's departure.
   * @param {import("./case.js").FleetTrip} trip
   * @param {number} slack_percent
   */
  function openTrip(trip, slack_percent) {
    const { depart, arrive } = store.get();
    departures = { rows: trip.depart, pages: { depart, arrive } };
    store.set({ drawer: null, ...viewOf(trip, slack_percent) });
    camera.frameTrip();
  }

  /** Back in the fleet, a row's departure must not become that of the rows that have none. */
  function restoreDeparture() {
    const { drawer, depart, arrive } = store.get();
    if (drawer !== "fleet" || !departures) return;
    const { rows, pages } = departures;
    departures = null;
    if (depart === rows && !arrive) store.set(pages);
  }

  /** @param {unknown} error */
  function complain(error) {
    if (!(error instanceof Problem)) throw error;
    trouble.replaceChildren(...explain(error));
  }

  function show() {
    const fleet = (store.get().drawer === "fleet" && asked?.fleet) || null;
    const isNew = fleet !== view.get().fleet;
    root.hidden = !fleet;
    form.hidden = !fleet?.trips.length;
    document.body.classList.toggle("shows-fleet", store.get().drawer === "fleet" && table !== null);
    view.set({ fleet });
    if (isNew && fleet?.trips.length) camera.show(fleetBounds(fleet), false);
  }

  /** The minutes that pass under "now" ask for nothing new. */
  async function follow() {
    const state = store.get();
    const key = JSON.stringify([state.network, state.scenario, parametersOf({ ...state, now: null })]);
    if (!table || state.drawer !== "fleet" || key === asked?.key) return show();
    const scope = { network: state.network, scenario: state.scenario };
    const parameters = [...parametersOf(state), ...columnParameters(table.columns)];
    /** @type {typeof asked} */
    const own = (asked = { key, body: table.body, scope, parameters });
    trouble.replaceChildren();
    Object.assign(progress, { hidden: false, value: 0 });
    show();
    try {
      const fleet = await fetchFleet(
        own,
        (value) => own === asked && Boolean(Object.assign(progress, { value })),
      );
      own.fleet = fleet ?? undefined;
    } catch (error) {
      if (own === asked) complain(error);
      // Opening the drawer again tries again.
      if (error instanceof Problem && error.retry_ms !== null) own.key = "";
    }
    if (own !== asked) return;
    progress.hidden = true;
    show();
  }

  /**
   * @param {import("./kept.js").Table} chosen
   * @param {import("./kept.js").Place} place
   */
  function take(chosen, { isOpen, ...settings }) {
    [table, asked] = [chosen, null];
    find("#fleet-about").hidden = true;
    find("#fleet-name").textContent = chosen.name;
    view.set(settings);
    if (isOpen) store.set({ drawer: "fleet" });
    follow();
  }

  /**
   * @param {File} file
   * @param {import("../tables/takers.js").Columns} columns
   */
  async function open(file, columns = {}) {
    // A copy, as a browser refuses to send a file again once it has changed on disk.
    const chosen = { name: file.name, body: new Blob([await file.arrayBuffer()]), columns };
    const { limit } = store.get();
    take(chosen, {
      isOpen: true,
      ...(limit.mode === "percent" && { slack_percent: Math.round(limit.percent) }),
    });
    if (!(await keepTable(chosen))) toast(t("fleet.notKept"));
  }

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!asked || !table) return;
    const { slack_percent, against } = view.get();
    const own = Object.entries({ extra_percent: `${slack_percent}`, against, name: table.name });
    const button = /** @type {HTMLButtonElement} */ (find("button", form));
    const download = `${table.name.replace(/\.\w+$/, "")}.html`;
    Object.assign(button, { disabled: true, textContent: t("fleet.saving") });
    await fetchHandout(asked, [...openingParameters(store.get(), form), ...own]).then(
      (html) => saveFile(html, download),
      complain,
    );
    Object.assign(button, { disabled: false, textContent: t("share.saveHandout") });
  });

  chooseTable(choose, "trips");
  takeTables("trips", open);
  find("#open-fleet").addEventListener("click", () => {
    store.set({ drawer: "fleet" });
    choose.focus();
  });
  addEventListener("pagehide", () => {
    const { slack_percent, against } = view.get();
    if (table) keepPlace({ isOpen: store.get().drawer === "fleet", slack_percent, against });
  });
  store.watch(["networkInfo"], ({ networkInfo }) => {
    const kept = networkInfo && !table && keptFleet();
    // The other features are yet to hear of the network, and the fleet frames the map after them.
    if (kept) queueMicrotask(() => take(kept.table, kept.place));
  });
  store.watch(["drawer"], restoreDeparture);
  // The trip is out of sight, so a click must not move it.
  app.takeMapClicks("fleet", () => table !== null);
  store.watch(
    [
      "drawer",
      "network",
      "scenario",
      "more",
      "options",
      "datum",
      "depart",
      "arrive",
      "traffic",
      "confidence",
    ],
    follow,
  );
}
