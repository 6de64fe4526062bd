/** The menu of a place on the map: a right click, a long press, or the keyboard's menu key. */

import { outcomeOf } from "../limit/outcome.js";
import { nearestLeg } from "../state/legs.js";
import { modeOf } from "../state/mode.js";
import { canAddVia, fillSlot, insertVia } from "../state/state.js";
import { h } from "../ui/dom.js";
import { toPoint } from "./clicks.js";
import { crossPixel, showsCross } from "./crosshair.js";
import { createSpot } from "./spot.js";

/** @import { Point } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/**
 * @typedef {object} MenuItem
 * @property {string} text A key of the catalogue.
 * @property {(point: Point) => void} act
 * @property {import("../state/mode.js").Mode[]} [modes] Left out, it is offered in all.
 * @property {(state: State) => boolean} [isOffered]
 */

const CLEARANCE_PX = 12;
/** @type {Record<string, ((at: number) => number) | undefined>} */
const KEY_MOVES = { ArrowDown: (at) => at + 1, ArrowUp: (at) => at - 1, Home: () => 0, End: () => -1 };

/**
 * @param {import("../state/state.js").PageStore} store
 * @returns {MenuItem[]}
 */
function tripItems(store) {
  /** @param {number} slot */
  const fill = (slot) => (/** @type {Point} */ point) =>
    store.set(fillSlot({ ...store.get(), addingVia: false }, slot, point));

  /** @param {Point} point */
  function addStop(point) {
    const { answer, limit, points } = store.get();
    const isRouted = answer?.front.length && answer.waypoints.length === points.length;
    const leg = isRouted
      ? nearestLeg(answer, outcomeOf(answer.front, limit).route, point)
      : points.length - 2;
    store.set(insertVia(store.get(), leg + 1, point));
  }

  return [
    { text: "menu.from", act: fill(0), modes: ["trip", "reach"] },
    { text: "menu.to", act: fill(-1), modes: ["trip"] },
    { text: "menu.via", act: addStop, modes: ["trip"], isOffered: canAddVia },
  ];
}

/** @param {import("../app.js").App} app */
export function addMenu({ store, map, menuItems }) {
  const markSpot = createSpot(map);
  const list = h("div", { role: "menu", "data-label": "menu.label", onkeydown });
  // As a modal dialog it takes the click that dismisses it, which would otherwise move B.
  const menu = h("dialog", { id: "map-menu", class: "card", "data-label": "menu.label" }, list);
  document.body.append(menu);
  menuItems.unshift(...tripItems(store));

  function close() {
    menu.close();
    markSpot();
  }

  /** @param {L.Point} pixel */
  function open(pixel) {
    const [state, point] = [store.get(), toPoint(map.containerPointToLatLng(pixel))];
    if (!state.networkInfo || state.gesture || menu.open) return;
    const buttons = menuItems
      .filter(
        ({ modes, isOffered }) => (modes?.includes(modeOf(state)) ?? true) && (isOffered?.(state) ?? true),
      )
      .map(({ text, act }) => {
        const onclick = () => (close(), act(point));
        return h("button", { type: "button", role: "menuitem", "data-text": text, onclick });
      });
    list.replaceChildren(...buttons);
    menu.classList.toggle("by-keyboard", showsCross(map));
    menu.showModal();
    menu.style.left = `${beside(pixel.x, menu.offsetWidth, innerWidth)}px`;
    menu.style.top = `${beside(pixel.y, menu.offsetHeight, innerHeight)}px`;
    markSpot(point);
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const buttons = [...list.querySelectorAll("button")];
    const next = KEY_MOVES[event.key]?.(buttons.findIndex((button) => button === event.target));
    if (next !== undefined) buttons.at(next % buttons.length)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    menu.classList.add("by-keyboard");
    event.preventDefault();
  }

  // The finger of a long press is lifted over the backdrop, which may count as a click.
  let isPressed = false;
  menu.addEventListener("pointerdown", () => (isPressed = true));
  menu.addEventListener("click", ({ target }) => target === menu && isPressed && close());
  menu.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    if (isPressed) close();
  });
  menu.addEventListener("close", () => {
    isPressed = false;
    if (!menu.open) markSpot();
  });
  store.watch(["networkInfo"], close);
  map.on("resize", close);
  // Not every browser makes a long press into this event by itself.
  map.tapHold?.enable();
  map.on("contextmenu", ({ containerPoint }) => open(containerPoint));
  map.on("keydown", ({ originalEvent: event }) => {
    // A Mac has no menu key, and needs a second key for F10.
    const asksForMenu =
      event.key === "ContextMenu" || (event.shiftKey && ["F10", "Enter"].includes(event.key));
    if (!asksForMenu || event.target !== map.getContainer()) return;
    event.preventDefault();
    open(crossPixel(map));
  });
}

/**
 * Where the menu begins on one axis: past the place if it fits there, or else before it.
 * @param {number} place_px
 * @param {number} size_px
 * @param {number} room_px
 */
function beside(place_px, size_px, room_px) {
  const fits = place_px + size_px + 2 * CLEARANCE_PX <= room_px;
  return fits ? place_px + CLEARANCE_PX : Math.max(CLEARANCE_PX, place_px - CLEARANCE_PX - size_px);
}
