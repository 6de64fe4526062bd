import { find } from "./dom.js";

const SHOWN_MS = 9000;
let timer = 0;

/**
 * Say a sentence over the map, for a while or until it is clicked. It replaces the last, and an empty one hides it.
 * @param {string} sentence
 */
export function toast(sentence, { stays = false } = {}) {
  const element = find("#toast");
  element.textContent = sentence;
  element.onclick = () => toast("");
  clearTimeout(timer);
  if (sentence && !stays) timer = window.setTimeout(() => toast(""), SHOWN_MS);
}
