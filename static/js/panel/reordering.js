/** Changing the order of the stops, by dragging a stop's number or with the arrow keys on it. */

import { reorderVia } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";

/** @type {Record<string, number | undefined>} */
const KEY_STEPS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };
const SCROLL_MS = 120;

/**
 * The rows stay where they are, and the stops move through them.
 * @param {import("../state/state.js").PageStore} store
 * @param {HTMLElement} list It has a row for each point.
 * @returns {(slot: number) => HTMLButtonElement} Makes the handle of a row.
 */
export function reordering(store, list) {
  const status = h("span", { class: "said", role: "status" });
  list.after(status);

  /**
   * Move a stop as near to a place as it can go, and return where that is.
   * @param {number} from
   * @param {number} wanted
   */
  function move(from, wanted) {
    const count = store.get().points.length - 2;
    const to = Math.max(1, Math.min(count, wanted));
    if (to === from) return to;
    store.set(reorderVia(store.get(), from, to));
    list.children[to].querySelector(/** @type {"button"} */ (".handle"))?.focus({ preventScroll: true });
    list.children[to].scrollIntoView({ block: "nearest" });
    status.textContent = t("trip.reordered", { number: to, count });
    return to;
  }

  /**
   * @param {PointerEvent} press
   * @param {number} slot
   */
  function drag(press, slot) {
    if (press.button) return;
    let y = press.clientY;
    const { top, bottom } = list.getBoundingClientRect();
    const isInside = () => y >= top && y <= bottom;
    /** @param {number} wanted */
    function carry(wanted) {
      list.children[slot].classList.remove("carried");
      slot = move(slot, wanted);
      list.children[slot].classList.add("carried");
    }
    // Past either end of a long list, the stop moves on by itself, and the list scrolls with it.
    const scrolling = setInterval(() => isInside() || carry(slot + Math.sign(y - top)), SCROLL_MS);
    list.onpointermove = ({ clientY }) => {
      y = clientY;
      const under = [...list.children].findLastIndex((row) => row.getBoundingClientRect().top <= y);
      if (isInside()) carry(under);
    };
    list.onpointerup = list.onpointercancel = () => {
      clearInterval(scrolling);
      list.onpointermove = list.onpointerup = list.onpointercancel = null;
      list.children[slot].classList.remove("carried");
      store.set({ gesture: false });
    };
    list.setPointerCapture(press.pointerId);
    store.set({ gesture: true });
    carry(slot);
  }

  return (slot) =>
    h("button", {
      type: "button",
      class: "handle",
      onpointerdown: (event) => drag(event, slot),
      onkeydown(event) {
        const steps = KEY_STEPS[event.key];
        if (!steps) return;
        event.preventDefault();
        move(slot, slot + steps);
      },
    });
}
