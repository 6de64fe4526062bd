/** The labels over the page's own map. They are placed anew whenever the map or the route comes to rest. */

import { chosenIndex } from "../../limit/limit.js";
import { routeLine } from "../../server/polyline.js";
import { modeOf } from "../../state/mode.js";
import { svg } from "../../ui/dom.js";
import { TILE_PX } from "../drawing.js";
import { pane } from "../panes.js";
import { letter, measurer } from "./lettering.js";
import { placeLabels } from "./placing.js";
import { STYLES } from "./styles.js";

/** @import { Drawing } from "../drawing.js" */
/** @import { Box, Spot } from "./geometry.js" */
/** @import { PageStore, State } from "../../state/state.js" */

/** Labels are placed this far beyond the screen, for a pan to bring in. */
const MARGIN_PX = 160;
const REST_MS = 150;

/**
 * @param {PageStore} store
 * @param {L.Map} map
 */
export function createLabels(store, map) {
  const sheet = svg("svg", { class: "map-labels", "aria-hidden": "true" });
  const overlay = L.svgOverlay(sheet, L.latLngBounds([0, 0], [0, 0]), { pane: pane(map, "labels") });
  const measure = measurer(getComputedStyle(map.getContainer()).fontFamily);
  /** @type {Drawing | null} */
  let drawing = null;
  let [isMoving, timer] = [false, 0];

  function draw() {
    clearTimeout(timer);
    if (!drawing || !map.hasLayer(drawing.layer) || isMoving) return;
    const [state, zoom, margin] = [store.get(), map.getZoom(), L.point(MARGIN_PX, MARGIN_PX)];
    const corner = map.getPixelBounds().getTopLeft().subtract(margin);
    const size = map.getSize().add(margin.multiplyBy(2));
    /** @type {(lat: number, lon: number) => Spot} */
    const spotOf = (lat, lon) => {
      const { x, y } = map.project([lat, lon]).subtract(corner);
      return [x, y];
    };
    const labels = placeLabels(featuresOf(drawing, zoom, corner, size, state.language), {
      size: [size.x, size.y],
      screen: [MARGIN_PX, MARGIN_PX, size.x - MARGIN_PX, size.y - MARGIN_PX],
      zoom: Math.round(zoom),
      // The page's type grows with a projector's height.
      scale: Math.max(1, parseFloat(getComputedStyle(document.documentElement).fontSize) / 16),
      route: (modeOf(state) === "trip" ? shownRoute(state) : []).map((point) => spotOf(...point)),
      rounds: (modeOf(state) === "rounds" ? drawnRounds(map) : []).map((line) =>
        line.map(({ lat, lng }) => spotOf(lat, lng)),
      ),
      pins: state.points.map(({ lat, lon }) => pinBox(spotOf(lat, lon))),
      measure,
    });
    sheet.setAttribute("viewBox", `0 0 ${size.x} ${size.y}`);
    sheet.replaceChildren(...labels.map(letter));
    overlay.setBounds(L.latLngBounds(map.unproject(corner), map.unproject(corner.add(size)))).addTo(map);
  }

  function drawSoon() {
    clearTimeout(timer);
    timer = setTimeout(draw, REST_MS);
  }

  map.on("movestart", () => (isMoving = true));
  map.on("moveend", () => {
    isMoving = false;
    draw();
  });
  map.on("roundsdrawn", drawSoon);
  store.watch(["answer", "limit", "points", "language", "drawer", "options"], drawSoon);
  return {
    /** @param {Drawing} next */
    follow(next) {
      drawing = next;
      next.layer.on({ load: draw, remove: () => overlay.remove() });
    },
  };
}

/**
 * What the tiles of this zoom offer, in pixels from `corner`.
 * @param {Drawing} drawing
 * @param {number} zoom
 * @param {L.Point} corner
 * @param {L.Point} size
 * @param {State["language"]} language
 * @returns {import("./placing.js").Feature[]}
 */
function featuresOf({ held }, zoom, corner, size, language) {
  return [...held.values()].flatMap(({ coords, tile }) => {
    const side = TILE_PX * 2 ** (zoom - coords.z);
    const [left, top, unit] = [coords.x * side - corner.x, coords.y * side - corner.y, side / tile.extent];
    const isNear = left < size.x && top < size.y && left + side > 0 && top + side > 0;
    if (coords.z !== Math.round(zoom) || !isNear) return [];
    /** @type {Box} */
    const home = [left, top, left + side, top + side];
    return tile.shapes.flatMap(({ kind, parts, rank = 0, ...names }) =>
      (kind in STYLES ? parts : []).map((points) => {
        /** @type {Spot[]} */
        const spots = [];
        for (let at = 0; at < points.length; at += 2)
          spots.push([left + points[at] * unit, top + points[at + 1] * unit]);
        return { kind, rank, text: names[language] ?? names.name ?? "", spots, home };
      }),
    );
  });
}

/**
 * The chosen route, or the fastest when none is in time.
 * @param {State} state
 */
function shownRoute({ answer, limit, drawer }) {
  if (!answer?.front.length || drawer === "fleet") return [];
  return routeLine(answer.front[chosenIndex(answer.front, limit) ?? answer.front.length - 1], answer.lines);
}

/**
 * The lines of the rounds that have a casing. A large day's have none, and would leave no room for labels.
 * @param {L.Map} map
 */
function drawnRounds(map) {
  /** @type {L.LatLng[][]} */
  const lines = [];
  map.eachLayer((line) => {
    if (line instanceof L.Polyline && line.options.className === "round-casing")
      lines.push(/** @type {L.LatLng[]} */ (line.getLatLngs()));
  });
  return lines;
}

/** @type {(tip: Spot) => Box} */
const pinBox = ([x, y]) => [x - 16, y - 46, x + 16, y];
