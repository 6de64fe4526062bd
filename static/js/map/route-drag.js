/** Dragging the route pulls a new via point out of it. */

import { outcomeOf } from "../limit/outcome.js";
import { routeLine } from "../server/polyline.js";
import { nearestLeg } from "../state/legs.js";
import { canAddVia, insertVia, movePoint } from "../state/state.js";
import { toPoint } from "./clicks.js";
import { pane } from "./panes.js";
import { createSpot } from "./spot.js";

const [LEAST_DRAG_PX, LEAST_SWIPE_PX] = [5, 12];

/** @param {import("../app.js").App} app */
export function addRouteDrag({ store, map }) {
  const renderer = L.svg({ pane: pane(map, "route") });
  const grip = L.polyline([], { renderer, className: "route-grip" }).addTo(map);
  const markSpot = createSpot(map);
  /** @type {import("../server/replies.js").Route | undefined} */
  let route;

  store.watch(["answer", "limit", "points", "gesture"], (state) => {
    const { answer, limit, points, gesture } = state;
    const isReady = answer?.front.length && answer.waypoints.length === points.length;
    const next = isReady && !gesture && canAddVia(state) ? outcomeOf(answer.front, limit).route : undefined;
    if (next === route) return;
    route = next;
    grip.setLatLngs(route && answer ? routeLine(route, answer.lines) : []);
    markSpot();
  });

  /** @param {PointerEvent} event */
  function hover(event) {
    const nearest = grip.closestLayerPoint(map.mouseEventToLayerPoint(event));
    if (nearest && event.pointerType !== "touch") markSpot(toPoint(map.layerPointToLatLng(nearest)));
  }

  /** @param {PointerEvent} down */
  function grab(down) {
    const { answer } = store.get();
    if (!down.isPrimary || down.button !== 0 || !answer || !route) return;
    const index = nearestLeg(answer, route, toPoint(map.mouseEventToLatLng(down))) + 1;
    const listening = new AbortController();
    const least_px = down.pointerType === "touch" ? LEAST_SWIPE_PX : LEAST_DRAG_PX;
    let isPulled = false;

    /** @param {PointerEvent} event */
    function pull(event) {
      if (!isPulled && Math.hypot(event.x - down.x, event.y - down.y) < least_px) return;
      const change = isPulled ? movePoint : insertVia;
      isPulled = true;
      store.set({ ...change(store.get(), index, toPoint(map.mouseEventToLatLng(event))), gesture: true });
    }

    function release() {
      listening.abort();
      map.dragging.enable();
      if (!isPulled) return;
      store.set({ gesture: false });
      swallowClick();
    }

    map.dragging.disable();
    down.preventDefault(); // or the drag would select text
    addEventListener("pointermove", pull, { signal: listening.signal });
    // A second finger makes it a pinch, and a long press opens the menu.
    for (const end of ["pointerup", "pointercancel", "pointerdown", "contextmenu"])
      addEventListener(end, release, { capture: true, signal: listening.signal });
  }

  const element = /** @type {SVGElement} */ (grip.getElement());
  element.addEventListener("pointermove", hover);
  element.addEventListener("pointerleave", () => markSpot());
  element.addEventListener("pointerdown", grab);
}

/** The click that follows a drag would move the destination. */
function swallowClick() {
  const swallow = (/** @type {Event} */ event) => event.stopPropagation();
  addEventListener("click", swallow, { capture: true, once: true });
  setTimeout(() => removeEventListener("click", swallow, { capture: true }));
}
