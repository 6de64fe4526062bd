/** The edited roads and the selection on the map. Both are fetched for the part of the map in view. */

import { pane } from "../map/panes.js";
import { onNewColours } from "../map/scheme.js";
import { request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { decodePolyline } from "../server/polyline.js";
import { token } from "../ui/dom.js";

/** @import { EditorState } from "./editor.js" */

const VIEW_PADDING = 0.3;
/** With more lines than this, broad strokes would cover the map. */
const CROWDED_LINES = 300;

/**
 * From the bottom up. A halo is wider than the route, so that a jam on the route shows.
 * @type {Record<string, (L.PolylineOptions & {colour: string, crowded: number})[]>}
 */
const STROKES = {
  selection: [{ colour: "edit-selection", weight: 20, crowded: 6, opacity: 0.6 }],
  faster: [
    { colour: "edit-faster", weight: 16, crowded: 0, opacity: 0.3 },
    { colour: "edit-faster", weight: 4, crowded: 1.5, dashArray: "6 3", lineCap: "butt" },
  ],
  slower: [
    { colour: "edit-slower", weight: 16, crowded: 0, opacity: 0.3 },
    { colour: "edit-slower", weight: 3, crowded: 1.5 },
  ],
  halfClosed: [{ colour: "ink", weight: 16, crowded: 2, dashArray: "2.5 5", lineCap: "butt" }],
  closed: [
    { colour: "ink", weight: 9, crowded: 2 },
    { colour: "surface", weight: 3.5, crowded: 0, dashArray: "5 5", lineCap: "butt" },
  ],
};

/**
 * @param {L.Map} map
 * @param {import("./editor.js").Editor} editor
 */
export function addLayers(map, editor) {
  // A closure is often one short stretch, which the routes would hide.
  const [under, over] = [pane(map, "edits"), pane(map, "closures")].map((name) =>
    L.canvas({ pane: name, padding: VIEW_PADDING }),
  );
  const painters = Object.fromEntries(
    Object.keys(STROKES).map((kind) => [kind, painter(map, kind === "closed" ? over : under, kind)]),
  );

  /**
   * Ask again whenever the view or one of `keys` changes, and draw the reply, or null for nothing.
   * @param {(keyof EditorState)[]} keys
   * @param {(state: EditorState, view: string[][]) => (() => Promise<any>) | null} question
   * @param {(reply: any) => void} show
   */
  function follow(keys, question, show) {
    const requests = latestOnly((/** @type {() => Promise<any>} */ send) => send(), {
      onReply: (reply, { current }) => current && show(reply),
      onProblem: (problem) => problem.retry_ms === null && editor.set({ problem }),
    });
    function refresh() {
      const state = editor.get();
      const send = state.scope && question(state, viewParameters(map));
      if (send) return requests.ask(send);
      requests.cancel();
      show(null);
    }
    editor.watch(["scope", ...keys], refresh);
    map.on("moveend", refresh);
  }

  follow(
    [],
    ({ scope }, view) => (scope?.scenario ? () => request("page/edited-roads", scope, view) : null),
    (reply) =>
      ["faster", "slower", "halfClosed", "closed"].forEach((kind) => painters[kind](reply?.[kind] ?? [])),
  );
  follow(
    ["selectors"],
    ({ scope, selectors }, view) =>
      scope && selectors && (() => request("page/selection", scope, view, { json: { selectors } })),
    (reply) => {
      painters.selection(reply?.lines ?? [], editor.get().tool === "area");
      editor.set({ selected: reply });
    },
  );
}

/**
 * @param {L.Map} map
 * @param {L.Renderer} renderer
 * @param {string} kind
 * @returns {(encoded: string[], isDense?: boolean) => void}
 */
function painter(map, renderer, kind) {
  const lines = STROKES[kind].map((stroke) =>
    L.polyline([], { ...stroke, color: token(stroke.colour), renderer, interactive: false }),
  );
  onNewColours(() =>
    lines.forEach((line, index) => line.setStyle({ color: token(STROKES[kind][index].colour) })),
  );
  // Lines join the map only when there is something to draw, so that a visit with no edits makes no canvas.
  return (encoded, isDense = false) => {
    if (!encoded.length && !map.hasLayer(lines[0])) return;
    const decoded = encoded.map(decodePolyline);
    STROKES[kind].forEach((stroke, index) => {
      const weight = isDense || encoded.length > CROWDED_LINES ? stroke.crowded : stroke.weight;
      lines[index].setStyle({ weight }).setLatLngs(weight ? decoded : []);
      if (encoded.length) lines[index].addTo(map);
      else lines[index].remove();
    });
    map.getContainer().dataset[kind] = `${encoded.length}`;
  };
}

/** @param {L.Map} map */
function viewParameters(map) {
  const view = map.getBounds().pad(VIEW_PADDING);
  const sides = {
    west: view.getWest(),
    south: view.getSouth(),
    east: view.getEast(),
    north: view.getNorth(),
  };
  return Object.entries(sides).map(([side, degrees]) => [side, degrees.toFixed(5)]);
}
