/** What is selected, and the form that turns it into an edit. */

import { isTimed } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatDecimal, formatDistance } from "../text/format.js";
import { roadTitle } from "../text/titles.js";
import { find, h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { waysOf } from "./carriageways.js";
import { roadFacts } from "./hover.js";
import { heading, speedUnit, subjectOf } from "./words.js";

/** @import { Columns } from "./replies.js" */

/**
 * The effects that need a number. `scale` turns what is typed into the edit's own unit.
 * @type {Record<string, () => {unit: string, scale: number, min: number, max: number, usual: number}>}
 */
const AMOUNTS = {
  factor: () => ({ unit: t("edit.unit.factor"), scale: 1, min: 0.01, max: 1000, usual: 3 }),
  speed_limit_kmh: () => ({ unit: speedUnit().name, scale: speedUnit().kmh, min: 0.1, max: 600, usual: 30 }),
  speed_kmh: () => ({ unit: speedUnit().name, scale: speedUnit().kmh, min: 0.1, max: 600, usual: 10 }),
  time_s: () => ({ unit: t("unit.wholeMin"), scale: 60, min: 0.01, max: 10_000, usual: 10 }),
};

/** @type {Record<string, string>} */
const TRAFFIC_NOTES = { factor: "edit.onTraffic", speed_limit_kmh: "edit.underTraffic" };

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addSelectionCard(app, editor, drawer) {
  const card = /** @type {HTMLFormElement} */ (find("#edit-selection", drawer));
  const amount = /** @type {HTMLInputElement} */ (find("#edit-amount", card));
  const [apply, reopen] = [find("#edit-apply", card), find("#edit-reopen", card)];
  function effect() {
    const form = new FormData(card);
    return `${form.get(form.get("effect") === "measured" ? "measure" : "effect")}`;
  }

  /** @param {Columns} columns */
  async function add(columns) {
    const { selectors, picked } = editor.get();
    if (!selectors) return;
    // As in the table of classes, so that single roads keep their own speeds.
    const place = selectors[0].highway && (columns.speed_limit_kmh || columns.speed_kmh) ? "first" : "last";
    await editor.revise({ [place]: selectors.map((selector) => ({ ...selector, ...columns })) });
    if (editor.get().problem || editor.get().picked !== picked) return;
    editor.set({ picked: null });
    drawer.parentElement?.focus();
  }

  function showEffect() {
    const kind = AMOUNTS[effect()]?.();
    find("#edit-measures", card).hidden = new FormData(card).get("effect") !== "measured";
    find(".field", card).hidden = amount.disabled = !kind;
    apply.textContent = t(kind ? "edit.apply" : "edit.applyClosure");
    if (!kind) return;
    Object.assign(amount, { min: kind.min, max: kind.max, value: kind.usual });
    find(".field span", card).textContent = kind.unit;
  }

  find("header", card).append(iconButton(ICONS.close, "edit.deselect", () => editor.set({ picked: null })));
  for (const id of ["#edit-effects", "#edit-measures"]) find(id, card).addEventListener("change", showEffect);
  editor.draw([], showEffect);
  addWeatherNote(editor, card, effect);
  addTrafficNote(app, card, effect);
  addMeasuredNote(editor, card, effect);
  reopen.addEventListener("click", () => add({ closed: false }));
  card.addEventListener("submit", (event) => {
    event.preventDefault();
    const scale = AMOUNTS[effect()]?.().scale;
    add({ [effect()]: scale ? Number((amount.valueAsNumber * scale).toFixed(4)) : true });
  });

  editor.draw(["selectors", "selected"], ({ selectors, selected, picked, tool }) => {
    card.hidden = !selectors;
    if (!selectors) return;
    const road = tool === "stretch" ? picked?.road : null;
    const title = road
      ? roadTitle(road)
      : subjectOf({ selector: tool, target: selectors[0][tool], road: picked?.road ?? null });
    find("h3", card).textContent = title ?? t("edit.unnamed");
    find("#edit-facts", card).replaceChildren(...(road ? roadFacts(road) : [extent(selected, tool)]));
    reopen.hidden = !selected?.has_closed;
    apply.toggleAttribute("disabled", tool === "area" && selected?.length_m === 0);
  });
  addDirections(editor, find("#edit-directions", card));
  editor.watch(["selectors"], ({ selectors, tool }) => {
    if (!selectors) return;
    card.scrollIntoView({ block: "nearest" });
    // A road that was picked by keyboard is many tab stops from here. An area may get more corners.
    if (tool !== "area" && document.activeElement?.matches(".folium-map.by-keyboard"))
      find("#edit-effects :checked", card).focus();
  });
}

/**
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} card
 * @param {() => string} effect
 */
function addWeatherNote(editor, card, effect) {
  const note = find("#edit-under-rush", card);
  function draw() {
    const factor = formatDecimal(editor.get().overview?.rush_factor ?? 1, 2);
    note.hidden = factor === "1" || effect() === "closed";
    note.textContent = t(`edit.underRush.${effect() === "factor" ? "factor" : "pace"}`, { factor });
  }
  card.addEventListener("change", draw);
  editor.draw(["overview"], draw);
}

/**
 * Says that a limit would change nothing, where a measured speed holds.
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} card
 * @param {() => string} effect
 */
function addMeasuredNote(editor, card, effect) {
  const note = find("#edit-overruled", card);
  const draw = () => (note.hidden = effect() !== "speed_limit_kmh" || !editor.get().selected?.has_measured);
  card.addEventListener("change", draw);
  editor.watch(["selected"], draw);
}

/**
 * How the effect combines with the traffic at a departure.
 * @param {import("../app.js").App} app
 * @param {HTMLElement} card
 * @param {() => string} effect
 */
function addTrafficNote(app, card, effect) {
  const note = find("#edit-in-traffic", card);
  function draw() {
    note.hidden = !isTimed(app.store.get()) || effect() === "closed";
    note.textContent = t(TRAFFIC_NOTES[effect()] ?? "edit.wholeTruth");
  }
  card.addEventListener("change", draw);
  app.draw(["depart", "arrive"], draw);
}

/**
 * @param {import("./editor.js").EditorState["selected"]} selected
 * @param {string} tool
 */
function extent(selected, tool) {
  if (!selected) return h("p", { class: "note" }, t("edit.measuring"));
  const key = tool === "area" ? "edit.selected.area" : "edit.selected";
  return h("p", { class: "note" }, t(key, { length: formatDistance(selected.length_m) }));
}

/**
 * The choice between both directions of a two-way or divided road and either one.
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} root
 */
function addDirections(editor, root) {
  const choices = [...root.querySelectorAll("input")];
  const wayOf = (/** @type {HTMLInputElement} */ choice) => (choice.value ? Number(choice.value) : null);
  for (const choice of choices)
    choice.addEventListener("change", () =>
      editor.set({ picked: { ...editor.get().picked, way: wayOf(choice) } }),
    );
  editor.draw(["picked", "tool"], ({ picked, tool }) => {
    const ways = tool === "stretch" && picked?.road ? waysOf(picked.road) : [];
    root.hidden = ways.length < 2;
    if (root.hidden) return;
    for (const choice of choices) {
      const way = wayOf(choice);
      choice.checked = way === (picked?.way ?? null);
      if (way !== null)
        choice.nextElementSibling?.replaceChildren(heading(ways[way].stretch, ways[way].direction));
    }
  });
}
