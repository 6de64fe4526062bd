/** Choosing a file. */

import { h } from "../ui/dom.js";

/**
 * Make a button open the file chooser, for the endings in its `data-accept`.
 * @param {HTMLElement} button
 * @param {(file: File) => void} use
 */
export function onFileChosen(button, use) {
  const input = h("input", {
    type: "file",
    accept: button.dataset.accept ?? null,
    hidden: true,
    onchange() {
      if (input.files?.length) use(input.files[0]);
      // Or else the same file, once corrected, could not be chosen again.
      input.value = "";
    },
  });
  button.after(input);
  button.addEventListener("click", () => input.click());
}
