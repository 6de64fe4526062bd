/** Saved scenarios: save, open, rename, duplicate, delete, export and import. */

import { address, requestPatiently } from "../server/api.js";
import { Problem } from "../server/replies.js";
import { t } from "../text/catalogue.js";
import { onFileChosen } from "../ui/choosing.js";
import { find, h, iconButton } from "../ui/dom.js";
import { passOnDroppedFiles, takeDroppedFiles } from "../ui/drops.js";
import { holdsScenario } from "./files.js";
import { countEdits } from "./words.js";

/** @import { Saved } from "./replies.js" */

const SAVED = "api/v1/saved-scenarios";
const ANY_NETWORK = { network: null };
const MORE = "M5 11.5v1M12 11.5v1M19 11.5v1";
const LONGEST_NAME = 100;

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addSaved({ store }, editor, drawer) {
  async function refresh() {
    const { scenarios: saved } = await requestPatiently(SAVED, ANY_NETWORK);
    // An unchanged list is not drawn again, so a name that was refused stays in its field.
    if (JSON.stringify(saved) !== JSON.stringify(editor.get().saved)) editor.set({ saved });
  }
  /** @param {() => Promise<unknown>} action */
  const change = (action) => editor.attempt(() => action().finally(refresh));

  editor.watch(["isOpen", "tab"], ({ isOpen }) => isOpen && editor.attempt(refresh));
  // The panel names a saved scenario even if the drawer was never opened.
  let hasAsked = false;
  store.watch(["scenario", "options"], ({ scenario, options }) => {
    if (hasAsked || !(scenario || options.compare)) return;
    hasAsked = true;
    editor.attempt(refresh);
  });
  addSaveForm(store, editor, drawer, change);
  addSavedList(store, editor, find("#edit-saved", drawer), change);

  /** @param {File} file */
  const read = (file) =>
    editor.attempt(async () => {
      const init = { method: "POST", body: file, headers: { "Content-Type": "application/json" } };
      editor.open(await requestPatiently("api/v1/scenarios", { network: store.get().network }, [], init));
      editor.set({ tab: "roads" });
    });
  onFileChosen(find("#edit-import", drawer), [".json"], read);
  takeDroppedFiles([".json"], "edit.import.drop", async (files) => {
    for (const file of files) {
      if (await holdsScenario(file)) {
        store.set({ drawer: "edit" });
        await read(file);
      } else passOnDroppedFiles([file]);
    }
  });
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 * @param {(action: () => Promise<unknown>) => void} change
 */
function addSaveForm(store, editor, drawer, change) {
  const form = find("#edit-save", drawer);
  const name = /** @type {HTMLInputElement} */ (find("input", form));
  const taken = find("#edit-taken", drawer);

  /** @param {boolean} replace */
  const save = (replace) =>
    change(async () => {
      taken.hidden = true;
      try {
        const json = { name: name.value, scenario: store.get().scenario, replace };
        editor.chooseName(await requestPatiently(SAVED, ANY_NETWORK, [], { json }));
        name.value = "";
      } catch (error) {
        if (!(error instanceof Problem && error.code === "name_taken")) throw error;
        taken.hidden = false;
      }
    });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save(false);
  });
  name.addEventListener("input", () => (taken.hidden = true));
  find("button", taken).addEventListener("click", () => save(true));
  store.watch(["scenario"], ({ scenario }) => {
    const link = find("#edit-export", drawer);
    link.hidden = !scenario;
    link.setAttribute("href", exportAddress(scenario));
  });
  editor.watch(["overview", "saved", "chosenNames"], ({ overview }) => {
    const title = editor.nameOf(overview?.id) ?? "scenario";
    find("#edit-export", drawer).setAttribute("download", `${title}.json`);
  });
}

/** @param {string | null} scenario */
function exportAddress(scenario) {
  return address("api/v1/scenario/edits", { network: null, scenario });
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} list
 * @param {(action: () => Promise<unknown>) => void} change
 */
