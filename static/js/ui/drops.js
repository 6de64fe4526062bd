/** Files dropped anywhere on the page go to the feature that takes their ending. */

import { h, icon } from "./dom.js";

const UPLOAD_ICON = "M12 16V5m-4.5 4.5L12 5l4.5 4.5M5 15v4h14v-4";

/** @typedef {(files: File[]) => void} Taker */

/** @type {Map<string, Taker>} */
const takers = new Map();
const hints = h("div", { class: "card" }, icon(UPLOAD_ICON));
const veil = h("div", { id: "drop-veil", hidden: true }, hints);

/**
 * @param {string[]} endings In lower case. The longest that fits a file wins, so `""` takes what is left.
 * @param {string} hintKey Says, while files hover over the page, what dropping them does.
 * @param {Taker} take Gets all its files of one drop together.
 */
export function takeDroppedFiles(endings, hintKey, take) {
  if (!takers.size) listen();
  endings.forEach((ending) => takers.set(ending, take));
  hints.append(h("p", { "data-text": hintKey }));
}

/**
 * Hand files that turn out to be of another kind to the feature that takes what is left.
 * @param {File[]} files
 */
export function passOnDroppedFiles(files) {
  takers.get("")?.(files);
}

function listen() {
  document.body.append(veil);
  /** @param {DragEvent} event */
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  });
  // The veil covers everything, so to leave it is to leave the window.
  veil.addEventListener("dragleave", () => (veil.hidden = true));
  veil.addEventListener("pointermove", () => (veil.hidden = true));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    veil.hidden = true;
    const files = [...(event.dataTransfer?.files ?? [])];
    for (const take of new Set(files.map(takerOf))) take?.(files.filter((file) => takerOf(file) === take));
  });
}

/** @param {File} file */
function takerOf(file) {
  const fitting = [...takers.keys()].filter((ending) => file.name.toLowerCase().endsWith(ending));
  return takers.get(fitting.sort((one, other) => other.length - one.length)[0]);
}
