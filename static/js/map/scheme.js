/** Light and dark. Stylesheets follow by themselves, but what is on a canvas has to be drawn again. */

const changes = new EventTarget();
const tell = () => changes.dispatchEvent(new Event("change"));
const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.addEventListener("change", tell);

/**
 * @param {() => void} redraw
 * @returns {() => void} Stops it.
 */
export function onNewColours(redraw) {
  changes.addEventListener("change", redraw);
  return () => changes.removeEventListener("change", redraw);
}

/** @param {import("../state/state.js").State["colours"]} colours */
export function chooseColours(colours) {
  const link = document.querySelector("#dark-colours");
  const media = { system: `screen and ${darkness.media}`, light: "not all", dark: "screen" }[colours];
  if (!link || link.getAttribute("media") === media) return;
  link.setAttribute("media", media);
  // A browser is in no hurry to load a stylesheet that does not apply, and may load it anew now.
  link.addEventListener("load", tell);
  tell();
}

/** @param {boolean} isLight Whether to be light whatever the system says, as on paper. */
export function keepLight(isLight) {
  document.documentElement.classList.toggle("light", isLight);
  if (darkness.matches) tell();
}
