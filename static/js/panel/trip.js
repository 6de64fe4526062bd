/** The trip's points, each in a field that searches, with swap, add and clear. */

import { searchFields } from "../search/fields.js";
import {
  canAddVia,
  clearTrip,
  fillSlot,
  pointRole,
  removeVia,
  setStop,
  setWindow,
  slotsOf,
  swapEnds,
} from "../state/state.js";
import { isTimed } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatPoint } from "../text/format.js";
import { waypointTitle } from "../text/titles.js";
import { find, h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { reordering } from "./reordering.js";
import { createStopField } from "./stop-field.js";
import { createWindowField } from "./window-field.js";

/** @import { Point } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

const ADD_VIA_ICON = "M12 21c4.5-4.5 7-7.8 7-11a7 7 0 0 0-14 0c0 3.2 2.5 6.5 7 11M12 7v6M9 10h6";

/** A focused field there brings up a keyboard that hides the map. */
const isTouchScreen = () => matchMedia("(pointer: coarse)").matches;

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function addTripView(app, root) {
  const { store, map, camera, draw } = app;
  const createField = searchFields(app, find("#search"));
  /**
   * The road that each point was last answered with. It outlasts a failure that is another point's fault.
   * @type {WeakMap<Point, import("../server/replies.js").Waypoint>}
   */
  const roadOf = new WeakMap();
  /** @type {ReturnType<typeof createRow>[]} */
  const rows = [];
  const list = h("ol");
  const swap = iconButton(ICONS.swap, "trip.swap", () => store.set(swapEnds(store.get())));
  const add = iconButton(ADD_VIA_ICON, "trip.addVia", () => {
    store.set({ addingVia: !store.get().addingVia });
    focusOpenSlot();
  });
  const clear = iconButton(ICONS.close, "trip.clear", () => {
    store.set(clearTrip());
    // The button is now disabled, and the next step is on the map.
    map.getContainer().focus();
  });
  root.append(list, add, swap, clear);
  const createHandle = reordering(store, list);

  function focusOpenSlot() {
    const row = rows[slotsOf(store.get()).indexOf(null)];
    row?.item.scrollIntoView({ block: "nearest" });
    if (!isTouchScreen()) row?.field.input.focus();
  }

  /** @param {number} slot */
  function createRow(slot) {
    const field = createField((point) => {
      const isStillHere = document.activeElement === field.input;
      if (isTouchScreen()) field.input.blur();
      store.set(fillSlot(store.get(), slot, point));
      camera.frameTrip();
      if (isStillHere) focusOpenSlot();
    });
    const remove = iconButton(ICONS.minus, "trip.removeVia", () => {
      store.set(slotsOf(store.get())[slot] ? removeVia(store.get(), slot) : { addingVia: false });
      add.focus();
    });
    const stop = createStopField((stop_s) => store.set(setStop(store.get(), slot, stop_s)));
    const window = createWindowField((text) => store.set(setWindow(store.get(), slot, text)));
    const handle = createHandle(slot);
    const badge = h("span", { class: "badge", "aria-hidden": "true" });
    const item = h("li", {}, badge, handle, field.input, window.element, stop.element, remove);
    return { field, stop, window, remove, badge, handle, item: list.appendChild(item) };
  }

  /**
   * @param {State} state
   * @param {Point} point
   */
  function nameOf({ points, answer }, point) {
    const waypoints = answer?.waypoints ?? [];
    const own = waypoints.find(({ lat, lon }) => lat === point.lat && lon === point.lon);
    if (own) roadOf.set(point, own);
    // In mid-drag the answer is a step behind the marker.
    const behind = waypoints.length === points.length ? waypoints[points.indexOf(point)] : undefined;
    return point.name || waypointTitle(roadOf.get(point) ?? behind) || formatPoint(point);
  }

  store.watch(["points"], () => store.set({ addingVia: false, heldDestination: null }));
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || event.defaultPrevented || !store.get().addingVia) return;
    event.preventDefault();
    store.set({ addingVia: false });
    add.focus();
  });
  draw(
    ["points", "answer", "addingVia", "heldDestination", "networkInfo", "problem", "depart", "arrive"],
    (state) => {
      const slots = slotsOf(state);
      root.classList.toggle("with-stops", state.points.length > 2);
      for (const { item } of rows.splice(slots.length)) item.remove();
      slots.forEach((point, slot) => {
        const { field, stop, window, remove, badge, handle, item } = (rows[slot] ??= createRow(slot));
        const { role, letter } = pointRole(slot, slots.length);
        item.classList.toggle("unset", !point);
        badge.dataset.role = role;
        badge.textContent = letter;
        field.input.setAttribute("aria-label", t(`trip.${role}`, { number: slot }));
        field.input.placeholder = t(`trip.${role}.placeholder`);
        field.show(point, point ? nameOf(state, point) : "");
        remove.hidden = role !== "via";
        stop.element.hidden = remove.hidden || !point || state.addingVia;
        stop.draw(slot, point?.stop_s ?? 0);
        window.element.hidden = stop.element.hidden;
        window.draw(slot, point?.window ?? "", {
          isIdle: Boolean(point?.window) && !isTimed(state),
          isAtFault: isWindowAtFault(state, slot),
        });
        handle.hidden = stop.element.hidden || slots.length < 4;
        handle.title = handle.ariaLabel = t("trip.reorder", { number: slot });
      });
      add.disabled = !canAddVia(state);
      add.setAttribute("aria-pressed", `${state.addingVia}`);
      swap.disabled = state.points.length < 2;
      clear.disabled = !slots.some(Boolean);
    },
  );
  // A long list shows the first window at fault, unless the user is at work in it.
  store.watch(["answer", "problem"], () => {
    const row = list.querySelector(/** @type {"li"} */ ("li:has(.window[aria-invalid=true])"));
    if (row && !list.matches(":focus-within")) list.scrollTop = row.offsetTop - rows[1].item.offsetTop;
  });
}

/**
 * Whether the server could not read this point's window, or no route keeps it.
 * @param {State} state
 * @param {number} index
 */
function isWindowAtFault({ points, problem, answer }, index) {
  if (problem?.reason === "bad_window") return problem.values?.text === points[index]?.window;
  return Boolean(answer?.missed?.some(({ stop }) => stop === index));
}
