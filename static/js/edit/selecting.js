/** From clicks on the map to the selectors of the next edit. */

import { pane } from "../map/panes.js";
import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { selectorsOf, waysOf } from "./carriageways.js";
import { fetchRoad, toLatLngs } from "./hover.js";

/** @import { Columns, Positions, Road } from "./replies.js" */

/**
 * The last road clicked, which is null after a miss, with one of its `waysOf` or all; or the corners of an area so far.
 * @typedef {{road?: Road | null, way?: number | null, corners?: Positions}} Picked
 */

const AREA_CORNERS = 3;

/** @type {Record<string, (picked: Picked) => Columns[] | null>} */
const SELECTORS_BY_TOOL = {
  stretch: ({ road, way }) => (road ? selectorsOf(road, way) : null),
  name: ({ road }) => (road?.name ? [{ name: road.name }] : null),
  highway: ({ road }) => (road ? [{ highway: road.highway }] : null),
  area: ({ corners = [] }) => (corners.length >= AREA_CORNERS ? [{ area: corners }] : null),
};

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addSelecting(app, editor, drawer) {
  app.takeMapClicks("edit", (point) => {
    editor.attempt(async () => {
      const { tool, picked } = editor.get();
      /** @type {Positions} */
      const corners = [...(picked?.corners ?? []), [point.lon, point.lat]];
      editor.set({
        tab: "roads",
        picked: tool === "area" ? { corners } : { road: await fetchRoad(app, point) },
      });
    });
  });
  // Escape drops the selection first, and only then closes the drawer.
  document.addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape" || !editor.get().picked) return;
      event.preventDefault();
      editor.set({ picked: null });
    },
    { capture: true },
  );

  editor.watch(
    ["isOpen", "tab"],
    ({ isOpen, tab }) => (isOpen && tab === "roads") || editor.set({ picked: null }),
  );
  editor.watch(["tool"], ({ tool, picked }) => {
    if ((tool === "area") !== Boolean(picked?.corners)) editor.set({ picked: null });
  });
  editor.watch(["tool", "picked"], ({ tool, picked }) =>
    editor.set({ selectors: picked && SELECTORS_BY_TOOL[tool](picked), selected: null }),
  );
  const hint = find("#edit-hint", drawer);
  editor.draw(["tool", "picked", "selectors"], ({ tool, picked, selectors }) => {
    const failure = picked?.road === null ? "missed" : picked?.road && "unnamed";
    hint.textContent = selectors ? "" : t(`edit.hint.${failure || tool}`);
  });
  addSketch(app.map, editor);
}

/**
 * The outline of the area being drawn, and an arrow on a stretch that is one-way, or picked in one direction.
 * @param {L.Map} map
 * @param {import("./editor.js").Editor} editor
 */
function addSketch(map, editor) {
  const style = { renderer: L.svg({ pane: pane(map, "editing") }), interactive: false };
  const sketch = L.layerGroup().addTo(map);

  /** @param {L.LatLng[]} line */
  function arrowHead(line) {
    const [from, tip] = line.slice(-2).map((position) => map.project(position));
    const angle = Math.atan2(from.y - tip.y, from.x - tip.x);
    const barb = (/** @type {number} */ turn) =>
      tip.add([14 * Math.cos(angle + turn), 14 * Math.sin(angle + turn)]);
    return [barb(0.6), tip, barb(-0.6)].map((pixel) => map.unproject(pixel));
  }

  function draw() {
    const { picked, tool } = editor.get();
    sketch.clearLayers();
    if (picked?.corners) {
      const corners = toLatLngs(picked.corners);
      sketch.addLayer(L.polygon(corners, { ...style, className: "edit-area" }));
      for (const corner of corners)
        sketch.addLayer(L.circleMarker(corner, { ...style, radius: 4, className: "edit-corner" }));
    } else if (picked?.road && tool === "stretch") {
      const ways = waysOf(picked.road);
      const way = ways.length > 1 ? ways[picked.way ?? -1] : ways[0];
      if (!way) return;
      const line = toLatLngs(way.direction === "forward" ? way.stretch : way.stretch.toReversed());
      sketch.addLayer(L.polyline([line, arrowHead(line)], { ...style, className: "edit-arrow" }));
    }
  }
  editor.watch(["picked", "tool"], draw);
  map.on("zoomend", draw);
}
