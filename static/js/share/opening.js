/** What a hand-out takes from its maker: language, units, rates, and a title and notes. */

import { find } from "../ui/dom.js";

/**
 * @param {import("../state/state.js").State} state
 * @param {HTMLElement} root It holds templates/heading.html.
 */
export function openingParameters({ language, units, rates }, root) {
  const [title, notes] = ["title", "notes"].map(
    (name) => /** @type {HTMLInputElement} */ (find(`[name=${name}]`, root)).value,
  );
  const all = {
    language,
    units,
    title,
    notes,
    rates: rates ? JSON.stringify({ ...rates, setAside: undefined }) : "",
  };
  return Object.entries(all).filter(([, value]) => value);
}
