/** The day on the map: each round in its colour, numbered stops, the depots, and the chosen stop's pin. */

import { toPoint } from "../map/clicks.js";
import { pane } from "../map/panes.js";
import { t } from "../text/catalogue.js";
import { h, icon } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { withDepot, withPosition } from "./day.js";

/** @import { DeskState } from "./desk.js" */
/** @import { Drive } from "./outcome.js" */
/** @import { Route } from "./replies.js" */

const DEPOT_ICON = "M3 20V10l9-6 9 6v10M8 20v-8h8v8M8 16h8";
/** Stops are dots if more than so many are in sight, or if this share of them would be hidden by others. */
const [MOST_NUMBERED, MOST_HIDDEN] = [150, 0.3];
const FEW_HIDDEN = 5;
/** With more rounds than this, their lines have no casing. */
const MOST_CASED = 16;
/** The time that lines may take in one frame. */
const DRAWING_MS = 6;
const [STOP_PX, DEPOT_PX, PIN_PX] = [24, 32, 40];

/**
 * The box round the day's rounds, depots and stops, without those that lie far from every road.
 * @param {DeskState} state
 */
export function dayBounds({ reading, plan, before }) {
  const places = [...(reading?.depots ?? []), ...(reading?.stops.filter(({ fault }) => !fault) ?? [])];
  const corners = places.flatMap(({ position }) => (position ? [L.latLng(position.lat, position.lon)] : []));
  if (corners.length < 2) return null;
  const bounds = L.latLngBounds(corners);
  for (const { round } of [plan, before].flatMap((each) => each?.drives ?? []))
    for (const line of round.lines) bounds.extend(L.latLngBounds(line));
  return bounds;
}

/**
 * @param {L.Map} map
 * @param {HTMLElement} content
 * @param {number} size_px
 * @param {L.MarkerOptions} options
 */
function addMarker(map, content, size_px, options = {}) {
  const picture = L.divIcon({ className: "round-marker", html: content, iconSize: [size_px, size_px] });
  const marker = L.marker([0, 0], { icon: picture, keyboard: false, ...options }).addTo(map);
  marker.getElement()?.setAttribute("data-modes", "rounds");
  marker.getElement()?.setAttribute("aria-hidden", "true");
  return marker;
}

/**
 * The lines of a large day follow the slider over a few frames, so that no frame waits for them all.
 * @param {L.Map} map
 * @param {import("./desk.js").Desk} desk
 */
function addLines(map, desk) {
  const renderer = L.svg({ pane: pane(map, "rounds"), padding: 0.3 });
  /** @type {Map<string, {parts: L.Polyline[], route?: Route, colour?: string}>} */
  const lines = new Map();
  /** @type {Map<string, Drive>} Those that are yet to be drawn, in turn. */
  const waiting = new Map();
  let [frame, classNames] = [0, ["round-line"]];

  /** @param {Drive} drive */
  function draw({ vehicle: { name }, round, route, colour }) {
    const known = lines.get(name);
    const parts =
      known?.parts ?? classNames.map((className) => L.polyline([], { renderer, className }).addTo(map));
    const course = route.shapes.flatMap((shape) => round.lines[shape]);
    for (const part of parts) {
      const element = /** @type {SVGElement} */ (part.setLatLngs(course).getElement());
      if (!known) element.dataset.vehicle = name;
      element.style.setProperty("--own", colour);
    }
    if (!known && parts.length > 1) parts[0].bringToBack();
    lines.set(name, { parts, route, colour });
  }

  function drawSome() {
    cancelAnimationFrame(frame);
    const until_ms = performance.now() + DRAWING_MS;
    for (const [name, drive] of waiting) {
      if (performance.now() > until_ms) return void (frame = requestAnimationFrame(drawSome));
      waiting.delete(name);
      draw(drive);
    }
    map.fire("roundsdrawn");
  }

  desk.watch(["shown"], ({ shown }) => {
    const drives = new Map(shown?.drives.map((drive) => [drive.vehicle.name, drive]));
    classNames = drives.size > MOST_CASED ? ["round-line"] : ["round-casing", "round-line"];
    for (const name of waiting.keys()) if (!drives.has(name)) waiting.delete(name);
    for (const [name, { parts }] of lines) {
      if (drives.has(name) && parts.length === classNames.length) continue;
      parts.forEach((part) => part.remove());
      lines.delete(name);
    }
    for (const [name, drive] of drives) {
      const { route, colour } = lines.get(name) ?? {};
      if (route === drive.route && colour === drive.colour) waiting.delete(name);
      else waiting.set(name, drive);
    }
    drawSome();
  });
}

/**
 * @param {import("./replies.js").Stop} stop
 * @param {DeskState} state
 */
function lookOf({ row, name, position, fault }, { shown, isPartial }) {
  const served = shown?.byRow.get(row);
  if (!served) {
    const [kind, text] = (shown && !isPartial) || fault ? ["left-out", "!"] : ["unplanned", ""];
    return { name, position, kind, text, vehicle: "", colour: null };
  }
  const { drive, visit } = served;
  const kind = visit.late_s ? "late" : "";
  return { name, position, kind, text: `${visit.number}`, vehicle: drive.vehicle.name, colour: drive.colour };
}

