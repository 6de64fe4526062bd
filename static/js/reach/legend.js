/** What the colours of Reach mean, in the drawer and in short under the panel's slider. */

import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { swatch } from "../overlay/swatch.js";
import { BAND_TOKENS } from "./bands.js";

/**
 * Whole percent, but never 0% for some junctions nor 100% for almost all.
 * @param {number} share
 */
export function formatShare(share) {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(share * 100)}%`;
}

/**
 * The difference of the two shares as they are rounded, so that the bands add up to the headline.
 * @param {number} low
 * @param {number} high
 */
export function formatBand(low, high) {
  const percent = Math.round(high * 100) - Math.round(low * 100);
  if (percent === 0 && high > low) return "<1%";
  return percent === 100 ? formatShare(high - low) : `${percent}%`;
}

/**
 * @param {number[]} detours_percent
 * @param {"band" | "short"} length
 */
function bandNames(detours_percent, length) {
  const [, ...ends] = detours_percent;
  return [
    t(`reach.${length}.direct`),
    ...ends.map((percent) => t(`reach.${length}.upTo`, { percent })),
    t(`reach.${length}.over`, { percent: ends[ends.length - 1] }),
  ];
}

/**
 * @param {number[]} detours_percent
 * @param {number[]} shares Of each band with all the better ones.
 */
export function legendRows(detours_percent, shares) {
  const names = [...bandNames(detours_percent, "band"), t("reach.band.out")];
  return [...shares, 1].map((share, band) =>
    h(
      "li",
      {},
      swatch(BAND_TOKENS[band] ?? "reach-out"),
      h("span", { class: "grow" }, names[band]),
      h("b", {}, formatBand(shares[band - 1] ?? 0, share)),
    ),
  );
}

/**
 * @param {string} title
 * @param {number[]} detours_percent
 * @param {() => void} onclick Opens the drawer.
 */
export function shortLegend(title, detours_percent, onclick) {
  const names = [...bandNames(detours_percent, "short"), t("reach.short.out")];
  const keys = names.map((name, band) => h("span", {}, swatch(BAND_TOKENS[band] ?? "reach-out"), name));
  return h("button", { type: "button", class: "reach-key", onclick }, h("b", {}, title), ...keys);
}
