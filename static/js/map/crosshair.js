/** The cross that stands in for the pointer, while the map is worked by keyboard. */

import { find, h, icon } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";

const STEERING_KEYS = /^(Tab|Enter|Arrow.*| )$/;

/**
 * `:focus-visible` will not do: any key sets it, such as Shift or Escape, and a click does not end it.
 * @param {L.Map} map
 */
export function addCrosshair(map) {
  const container = map.getContainer();
  container.append(h("div", { class: "crosshair" }, icon(ICONS.plus)));
  // After the map's own listener, so that an Enter never acts under a cross that was not yet shown.
  document.addEventListener(
    "keydown",
    ({ key }) => STEERING_KEYS.test(key) && container.classList.add("by-keyboard"),
  );
  for (const type of ["pointerdown", "wheel"])
    addEventListener(type, () => container.classList.remove("by-keyboard"), { capture: true, passive: true });
}

/**
 * The middle of the cross, in the map's pixels.
 * @param {L.Map} map
 */
export function crossPixel(map) {
  const { x, y, width, height } = find(".crosshair", map.getContainer()).getBoundingClientRect();
  return L.point(x + width / 2, y + height / 2);
}

/** @param {L.Map} map */
export function showsCross(map) {
  return map.getContainer().matches(".by-keyboard:focus");
}
