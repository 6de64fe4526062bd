/** How long the car stands at a via point, in minutes. */

import { t } from "../text/catalogue.js";
import { formatMinutes } from "../text/format.js";
import { readDuration } from "../text/typed.js";
import { h } from "../ui/dom.js";

const LONGEST_STOP_S = 7 * 24 * 3600;

/** @param {(stop_s: number) => void} onChange */
export function createStopField(onChange) {
  /** @type {number | undefined} */
  let shown_s;
  const input = h("input", {
    inputmode: "decimal",
    autocomplete: "off",
    placeholder: "0",
    oninput: () => input.setCustomValidity(""),
    onchange() {
      const { value, doubt } = readDuration(input.value.trim() || "0");
      if (value !== undefined && value <= LONGEST_STOP_S) return onChange(value);
      input.setCustomValidity(doubt ?? t("trip.stop.invalid"));
      input.reportValidity();
    },
  });
  const element = h("label", { class: "stop" }, input, h("span", { "data-text": "limit.unit.minutes" }));
  return {
    element,
    /**
     * @param {number} number Which stop it is, from 1.
     * @param {number} stop_s
     */
    draw(number, stop_s) {
      input.setAttribute("aria-label", t("trip.stop", { number }));
      if (stop_s === shown_s && document.activeElement === input) return;
      shown_s = stop_s;
      input.value = stop_s ? formatMinutes(stop_s) : "";
      input.setCustomValidity("");
    },
  };
}
