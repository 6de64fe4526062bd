/** Dragging a stop, from the timeline or the map, to a place on the timeline, another stop, or a round's line. */

import { find, h } from "../ui/dom.js";
import { orderOf } from "./day.js";
import { nearestPlace } from "./outcome.js";
import { subjectOf } from "./pointing.js";

/** @import { Place } from "./day.js" */

const LEAST_DRAG_PX = 5;
const [EDGE_PX, SCROLL_PX] = [28, 12];

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addDragging({ map }, desk, root) {
  const [ghost, caret] = [h("span", { class: "round-stop round-ghost" }), h("i", { class: "caret" })];
  const scroller = find("#rounds-timeline .rows", root);

  /**
   * On a row of the timeline, the gap that the pointer is in. It marks that gap.
   * @param {Element} line
   * @param {number} x_px
   */
  function gapAt(line, x_px) {
    const track = find(".track", line);
    const blocks = [...track.querySelectorAll(".visit")].map((block) => ({
      block,
      box: block.getBoundingClientRect(),
    }));
    const next = blocks.find(({ box }) => box.left + box.width / 2 > x_px);
    const last = blocks.findLast(({ box }) => box.left + box.width / 2 <= x_px);
    const at_px =
      last && next
        ? (last.box.right + next.box.left) / 2
        : next
          ? next.box.left - 6
          : last
            ? last.box.right + 6
            : x_px;
    caret.style.left = `${at_px - track.getBoundingClientRect().left}px`;
    track.append(caret);
    return next ? subjectOf(next.block).row : null;
  }

  /**
   * @param {number} row
   * @param {PointerEvent} event
   * @returns {Place | null}
   */
  function placeAt(row, { clientX, clientY }) {
    caret.remove();
    const under = document.elementFromPoint(clientX, clientY);
    const [{ row: other, vehicle }, { reading, shown }] = [subjectOf(under), desk.get()];
    const [line, stop] = [
      under?.closest("#rounds-timeline li"),
      reading?.stops.find((each) => each.row === row),
    ];
    const taker = reading?.vehicles.find(({ name }) => name === vehicle);
    if (!vehicle || !taker || !stop || other === row) return null;
    if (line) return { vehicle, ahead_of: gapAt(line, clientX) };
    if (other === null) return nearestPlace(shown, taker, stop);
    const order = orderOf(desk.editableOrders() ?? {}, vehicle).filter((each) => each >= 0);
    return { vehicle, ahead_of: order[order.indexOf(other) + 1] ?? null };
  }

  /** @param {PointerEvent} event */
  function scrollAtEdge({ clientX, clientY }) {
    const { left, right, top, bottom } = scroller.getBoundingClientRect();
    if (clientX < left || clientX > right || clientY < top || clientY > bottom) return;
    /** @type {(at: number, low: number, high: number) => number} */
    const push = (at, low, high) => SCROLL_PX * (Number(at > high - EDGE_PX) - Number(at < low + EDGE_PX));
    scroller.scrollBy(push(clientX, left, right), push(clientY, top, bottom));
  }

  /** @param {PointerEvent} down */
  function begin(down) {
    const source = down.target instanceof HTMLElement && down.target.closest(".visit, .round-stop");
    const { row } = subjectOf(down.target);
    // A finger on the map pans it.
    const pans = down.pointerType === "touch" && down.currentTarget !== root;
    if (!source || row === null || down.button || pans || !desk.editableOrders()) return;
    const drag = new AbortController();
    const listening = { signal: drag.signal, capture: true };
    map.dragging.disable();

    function end() {
      drag.abort();
      map.dragging.enable();
      // The click that ends a drag chooses nothing.
      if (ghost.isConnected)
        addEventListener("click", (click) => click.stopPropagation(), {
          capture: true,
          signal: AbortSignal.timeout(0),
        });
      [ghost, caret].forEach((element) => element.remove());
      document.body.classList.remove("dragging-stop");
    }

    addEventListener(
      "pointermove",
      (event) => {
        if (
          !ghost.isConnected &&
          Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < LEAST_DRAG_PX
        )
          return;
        ghost.textContent = source.textContent;
        ghost.style.setProperty("--own", desk.get().shown?.byRow.get(row)?.drive.colour ?? null);
        ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
        document.body.append(ghost);
        document.body.classList.add("dragging-stop");
        scrollAtEdge(event);
        placeAt(row, event);
      },
      listening,
    );
    addEventListener(
      "pointerup",
      (event) => {
        const place = ghost.isConnected && placeAt(row, event);
        end();
        if (place) desk.move(row, place);
      },
      listening,
    );
    addEventListener("pointercancel", end, listening);
    addEventListener("keydown", ({ key }) => key === "Escape" && end(), listening);
  }

  for (const area of [root, map.getContainer()])
    area.addEventListener("pointerdown", begin, { capture: true });
}