/**
 * The stops are plain elements. Margins move each from the middle of one empty grid cell, because a thousand
 * positioned elements or Leaflet markers make every frame slow.
 * @param {L.Map} map
 * @param {import("./desk.js").Desk} desk
 */
function addStops(map, desk) {
  const layer = h("div", { class: "round-stops leaflet-zoom-hide", "aria-hidden": "true" });
  map.getPane(pane(map, "stops"))?.append(layer);
  /** @type {Map<number, {dot: HTMLElement, place: L.LatLng, key: string}>} */
  const dots = new Map();

  /** @type {Map<string, HTMLElement>} A round's stops share a parent, which colours and dims them all at once. */
  const groups = new Map();

  /**
   * @param {string} vehicle
   * @param {string | null} colour
   */
  function groupOf(vehicle, colour) {
    const group = groups.get(vehicle) ?? layer.appendChild(h("div", { "data-vehicle": vehicle }));
    group.style.setProperty("--own", colour);
    groups.set(vehicle, group);
    return group;
  }

  /** @param {{dot: HTMLElement, place: L.LatLng}} shown */
  function put({ dot, place }) {
    const { x, y } = map.latLngToLayerPoint(place);
    dot.style.margin = `${y}px ${-x}px ${-y}px ${x}px`;
  }

  function thinOut() {
    const view = map.getBounds();
    const inSight = [...dots.values()].filter(({ place }) => view.contains(place));
    const cellOf = (/** @type {{place: L.LatLng}} */ { place }) =>
      `${map.project(place).divideBy(STOP_PX).round()}`;
    const isCrowded =
      inSight.length > MOST_NUMBERED ||
      inSight.length - new Set(inSight.map(cellOf)).size > Math.max(MOST_HIDDEN * inSight.length, FEW_HIDDEN);
    map.getContainer().classList.toggle("many-stops", isCrowded);
  }
  map.on("moveend", () => dots.size && thinOut());
  map.on("zoom viewreset", () => dots.forEach(put));

  /**
   * @param {number} row
   * @param {ReturnType<typeof lookOf>} look
   */
  function draw(row, look) {
    const [known, key] = [dots.get(row), JSON.stringify(look)];
    const { position, kind, text, colour, name, vehicle } = look;
    if (known?.key === key || !position) return;
    const dot = groupOf(vehicle, colour).appendChild(known?.dot ?? h("span", { "data-stop": row }));
    Object.assign(dot, { className: `round-stop ${kind}`, textContent: text });
    dot.dataset.name = name;
    const shown = { dot, place: L.latLng(position.lat, position.lon), key };
    dots.set(row, shown);
    put(shown);
  }

  // The slider changes no stop's look, so this does not watch `shown`.
  desk.watch(["reading", "planRounds", "beforeRounds", "showsBefore"], (state) => {
    const gone = new Set(dots.keys());
    for (const stop of state.reading?.stops ?? []) {
      if (stop.position) gone.delete(stop.row);
      draw(stop.row, lookOf(stop, state));
    }
    for (const row of gone) {
      dots.get(row)?.dot.remove();
      dots.delete(row);
    }
    if (dots.size) thinOut();
  });
}

/**
 * The markers that a drag moves: the depots, and the chosen stop's pin.
 * @param {L.Map} map
 * @param {import("./desk.js").Desk} desk
 */
function addPins(map, desk) {
  /** @type {L.Marker[]} */
  let pins = [];
  desk.watch(["reading", "selected"], ({ reading, selected, day }) => {
    pins.forEach((pin) => pin.remove());
    pins = (reading?.depots ?? []).map((depot) => {
      const draggable = depot.row !== null || (!day?.fleet && reading?.depots.length === 1);
      const pin = addMarker(map, h("span", { class: "round-depot" }, icon(DEPOT_ICON)), DEPOT_PX, {
        draggable,
        zIndexOffset: 500,
      });
      const move = () =>
        desk.edit((old, roles) =>
          withDepot(old, roles, depot, t("rounds.depotName"), toPoint(pin.getLatLng())),
        );
      return pin.setLatLng([depot.position.lat, depot.position.lon]).on("dragend", move);
    });
    const { position, row = 0 } = reading?.stops.find((stop) => stop.row === selected) ?? {};
    if (!position) return;
    const pin = addMarker(map, h("span", { class: "round-pin" }, icon(ICONS.pin)), PIN_PX, {
      draggable: true,
      zIndexOffset: 2000,
    });
    const move = () => desk.edit((old, roles) => withPosition(old, roles, row, toPoint(pin.getLatLng())));
    pins.push(pin.setLatLng([position.lat, position.lon]).on("dragend", move));
  });
}

/**
 * @param {L.Map} map
 * @param {import("./desk.js").Desk} desk
 */
export function addLayer(map, desk) {
  addLines(map, desk);
  addStops(map, desk);
  addPins(map, desk);
}
