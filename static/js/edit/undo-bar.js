/** Undo, redo and reset. The tab has a trail for each network, which outlasts a reload. */

import { find, h, iconButton } from "../ui/dom.js";
import { arrive, step } from "./undo.js";
import { countEdits, describeScenario } from "./words.js";

const STORAGE_PREFIX = "dtroute.undo.2.";
const ID = /^[0-9a-f]{20}$/;
/** @type {import("./undo.js").Trail} */
const NO_TRAIL = { ids: [], at: -1 };
const UNDO = "M9 5L4 10l5 5M4 10h10.5a4.5 4.5 0 0 1 0 9H11";
const REDO = "M15 5l5 5-5 5M20 10H9.5a4.5 4.5 0 0 0 0 9H13";

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addUndoBar({ store }, editor, drawer) {
  let network = "";
  let trail = NO_TRAIL;

  /** @param {number} steps */
  const go = (steps) =>
    editor.attempt(() => {
      if ((steps < 0 ? undo : redo).disabled) return;
      trail = step(trail, steps) ?? trail;
      store.set({ scenario: trail.ids[trail.at] });
    });
  const [undo, redo] = [
    iconButton(UNDO, "edit.undo", () => go(-1)),
    iconButton(REDO, "edit.redo", () => go(1)),
  ];
  for (const button of [undo, redo]) button.classList.add("repeats");
  const onclick = () => editor.attempt(() => store.set({ scenario: null }));
  const reset = h("button", { type: "button", class: "button", "data-text": "edit.reset", onclick });
  const status = find("#edit-status", drawer);
  status.after(undo, redo, reset);

  store.watch(["networkInfo", "scenario", "touring"], ({ networkInfo, scenario, touring }) => {
    // The tour's closure is no edit of the user's.
    if (touring) return;
    if (!networkInfo) {
      undo.disabled = redo.disabled = reset.disabled = true;
      return;
    }
    if (networkInfo.name !== network) [network, trail] = [networkInfo.name, recall(networkInfo.name)];
    // A link's saved name is about to become its id.
    if (!scenario || ID.test(scenario)) trail = arrive(trail, scenario);
    remember(network, trail);
    [undo.disabled, redo.disabled, reset.disabled] = [!step(trail, -1), !step(trail, 1), !scenario];
  });
  editor.draw(["overview", "saved", "chosenNames"], ({ overview }) => {
    const name = editor.nameOf(overview?.id);
    const count = overview?.edit_count ?? 0;
    status.textContent = name ? describeScenario(name, count) : countEdits(count);
  });
  document.addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof HTMLInputElement && ["text", "number"].includes(event.target.type);
    const key = event.key?.toLowerCase();
    if (!editor.get().isOpen || isTyping || !(event.ctrlKey || event.metaKey)) return;
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    go(key === "y" || event.shiftKey ? 1 : -1);
  });
}

/**
 * @param {string} network
 * @returns {import("./undo.js").Trail}
 */
function recall(network) {
  try {
    const kept = JSON.parse(sessionStorage.getItem(STORAGE_PREFIX + network) ?? "");
    if (kept.at in kept.ids) return kept;
  } catch {
    // Nothing is kept yet, or the browser forbids storage.
  }
  return NO_TRAIL;
}

/**
 * @param {string} network
 * @param {import("./undo.js").Trail} trail
 */
function remember(network, trail) {
  try {
    sessionStorage.setItem(STORAGE_PREFIX + network, JSON.stringify(trail));
  } catch {
    // Without storage, undo lasts until the next reload.
  }
}
