/** Choosing a file. */

import { h } from "../ui/dom.js";

const HEAD_BYTES = 1024;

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

/**
 * GeoJSON may end in .json too, so look at how the file begins. UTF-16 has a zero beside each letter.
 * @param {File} file
 */
export async function holdsScenario(file) {
  const head = await file.slice(0, HEAD_BYTES).text();
  return /^[^{]*\{[^{[]*"edits"\s*:/.test(head.replaceAll("\0", ""));
}
