import { find } from "../ui/dom.js";

const SWIPE_PX = 24;

/**
 * On a phone the panel is a bottom sheet, which a tap or a swipe on its handle opens and closes.
 * @param {import("../state/state.js").PageStore} store
 * @param {HTMLElement} panel
 */
export function addSheetHandle(store, panel) {
  const handle = find(".sheet-handle", panel);
  let start_px = 0;
  let swiped = false;

  /** @param {boolean} open */
  function setOpen(open) {
    panel.classList.toggle("open", open);
    handle.setAttribute("aria-expanded", `${open}`);
    // The open sheet leaves room for the route, so it scrolls. It opens on the chart, which is what it adds.
    if (open) panel.querySelector(".slider")?.scrollIntoView({ block: "nearest" });
    else panel.scrollTop = 0;
  }

  handle.addEventListener("pointerdown", (event) => {
    start_px = event.clientY;
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener("pointerup", ({ clientY }) => {
    swiped = Math.abs(clientY - start_px) > SWIPE_PX;
    if (swiped) setOpen(clientY < start_px);
  });
  handle.addEventListener("click", () => swiped || setOpen(!panel.classList.contains("open")));
  // The map's credits and buttons stand on the sheet, whatever its height.
  const measure = () => document.body.style.setProperty("--sheet-height", `${panel.offsetHeight}px`);
  new ResizeObserver(measure).observe(panel);
  // A drawer is at least as tall as the sheet under it, and must leave room for the map.
  store.watch(["drawer"], ({ drawer }) => {
    if (!drawer) return;
    setOpen(false);
    measure();
  });
}
