/** Sheets and saved days in, and the plan's files out. */

import { setMode } from "../state/mode.js";
import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { saveFile } from "../ui/downloads.js";
import { toast } from "../ui/toast.js";
import { fetchChecked, fetchPlanFile, fetchSheet } from "./calls.js";
import { newDay, NO_SHEET, withOptions } from "./day.js";

export const DAY_ENDING = ".day.json";

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 */
export function createOpener({ store }, desk) {
  const networkName = () => store.get().networkInfo?.name ?? "";

  /** @param {() => Promise<void>} work */
  function inRounds(work) {
    store.set({ ...setMode(store.get(), "rounds"), drawer: null });
    return desk.attempt(work);
  }

  return {
    /**
     * A new sheet of stops keeps the vehicles of the day that it replaces.
     * @param {File} file
     * @param {Record<string, string>} columns
     */
    openStops: (file, columns = {}) =>
      inRounds(async () => {
        const day = newDay(
          file.name.replace(/\.\w+$/, ""),
          networkName(),
          await fetchSheet(file, "stops", columns),
        );
        const old = desk.get().day?.is_sample ? null : desk.get().day;
        const kept = {
          ...day,
          fleet: old?.fleet ?? null,
          options: old?.options ?? { traffic: store.get().traffic ?? "" },
        };
        desk.open(withOptions(kept, { date: "", only: "", datum: "" }));
      }),
    /**
     * @param {File} file
     * @param {Record<string, string>} columns
     */
    openFleet: (file, columns = {}) =>
      inRounds(async () => {
        const fleet = await fetchSheet(file, "fleet", columns);
        const day = desk.get().day ?? newDay(t("rounds.newName"), networkName(), NO_SHEET);
        desk.change(withOptions({ ...day, fleet, remedies: [] }, { vehicles: "" }));
      }),
    /** @param {File} file */
    openDay: (file) =>
      inRounds(async () => {
        const day = await fetchChecked(await new Response(file).json().catch(() => null));
        desk.open(day);
        if (day.network && day.network !== networkName())
          toast(t("rounds.otherNetwork", { network: day.network }), { stays: true });
      }),
  };
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addDownloads({ store }, desk, root) {
  for (const button of /** @type {NodeListOf<HTMLButtonElement>} */ (
    root.querySelectorAll("[data-format]")
  )) {
    desk.watch(["shown"], ({ shown }) => (button.hidden = !shown?.drives.length));
    button.onclick = async () => {
      const { day, shown } = desk.get();
      if (!day || !shown || button.hasAttribute("aria-busy")) return;
      const orders = shown.drives.map(({ round }) => [
        round.vehicle,
        round.points.flatMap(({ kind, row }) => row ?? (kind === "reload" ? -1 : [])),
      ]);
      const routes = shown.drives.map(({ round, route }) => [round.vehicle, route.index]);
      const asShown = { day, orders: Object.fromEntries(orders), routes: Object.fromEntries(routes) };
      button.setAttribute("aria-busy", "true");
      await desk.attempt(async () => {
        const file = await fetchPlanFile(store.get(), button.dataset.format ?? "", asShown);
        saveFile(file, file.name);
      });
      button.removeAttribute("aria-busy");
    };
  }
  find("#rounds-save", root).onclick = () => {
    const { day } = desk.get();
    if (day) saveFile(new Blob([JSON.stringify(day)], { type: "application/json" }), day.name + DAY_ENDING);
  };
}
