/** The toolbar, whose buttons each open one feature's drawer. */

import { find, h, icon, iconButton } from "./dom.js";
import { ICONS } from "./icons.js";

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {string} name The feature's name.
 * @param {string} iconPath
 * @returns {HTMLElement} The drawer's body.
 */
export function addDrawer(store, name, iconPath) {
  const drawer = find(`#drawer-${name}`);
  const isOpen = () => store.get().drawer === name;
  const button = h(
    "button",
    {
      type: "button",
      class: "tool",
      "aria-controls": drawer.id,
      onclick: () => (isOpen() ? close() : open()),
    },
    icon(iconPath),
    h("span", { "data-text": `${name}.title` }),
  );

  function open() {
    store.set({ drawer: name });
    if (!drawer.contains(document.activeElement)) drawer.focus();
  }

  function close() {
    store.set({ drawer: null });
    (button.offsetParent ? button : find("#more-tools")).focus();
  }

  find("#toolbar").append(button);
  find("header", drawer).append(iconButton(ICONS.close, "page.close", close));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isOpen() && !event.defaultPrevented) close();
  });
  // On a phone the map's credits stand on the open drawer.
  new ResizeObserver(() => {
    const height_px = document.querySelector(".drawer:not([hidden], .caption)")?.clientHeight ?? 0;
    document.body.style.setProperty("--drawer-height", `${height_px}px`);
  }).observe(drawer);
  store.watch(["drawer"], () => {
    drawer.hidden = !isOpen();
    button.setAttribute("aria-expanded", `${isOpen()}`);
  });
  return find(".drawer-body", drawer);
}
