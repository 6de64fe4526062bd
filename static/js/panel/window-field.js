/** When the stop at a via point may start. The server reads the text, so the page takes every form that it does. */

import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";

const LONGEST_TEXT = 60;

/** @param {(window: string) => void} onChange */
export function createWindowField(onChange) {
  /** @type {string | undefined} */
  let shown;
  /** @type {HTMLInputElement} */
  const input = h("input", {
    class: "window",
    autocomplete: "off",
    maxlength: LONGEST_TEXT,
    onchange: () => onChange(input.value.trim()),
    onfocus: () => (input.placeholder = "09:00-09:30"),
    onblur: () => (input.placeholder = t("trip.window.placeholder")),
  });
  return {
    element: input,
    /**
     * @param {number} number Which stop it is, from 1.
     * @param {string} window
     * @param {{isIdle: boolean, isAtFault: boolean}} standing It is idle on a trip with no time.
     */
    draw(number, window, { isIdle, isAtFault }) {
      const hasFocus = document.activeElement === input;
      input.setAttribute("aria-label", t("trip.window", { number }));
      input.setAttribute("aria-invalid", `${isAtFault}`);
      input.classList.toggle("idle", isIdle);
      input.title = t(isIdle ? "trip.window.idle" : "trip.window.about");
      if (!hasFocus) input.placeholder = t("trip.window.placeholder");
      if (window !== shown || !hasFocus) input.value = shown = window;
    },
  };
}
