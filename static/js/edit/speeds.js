/** The weather, and the speeds of each class. Both go first in the scenario, so that single roads keep their edits. */

import { t } from "../text/catalogue.js";
import { formatDecimal, formatDistance } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { className, speedUnit } from "./words.js";

/** @import { Overview } from "./replies.js" */

/** The columns of the table of classes. */
const SPEEDS = /** @type {const} */ (["speed_limit_kmh", "speed_kmh"]);

/**
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addWeather(editor, drawer) {
  const slider = /** @type {HTMLInputElement} */ (find("#edit-rush", drawer));

  /** @param {number} factor */
  function say(factor) {
    const percent = formatDecimal(Math.abs(factor - 1) * 100, 0);
    const words = t(factor === 1 ? "edit.rush.off" : factor > 1 ? "edit.rush.on" : "edit.rush.less", {
      percent,
    });
    find("#edit-rush-value", drawer).textContent = words;
    slider.setAttribute("aria-valuetext", words);
  }

  slider.addEventListener("input", () => say(slider.valueAsNumber));
  slider.addEventListener("change", () => {
    const factor = slider.valueAsNumber;
    const edit = { everything: true, factor };
    editor.revise(factor === 1 ? { unset: [edit] } : { first: [edit] });
  });
  editor.draw(["overview", "isBusy"], ({ overview }) => {
    if (editor.isBehind() || slider.matches(":active")) return say(slider.valueAsNumber);
    const factor = overview?.rush_factor ?? 1;
    slider.valueAsNumber = factor;
    say(factor);
  });
}

/**
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addClassSpeeds(editor, drawer) {
  const body = find("#edit-classes tbody", drawer);
  /** @type {HTMLInputElement[][]} */
  let fields = [];
  let layout = "";

  /**
   * @param {Overview["classes"][number]} roadClass
   * @param {(typeof SPEEDS)[number]} effect
   */
  function speedField({ highway, assumed_kmh }, effect) {
    const { kmh } = speedUnit();
    const field = h("input", {
      type: "number",
      class: "field",
      min: 0.1,
      max: 600,
      step: "any",
      placeholder: effect === "speed_limit_kmh" ? formatDecimal(assumed_kmh / kmh, 0) : "",
      "aria-label": t(`edit.classes.field.${effect}`, { name: className(highway) }),
      onchange() {
        if (!field.reportValidity()) return;
        const edit = { highway, [effect]: field.value ? Number((field.valueAsNumber * kmh).toFixed(4)) : 1 };
        editor.revise(field.value ? { first: [edit] } : { unset: [edit] });
      },
    });
    return field;
  }

  /** @param {Overview["classes"][number]} roadClass */
  function row(roadClass) {
    const own = SPEEDS.map((effect) => speedField(roadClass, effect));
    fields.push(own);
    const length = h("span", { class: "note" }, formatDistance(roadClass.length_m));
    const title = h("th", { scope: "row" }, className(roadClass.highway), " ", length);
    return h("tr", {}, title, ...own.map((field) => h("td", {}, field)));
  }

  editor.draw(["overview", "isBusy"], ({ overview, wording, problem }) => {
    if (!overview) return;
    // The rows stay while their values change, so that Tab goes on to the next field.
    const wanted = `${wording} ${overview.classes.map(({ length_m }) => length_m)}`;
    if (wanted !== layout) {
      [layout, fields] = [wanted, []];
      body.replaceChildren(...overview.classes.map(row));
      for (const effect of SPEEDS)
        find(`#edit-classes [data-effect=${effect}]`, drawer).replaceChildren(
          t(`edit.classes.${effect}`),
          h("br"),
          speedUnit().name,
        );
    }
    overview.classes.forEach((roadClass, index) =>
      fields[index].forEach((field, column) => {
        if (editor.isBehind() || (field === document.activeElement && !problem)) return;
        const speed_kmh = roadClass[SPEEDS[column]];
        field.value = speed_kmh === null ? "" : formatDecimal(speed_kmh / speedUnit().kmh, 1);
      }),
    );
  });
}
