/** The dialog that fits a model: files in, a report out, and a name to use it under. */

import { explain } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { isTimed, NOW } from "../state/times.js";
import { ENDINGS, isTable, openTable } from "../tables/index.js";
import { takeTables } from "../tables/takers.js";
import { t } from "../text/catalogue.js";
import { onFileChosen } from "../ui/choosing.js";
import { find, iconButton, translate } from "../ui/dom.js";
import { takeDroppedFiles } from "../ui/drops.js";
import { ICONS } from "../ui/icons.js";
import { fetchModels, fitModel, nameModel } from "./calls.js";
import { describe } from "./report.js";

/**
 * @param {import("../app.js").App} app
 * @param {(models: import("./calls.js").Model[]) => void} onStored
 * @returns {() => void} Opens it.
 */
export function setUpDialog({ store, draw }, onStored) {
  const dialog = /** @type {HTMLDialogElement} */ (find("#calibrate"));
  const name = /** @type {HTMLInputElement} */ (find("form input", dialog));
  const bar = /** @type {HTMLProgressElement} */ (find("progress", dialog));
  const [zone, busy, shown, complaint, form] = [
    "#calibrate-drop",
    "#calibrate-progress",
    "#calibrate-report",
    ".complaint",
    "form",
  ].map((selector) => find(selector, dialog));
  /** @type {import("./calls.js").Report | null} */
  let report = null;
  let isFitting = false;
  let mayReplace = false;

  function show() {
    zone.hidden = isFitting;
    busy.hidden = !isFitting;
    shown.hidden = form.hidden = !report;
    shown.replaceChildren(...(report ? describe(report) : []));
  }

  function open() {
    if (!dialog.open) dialog.showModal();
  }

  /** @param {unknown} error */
  function complain(error) {
    if (!(error instanceof Problem)) throw error;
    complaint.replaceChildren(t("calibrate.failed"), ...explain(error));
  }

  /**
   * @param {File[]} files
   * @param {import("../tables/takers.js").Columns} columns
   */
  async function fit(files, columns = {}) {
    open();
    if (isFitting || !files.length) return;
    [isFitting, report] = [true, null];
    askToReplace(false);
    name.value = files[0].name.replace(/\.\w+$/, "");
    bar.removeAttribute("value");
    show();
    try {
      report = await fitModel(store.get().network, files, columns, (share) => (bar.value = share));
    } catch (error) {
      complain(error);
    } finally {
      isFitting = false;
      show();
    }
    open();
  }

  /**
   * Several files are fitted together. The columns of their first table are confirmed for them all.
   * @param {File[]} files
   */
  function confirmAndFit(...files) {
    const table = files.find(isTable);
    if (table) openTable(table, "timed", { takers: { timed: (_, columns) => fit(files, columns) } });
    else fit(files);
  }

  /** @param {boolean} isAsking Whether the next submission replaces the model that has the name. */
  function askToReplace(isAsking) {
    mayReplace = isAsking;
    complaint.textContent = isAsking ? t("calibrate.nameTaken", { name: name.value.trim() }) : "";
    find("button", form).dataset.text = isAsking ? "calibrate.replace" : "calibrate.use";
    translate(form);
  }

  /** @param {string} id */
  async function use(id) {
    const wanted = name.value.normalize("NFC").trim();
    const isTaken = (await fetchModels()).some((model) => model.name === wanted && model.id !== id);
    if (isTaken && !mayReplace) return askToReplace(true);
    askToReplace(false);
    onStored(await nameModel({ id, name: wanted }));
    // Speed limits alone would show nothing of it.
    store.set({ traffic: id, ...(isTimed(store.get()) ? {} : { depart: NOW }) });
    dialog.close();
  }

  name.addEventListener("input", () => askToReplace(false));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (report) use(report.id).catch(complain);
  });
  find("header", dialog).append(iconButton(ICONS.close, "page.close", () => dialog.close()));
  onFileChosen(find("button", zone), [...ENDINGS, ".gpx"], confirmAndFit, true);
  // Escape closes this alone, not the drawer behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  takeDropsOn(dialog, confirmAndFit);
  takeDroppedFiles([".gpx"], "calibrate.drop", fit);
  takeTables("timed", (file, columns) => fit([file], columns));
  draw([], show);
  return open;
}

/**
 * Files that are dropped on the dialog are taken for timed trips.
 * @param {HTMLElement} dialog
 * @param {(...files: File[]) => void} take
 */
function takeDropsOn(dialog, take) {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    dialog.addEventListener(type, (event) => {
      event.preventDefault();
      event.stopPropagation();
      dialog.classList.toggle("hovered", type === "dragover");
      if (type === "drop") take(...(event.dataTransfer?.files ?? []));
    });
}
