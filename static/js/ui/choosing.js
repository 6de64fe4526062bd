/** Buttons that open the file chooser. */

import { h } from "./dom.js";

/**
 * @param {HTMLElement} button
 * @param {string[]} endings
 * @param {(...files: File[]) => void} use
 * @param {boolean} multiple
 */
export function onFileChosen(button, endings, use, multiple = false) {
  const input = h("input", {
    type: "file",
    accept: endings.join(),
    multiple,
    hidden: true,
    onchange() {
      if (input.files?.length) use(...input.files);
      // Or else the same file, once corrected, could not be chosen again.
      input.value = "";
    },
  });
  button.after(input);
  button.addEventListener("click", () => input.click());
}
