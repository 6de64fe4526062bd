/** The places in the panel that features can fill. */

import { find, h } from "../ui/dom.js";

/** @import { PageStore, State } from "../state/state.js" */
/** @import { ChartOverlay } from "./trade-off.js" */

/**
 * @param {PageStore} store
 * @param {import("../app.js").Draw} draw
 */
export function panelSlots(store, draw) {
  /** @type {(ChartOverlay | null)[]} */
  const overlays = [];
  return {
    /**
     * A line under the slider, written again whenever one of `keys` changes. Null hides it.
     * @param {(keyof State)[]} keys
     * @param {(state: State) => Node | string | null} write
     */
    addAnswerLine(keys, write) {
      const line = find("#answer-lines").appendChild(h("p"));
      draw(keys, (state) => {
        const content = write(state) ?? "";
        // A screen reader should hear the same words once.
        if (content === line.textContent && !line.childElementCount) return;
        if (typeof content !== "string" && content.isEqualNode(line.firstChild)) return;
        line.replaceChildren(content);
      });
    },
    /**
     * An overlay on the chart, made again whenever one of `keys` changes. Null hides it.
     * @param {(keyof State)[]} keys
     * @param {(state: State) => ChartOverlay | null} make
     */
    addChartOverlay(keys, make) {
      const slot = overlays.push(null) - 1;
      draw(keys, (state) => {
        overlays[slot] = make(state);
        store.set({ chartOverlays: overlays.filter((overlay) => overlay !== null) });
      });
    },
  };
}
