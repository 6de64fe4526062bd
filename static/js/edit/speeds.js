/** The weather, and the speed of each class. Both go first in the scenario, so that single roads keep their edits. */

import { t } from "../text/catalogue.js";
import { formatDecimal, formatDistance } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { className, speedUnit } from "./words.js";

/** @import { Overview } from "./replies.js" */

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
  /** @type {HTMLInputElement[]} */
  let fields = [];
  let layout = "";

  /** @param {Overview["classes"][number]} roadClass */
  function row({ highway, length_m, assumed_kmh }) {
    const { kmh } = speedUnit();
    const field = h("input", {
      type: "number",
      class: "field",
      min: 0.1,
      max: 600,
      step: "any",
      placeholder: formatDecimal(assumed_kmh / kmh, 0),
      "aria-label": className(highway),
      onchange() {
        if (!field.reportValidity()) return;
        const edit = { highway, speed_kmh: field.value ? Number((field.valueAsNumber * kmh).toFixed(4)) : 1 };
        editor.revise(field.value ? { first: [edit] } : { unset: [edit] });
      },
    });
    fields.push(field);
    const cells = [h("td", { class: "note" }, formatDistance(length_m)), h("td", {}, field)];
    return h("tr", {}, h("th", { scope: "row" }, className(highway)), ...cells);
  }

  editor.draw(["overview", "isBusy"], ({ overview, wording, problem }) => {
    if (!overview) return;
    // The rows stay while their values change, so that Tab goes on to the next class.
    const wanted = `${wording} ${overview.classes.map(({ length_m }) => length_m)}`;
    if (wanted !== layout) {
      [layout, fields] = [wanted, []];
      body.replaceChildren(...overview.classes.map(row));
      find("#edit-speed-unit", drawer).textContent = speedUnit().name;
    }
    overview.classes.forEach(({ speed_kmh }, index) => {
      if (editor.isBehind() || (fields[index] === document.activeElement && !problem)) return;
      fields[index].value = speed_kmh === null ? "" : formatDecimal(speed_kmh / speedUnit().kmh, 1);
    });
  });
}
