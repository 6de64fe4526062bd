/** The vehicle, and its sizes where they differ from the usual. */

import { LARGEST_BY_SIZE, withSize } from "../state/more.js";
import { t } from "../text/catalogue.js";
import { readNumber } from "../text/typed.js";
import { find, h } from "../ui/dom.js";

const IN_TONNES = ["weight", "axle_load"];

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {import("./index.js").DrawFold} drawFold
 * @param {HTMLElement} root
 */
export function addVehicle(store, drawFold, root) {
  const [row, complaint] = [find(".sizes", root), find(".complaint", root)];
  const radios = [...root.querySelectorAll(/** @type {"input"} */ ("[name=vehicle]"))];
  for (const radio of radios)
    radio.onchange = () => store.set({ more: { ...store.get().more, vehicle: radio.value, sizes: {} } });

  const fields = Object.keys(LARGEST_BY_SIZE).map((name) => {
    const input = h("input", { inputmode: "decimal", autocomplete: "off", onchange: take });
    function take() {
      const { value, doubt } = readNumber(input.value, IN_TONNES.includes(name) ? /[t吨]$/ : /[m米]$/);
      const size = Number(value?.toFixed(3));
      if (!input.value.trim() || (size > 0 && size <= LARGEST_BY_SIZE[name]))
        return store.set({ more: withSize(store.get().more, name, size || null) });
      input.setAttribute("aria-invalid", "true");
      complaint.textContent = doubt ?? t(`more.${name}.invalid`, { most: LARGEST_BY_SIZE[name] });
    }
    const [before, after] = [`more.${name}`, `more.${name}.unit`].map((key) =>
      h("span", { "data-text": key }),
    );
    return {
      name,
      input,
      label: row.appendChild(h("label", { class: "field with-unit" }, before, input, after)),
    };
  });

  /** @type {unknown} */
  let shown = null;
  drawFold(({ more, choices }) => {
    for (const radio of radios) radio.checked = radio.value === more.vehicle;
    for (const { name, input, label } of fields) {
      label.hidden = !(name in more.sizes) && (choices?.lacks.includes(name) ?? true);
      const followsWeight = name === "axle_load" && "weight" in more.sizes;
      input.placeholder = followsWeight ? "" : `${choices?.vehicles[more.vehicle][name] ?? ""}`;
    }
    row.hidden = fields.every(({ label }) => label.hidden);
    // What is being typed outlasts a new answer.
    if (more === shown) return;
    shown = more;
    complaint.textContent = "";
    for (const { name, input } of fields) {
      input.value = `${more.sizes[name] ?? ""}`;
      input.removeAttribute("aria-invalid");
    }
  });
}
