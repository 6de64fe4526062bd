/** The card of the chosen stop: its times, its cells to change, and buttons that do what a drag does. */

import { serverWords } from "../server/sentences.js";
import { t } from "../text/catalogue.js";
import { formatDecimal } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { withCells, withoutRow, withWindow } from "./day.js";
import { showValue } from "./form.js";
import { nearestPlace } from "./outcome.js";
import { vehicleTitle, visitWords, windowText } from "./words.js";

/** @import { Desk } from "./desk.js" */
/** @import { Day, Reading } from "./replies.js" */

/**
 * The vehicles that a stop may be moved to: those that drive, and the first of those that do not.
 * @param {import("./desk.js").DeskState} state
 */
export function offeredVehicles({ reading, shown }) {
  const used = new Set(shown?.drives.map(({ vehicle }) => vehicle));
  const spare = reading?.vehicles.find((vehicle) => !used.has(vehicle));
  return [...used, ...(spare ? [spare] : [])];
}

/**
 * Move a stop one place earlier or later in its round.
 * @param {Desk} desk
 * @param {number} row
 * @param {number} places
 */
export function moveAlong(desk, row, places) {
  const [vehicle, order] =
    Object.entries(desk.editableOrders() ?? {}).find(([, each]) => each.includes(row)) ?? [];
  const rows = order?.filter((each) => each >= 0) ?? [];
  const at = rows.indexOf(row) + places;
  if (vehicle && at in rows) desk.move(row, { vehicle, ahead_of: rows[places > 0 ? at + 1 : at] ?? null });
}

/**
 * @param {Desk} desk
 * @param {number} row
 * @param {string} name
 */
export function moveToVehicle(desk, row, name) {
  const { reading, shown } = desk.get();
  const [stop, vehicle] = [
    reading?.stops.find((each) => each.row === row),
    reading?.vehicles.find((each) => each.name === name),
  ];
  if (stop && vehicle) desk.move(row, nearestPlace(shown, vehicle, stop));
}

/**
 * @param {Desk} desk
 * @param {HTMLElement} root
 */
export function addStopCard(desk, root) {
  const card = find("#rounds-stop", root);
  /** @param {string} name */
  const field = (name) => /** @type {HTMLInputElement} */ (find(`[name=${name}]`, card));
  /** @param {(row: number) => void} act */
  const onRow = (act) => () => {
    const { selected } = desk.get();
    if (selected !== null) act(selected);
  };
  /** @type {Record<string, (day: Day, roles: Reading["roles"], row: number, text: string) => Day>} */
  const writers = {
    name: (day, roles, row, name) => withCells(day, roles, row, { name }),
    window: withWindow,
    service: (day, roles, row, text) =>
      withCells(day, roles, row, { service: /^[\d.]+$/.test(text) ? `${text} min` : text }),
    load: (day, roles, row, text) =>
      withCells(day, roles, row, { load: /^\d+(\.\d+)?$/.test(text) ? Number(text) : text }),
  };
  for (const [name, write] of Object.entries(writers))
    field(name).onchange = onRow((row) =>
      desk.edit((day, roles) => write(day, roles, row, field(name).value.trim())),
    );
  field("driver").onchange = onRow((row) => moveToVehicle(desk, row, field("driver").value));
  field("earlier").onclick = onRow((row) => moveAlong(desk, row, -1));
  field("later").onclick = onRow((row) => moveAlong(desk, row, 1));
  field("remove").onclick = onRow((row) => {
    desk.set({ selected: null });
    desk.edit((day) => withoutRow(day, row));
  });
  const close = onRow((row) => {
    desk.set({ selected: null });
    /** @type {HTMLElement | null} */ (root.querySelector(`button[data-stop="${row}"]`))?.focus();
  });
  field("close").onclick = close;
  card.addEventListener("keydown", ({ key }) => key === "Escape" && close());

  /**
   * @param {Reading} reading
   * @param {import("./replies.js").Stop} stop
   */
  function drawCells(reading, { name, window, service_s, load, notes, position }) {
    showValue(field("name"), name);
    showValue(field("window"), windowText(reading, window));
    showValue(field("service"), service_s ? formatDecimal(service_s / 60, 2) : "");
    showValue(field("load"), load ? formatDecimal(load, 3) : "");
    find(".notes", card).textContent = notes;
    find(".placing", card).textContent = t(position ? "rounds.stop.dragPin" : "rounds.stop.clickMap");
  }

  /** @param {string} own The name of the stop's vehicle, if it has one. */
  function drawVehicles(own = "") {
    field("driver").replaceChildren(
      ...(own ? [] : [h("option", { value: "" }, t("rounds.stop.noRound"))]),
      ...offeredVehicles(desk.get()).map(({ name }) => h("option", { value: name }, vehicleTitle(name))),
    );
    field("driver").value = own;
  }

  desk.draw(["selected", "reading", "shown"], ({ selected, reading, shown }) => {
    const stop = reading?.stops.find(({ row }) => row === selected);
    card.hidden = !stop;
    if (!reading || !stop) return;
    const [served, status] = [shown?.byRow.get(stop.row), find(".status", card)];
    drawCells(reading, stop);
    drawVehicles(served?.drive.vehicle.name);
    status.textContent = served
      ? visitWords(reading, { ...served.visit, stop: undefined })
      : serverWords(stop.fault?.message ?? "");
    status.classList.toggle("late", Boolean(served ? served.visit.late_s : stop.fault));
    find(".moves", card).hidden = !desk.editableOrders() || Boolean(stop.fault);
  });
  desk.watch(["selected"], () => card.hidden || card.scrollIntoView({ block: "nearest" }));
}
