/** The offer of a route that is nearly as short as the answer, and much quicker. */

import { chosenIndex, limitFor } from "../limit/limit.js";
import { suggest } from "../limit/selection.js";
import { t } from "../text/catalogue.js";
import { formatDistanceGap, formatTimeGap } from "../text/format.js";
import { h } from "../ui/dom.js";

/** @import { OnChange, TradeOff } from "./trade-off.js" */

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createOffer(root, onChange) {
  const words = h("span");
  const button = root.appendChild(
    h("button", { type: "button" }, words, " ", h("strong", { "data-text": "offer.take" })),
  );

  return ({ front, limit }) => {
    const chosen = chosenIndex(front, limit);
    const offered = suggest(front, chosen);
    root.hidden = offered === null;
    if (chosen === null || offered === null) return;
    const [slow, quick] = [front[chosen], front[offered]];
    words.textContent = t("offer.quicker", {
      time: formatTimeGap(slow, quick),
      distance: formatDistanceGap(quick.distance_m, slow.distance_m),
    });
    button.onclick = () => {
      onChange({ limit: limitFor(front, quick, limit.mode) });
      root.parentElement?.querySelector(/** @type {"input"} */ (".slider input"))?.focus();
    };
  };
}
