/** The toolbar shows its first few tools, and More unfolds the rest. */

import { find, h, icon } from "./dom.js";

const FIRST_TOOLS = 4;
const DOTS =
  "M5 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2M12 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2M19 11a1 1 0 1 0 0 2 1 1 0 0 0 0-2";

/**
 * Call it once every tool is in the toolbar.
 * @param {import("../state/state.js").PageStore} store
 */
export function foldToolbar(store) {
  /** @param {boolean} isOpen */
  const unfold = (isOpen) => more.setAttribute("aria-expanded", `${isOpen}`);
  const onclick = () => unfold(more.getAttribute("aria-expanded") !== "true");
  const label = h("span", { "data-text": "page.more" });
  const more = h("button", { type: "button", id: "more-tools", class: "tool", onclick }, icon(DOTS), label);
  find("#toolbar").children[FIRST_TOOLS].before(more);
  store.watch(["drawer"], () => unfold(false));
}