function addSavedList(store, editor, list, change) {
  /**
   * @param {string} key
   * @param {(() => void) | null} onclick Null submits the form.
   */
  const button = (key, onclick) =>
    h("button", { type: onclick ? "button" : "submit", class: "button", "data-text": key, onclick });

  /** @param {Saved} saved */
  function row(saved) {
    const { name, id } = saved;
    const tray = h("div", { class: "row edit-tray", hidden: true });
    /** @param {HTMLElement[]} controls */
    function offer(...controls) {
      tray.replaceChildren(...controls);
      tray.hidden = !controls.length;
      (tray.querySelector(/** @type {"input"} */ ("input, button")) ?? more).focus();
    }
    function rename() {
      const field = h("input", { class: "field", value: name, required: true, maxlength: LONGEST_NAME });
      field.setAttribute("aria-label", t("edit.name"));
      const onsubmit = (/** @type {Event} */ event) => {
        event.preventDefault();
        const [json, isShown] = [{ name, new_name: field.value }, editor.nameOf(id) === name];
        change(async () => {
          const renamed = await requestPatiently(`${SAVED}/rename`, ANY_NETWORK, [], { json });
          if (isShown) editor.chooseName(renamed);
        });
      };
      offer(h("form", { class: "edit-line", onsubmit }, field, button("edit.rename", null)));
      field.select();
    }
    const duplicate = () => {
      const json = { name: copyName(name, editor.get().saved), scenario: id };
      editor.chooseName({ id, name: editor.nameOf(id) ?? name });
      change(() => requestPatiently(SAVED, ANY_NETWORK, [], { json }));
    };
    const remove = () =>
      change(() => requestPatiently(SAVED, ANY_NETWORK, [["name", name]], { method: "DELETE" }));
    const actions = () => [
      button("edit.rename", rename),
      button("edit.duplicate", duplicate),
      h("a", {
        class: "button",
        href: exportAddress(id),
        download: `${name}.json`,
        "data-text": "edit.export",
      }),
      button("edit.delete", () =>
        offer(
          button("edit.keep", () => offer()),
          button("edit.reallyDelete", remove),
        ),
      ),
    ];
    const more = iconButton(MORE, "edit.more", () => offer(...(tray.hidden ? actions() : [])));
    const words = [h("strong", {}, name), h("span", { class: "note" }, countEdits(saved.edit_count))];
    // Another tab may have saved other edits under this name since the list was fetched.
    const onclick = () =>
      change(async () => {
        const scenario = await requestPatiently("api/v1/scenario", { ...store.get(), scenario: name });
        editor.chooseName({ id: scenario.id, name });
        editor.open(scenario);
      });
    const open = h("button", { type: "button", class: "grow", title: t("edit.open"), onclick }, ...words);
    return h("li", { "data-name": name }, open, more, tray);
  }

  function markCurrent() {
    for (const item of list.querySelectorAll("li"))
      item.setAttribute("aria-current", `${item.dataset.name === editor.nameOf(store.get().scenario)}`);
  }
  editor.draw(["saved"], ({ saved }) => {
    const hadFocus = list.contains(document.activeElement);
    list.replaceChildren(...saved.map(row));
    list.hidden = !saved.length;
    markCurrent();
    if (hadFocus) list.closest(/** @type {"section"} */ (".drawer"))?.focus();
  });
  store.watch(["scenario"], markCurrent);
  editor.watch(["chosenNames"], markCurrent);
}

/**
 * @param {string} name
 * @param {Saved[]} saved
 */
function copyName(name, saved) {
  const stem = [...name.replace(/ \(\d+\)$/, "")].slice(0, LONGEST_NAME - " (999)".length).join("");
  let number = 2;
  while (saved.some((other) => other.name === `${stem} (${number})`)) number++;
  return `${stem} (${number})`;
}
