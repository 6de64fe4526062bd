/** The chosen route, the one being previewed, and the faint alternatives. */

import { chosenIndex, fastestOf } from "../limit/limit.js";
import { routeLine } from "../server/polyline.js";
import { crossings } from "./ferries.js";
import { pane } from "./panes.js";

/** @import { Answer, NetworkInfo, Route } from "../server/replies.js" */

/**
 * A line on a casing, dashed where it takes a ferry. The stylesheet gives each part its look.
 * @param {L.Map} map
 * @param {L.Renderer} renderer
 * @param {string} name
 */
function casedLine(map, renderer, name) {
  const [casing, stroke, dashes] = [`${name}-casing`, name, `${name}-ferry`].map((className) =>
    L.polyline([], { renderer, className, interactive: false }).addTo(map),
  );
  /** @type {Route | undefined} */
  let shown;
  /**
   * @param {Route | undefined} route
   * @param {Answer["lines"]} lines
   * @param {NetworkInfo | null} networkInfo
   */
  return (route, lines, networkInfo) => {
    if (route === shown) return;
    shown = route;
    const line = route ? routeLine(route, lines) : [];
    for (const part of [casing, stroke]) part.setLatLngs(line);
    dashes.setLatLngs(networkInfo ? crossings(line, networkInfo.ferry_hops) : []);
  };
}

/** @param {L.Map} map */
export function createRouteLayer(map) {
  // Routes share their shapes, so all alternatives together are a single stroke.
  const alternatives = L.polyline([], {
    renderer: L.svg({ pane: pane(map, "alternatives"), padding: 0.3 }),
    className: "route-alternatives",
    weight: 2.5,
    interactive: false,
  }).addTo(map);
  const renderer = L.svg({ pane: pane(map, "route"), padding: 0.3 });
  const [drawPreview, drawFastest, drawChosen] = ["route-preview", "route-too-slow", "route-chosen"].map(
    (name) => casedLine(map, renderer, name),
  );
  /** @type {unknown} */
  let shownAnswer = null;

  /** @param {{answer: Pick<Answer, "front" | "lines" | "late"> | null, limit: import("../limit/limit.js").Limit, preview: number | null, networkInfo: NetworkInfo | null}} view */
  return ({ answer, limit, preview, networkInfo }) => {
    const { front, lines } = answer ?? { front: [], lines: [] };
    if (answer !== shownAnswer) alternatives.setLatLngs(lines);
    shownAnswer = answer;
    const index = front.length ? chosenIndex(front, limit) : null;
    drawChosen(index === null ? undefined : front[index], lines, networkInfo);
    const quickest = answer?.late ?? { front, lines };
    drawFastest(index === null ? fastestOf(quickest.front) : undefined, quickest.lines, networkInfo);
    drawPreview(preview === null || preview === index ? undefined : front[preview], lines, networkInfo);
  };
}
