/** The chosen route, the one being previewed, and the faint alternatives. */

import { chosenIndex, fastestOf } from "../limit/limit.js";
import { routeLine } from "../server/polyline.js";
import { token } from "../ui/dom.js";
import { pane } from "./panes.js";

/** @import { Answer, Route } from "../server/replies.js" */

/**
 * A line on a white casing; the stylesheet gives both their look.
 * @param {L.Map} map
 * @param {L.Renderer} renderer
 * @param {string} name
 */
function casedLine(map, renderer, name) {
  const parts = [`${name}-casing`, name].map((className) =>
    L.polyline([], { renderer, className, interactive: false }).addTo(map),
  );
  /** @type {Route | undefined} */
  let shown;
  /**
   * @param {Route | undefined} route
   * @param {Answer["lines"]} lines
   */
  return (route, lines) => {
    if (route === shown) return;
    shown = route;
    const line = route ? routeLine(route, lines) : [];
    for (const part of parts) part.setLatLngs(line);
  };
}

/** @param {L.Map} map */
export function createRouteLayer(map) {
  // Routes share their shapes, so all alternatives together are a single stroke.
  const alternatives = L.polyline([], {
    renderer: L.svg({ pane: pane(map, "alternatives"), padding: 0.3 }),
    color: token("alternative"),
    weight: 2.5,
    interactive: false,
  }).addTo(map);
  const renderer = L.svg({ pane: pane(map, "route"), padding: 0.3 });
  const [drawPreview, drawFastest, drawChosen] = ["route-preview", "route-too-slow", "route-chosen"].map(
    (name) => casedLine(map, renderer, name),
  );
  /** @type {unknown} */
  let shownAnswer = null;

  /** @param {{answer: Pick<Answer, "front" | "lines"> | null, limit: import("../limit/limit.js").Limit, preview: number | null}} view */
  return ({ answer, limit, preview }) => {
    const { front, lines } = answer ?? { front: [], lines: [] };
    if (answer !== shownAnswer) alternatives.setLatLngs(lines);
    shownAnswer = answer;
    const index = front.length ? chosenIndex(front, limit) : null;
    drawChosen(index === null ? undefined : front[index], lines);
    drawFastest(index === null ? fastestOf(front) : undefined, lines);
    drawPreview(preview === null || preview === index ? undefined : front[preview], lines);
  };
}
