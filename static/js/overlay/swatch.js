import { h } from "../ui/dom.js";

/**
 * A piece of road in a legend.
 * @param {string} name The token of its colour.
 */
export function swatch(name) {
  const element = h("i", { class: "road-swatch" });
  // The Content-Security-Policy refuses a style attribute.
  element.style.background = `var(--${name})`;
  return element;
}
