/**
 * Changes to a saved day. Each returns a new day, so that undo is a list of them.
 * The reason why a stop was left out is dropped with whatever it rests on.
 */

/** @import { Point } from "../server/replies.js" */
/** @import { Day, Depot, Orders, Reading, Remedy, Sheet } from "./replies.js" */
/** @typedef {Reading["roles"]} Roles */

/** @type {Sheet} */
export const NO_SHEET = { header: [], rows: [], lines: null, separator: null, columns: {} };

/**
 * @param {string} name
 * @param {string} network
 * @param {Sheet} stops
 * @returns {Day}
 */
export function newDay(name, network, stops) {
  const plan = { orders: null, left_out: [], locked: [], pace: null };
  const given = { stops, fleet: null, options: {}, remedies: [] };
  return { format: "dtroute day", version: 1, name, network, is_sample: false, ...given, ...plan };
}

/**
 * @param {Day} day
 * @param {Record<string, string>} changes An empty text is the default.
 * @returns {Day}
 */
export function withOptions(day, changes) {
  const given = Object.entries({ ...day.options, ...changes }).filter(([, value]) => value);
  return { ...day, options: Object.fromEntries(given), left_out: [] };
}

/**
 * @param {Sheet} sheet
 * @param {Roles} roles
 * @param {string} role
 */
function columnOf({ header, columns }, roles, role) {
  return columns[role] ? header.indexOf(columns[role]) : roles.indexOf(role);
}

/**
 * Write into one row, adding the columns that the sheet lacks. The row after the last is a new one.
 * @param {Day} day
 * @param {Roles} roles
 * @param {number} row
 * @param {Record<string, string | number>} cells By their columns' roles.
 * @returns {Day}
 */
export function withCells(day, roles, row, cells) {
  const { rows, lines } = day.stops;
  let { header, columns } = day.stops;
  const own = [...(rows[row] ?? [])];
  for (const [role, cell] of Object.entries(cells)) {
    let column = columnOf(day.stops, roles, role);
    if (column < 0 && cell === "") continue;
    if (column < 0) {
      const taken = header.map((each) => each.toLowerCase());
      const name = taken.includes(role) ? `${role} (edited)` : role;
      [column, header, columns] = [header.length, [...header, name], { ...columns, [role]: name }];
    }
    own[column] = cell;
  }
  const filled = rows.toSpliced(
    row,
    1,
    Array.from(own, (cell) => cell ?? ""),
  );
  const numbered = lines && row === rows.length ? [...lines, (lines.at(-1) ?? 1) + 1] : lines;
  const left_out = day.left_out.filter((each) => each.row !== row);
  return { ...day, left_out, stops: { ...day.stops, header, columns, rows: filled, lines: numbered } };
}

/**
 * @param {Day} day
 * @param {Roles} roles
 * @param {number} row
 * @param {Point} point In WGS 84, whatever the rest of the sheet is in.
 */
export function withPosition(day, roles, row, { lat, lon }) {
  const datum = day.options.datum || roles.includes("datum") ? "wgs84" : "";
  return withCells(day, roles, row, { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)), datum });
}

/**
 * @param {Day} day
 * @param {Roles} roles
 * @param {number} row
 * @param {string} window
 */
export function withWindow(day, roles, row, window) {
  const old = roles.filter((role) => /^(opens|closes|window)\b/.test(role ?? "")).map((role) => [role, ""]);
  return withCells(day, roles, row, { ...Object.fromEntries(old), window });
}

/**
 * @param {Day} day
 * @param {Roles} roles
 * @param {string} name
 * @param {Point} point
 */
export function withNewRow(day, roles, name, point) {
  const row = day.stops.rows.length;
  return withPosition(withCells(day, roles, row, { name }), roles, row, point);
}

/**
 * Move a depot, or set the first. It becomes a row of the sheet, in place of a depot that was typed.
 * @param {Day} day
 * @param {Roles} roles
 * @param {Pick<Depot, "row"> | undefined} depot
 * @param {string} name One that marks a row as a depot.
 * @param {Point} point
 */
export function withDepot(day, roles, depot, name, point) {
  if (depot && depot.row !== null) return withPosition(day, roles, depot.row, point);
  return withNewRow(withOptions(day, { depot: "" }), roles, name, point);
}

/**
 * @param {Orders} orders
 * @param {(order: number[]) => number[]} change
 * @returns {Orders}
 */
function mapOrders(orders, change) {
  return Object.fromEntries(Object.entries(orders).map(([vehicle, order]) => [vehicle, change(order)]));
}

/**
 * @param {Day} day
 * @param {number} row
 * @returns {Day}
 */
export function withoutRow(day, row) {
  const { rows, lines } = day.stops;
  /** @param {number} other */
  const renumbered = (other) => (other > row ? other - 1 : other);
  return {
    ...day,
    stops: { ...day.stops, rows: rows.toSpliced(row, 1), lines: lines && lines.toSpliced(row, 1) },
    orders:
      day.orders && mapOrders(day.orders, (order) => order.filter((each) => each !== row).map(renumbered)),
    left_out: day.left_out
      .filter((each) => each.row !== row)
      .map((each) => ({ ...each, row: renumbered(each.row) })),
  };
}

/**
 * Where a stop goes: in a vehicle's round, ahead of another stop or else at the end.
 * @typedef {{vehicle: string, ahead_of: number | null}} Place
 */

/**
 * Return the same orders if the stop is there already.
 * @param {Orders} orders
 * @param {number} row
 * @param {Place} place
 * @returns {Orders}
 */
export function withStopAt(orders, row, { vehicle, ahead_of }) {
  if (ahead_of === row) return orders;
  const others = mapOrders(orders, (order) => order.filter((each) => each !== row));
  const order = orderOf(others, vehicle);
  const at = ahead_of !== null && order.includes(ahead_of) ? order.indexOf(ahead_of) : order.length;
  return orderOf(orders, vehicle)[at] === row
    ? orders
    : { ...others, [vehicle]: order.toSpliced(at, 0, row) };
}

/**
 * @param {Orders} orders
 * @param {string} vehicle Any text, even `constructor`.
 */
export function orderOf(orders, vehicle) {
  return Object.hasOwn(orders, vehicle) ? orders[vehicle] : [];
}

/**
 * Vehicles that the form describes are all alike, so a remedy for one changes the form, and with it all.
 * @param {Day} day
 * @param {Reading} reading
 * @param {number} row
 * @param {Remedy} remedy
 * @returns {Day}
 */
export function withRemedy(day, { roles, vehicles }, row, { window, untie, ...ofVehicles }) {
  if (window) day = withWindow(day, roles, row, window);
  if (untie) day = withCells(day, roles, row, { vehicle: "", order: "", tied: "", input_vehicle: "" });
  if (day.fleet) return { ...day, remedies: [...day.remedies, ofVehicles] };
  const { shift, capacity, volume, vehicle, reload_s, more_vehicles } = ofVehicles;
  const changes = Object.entries({
    shift,
    capacity,
    volume,
    vehicle,
    reload: reload_s && reload_s / 60,
    vehicles: more_vehicles && vehicles.length + more_vehicles,
  });
  const given = changes.filter(([, value]) => value).map(([name, value]) => [name, `${value}`]);
  const asCar = vehicle
    ? ["avoid", "height", "width", "length", "weight", "axle_load"].map((name) => [name, ""])
    : [];
  return withOptions(day, Object.fromEntries([...asCar, ...given]));
}
