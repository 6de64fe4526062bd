/** The variant DT tree on the map: its forks, and the roads of the node that is pointed at. */

import { pane } from "../map/panes.js";
import { createSpot } from "../map/spot.js";
import { wayToRoot } from "./tree.js";

/** @import { Tree, TreeNode } from "./tree.js" */

const NEAR_PX = 12;

/** @param {L.Map} map */
export function createTreeMap(map) {
  const renderer = L.svg({ pane: pane(map, "highlight") });
  const look = { renderer, interactive: false };
  const forks = L.layerGroup().addTo(map);
  const [onward, own] = ["tree-onward", "tree-branch"].map((className) =>
    L.polyline([], { ...look, className }),
  );
  const markSpot = createSpot(map);
  /** @type {TreeNode[]} */
  let nodes = [];
  /** @type {{zoom: number, lines: L.Point[][]} | null} */
  let projected = null;

  /** @param {Tree | null} tree */
  function show(tree) {
    [nodes, projected] = [tree?.nodes ?? [], null];
    forks.clearLayers();
    for (const { line } of nodes.filter((node) => node.parent && node.children.length)) {
      forks.addLayer(L.circleMarker(line[0], { ...look, className: "tree-fork", radius: 3.5 }));
    }
  }

  /** @param {TreeNode | null} node */
  function light(node) {
    markSpot();
    if (!node) return [onward, own].forEach((line) => line.remove());
    onward.setLatLngs(wayToRoot(node.parent).map(({ line }) => line)).addTo(map);
    own.setLatLngs(node.line).addTo(map);
    markSpot({ lat: node.line[0][0], lon: node.line[0][1] });
  }

  /**
   * The fork at a point, or else a branch that passes it. Many may share a road: `favourites` go first.
   * @param {L.LatLngExpression} point
   * @param {TreeNode[]} favourites
   */
  function nodeAt(point, favourites) {
    const zoom = map.getZoom();
    if (projected?.zoom !== zoom) {
      projected = { zoom, lines: nodes.map(({ line }) => line.map((each) => map.project(each, zoom))) };
    }
    const pixel = map.project(point, zoom);
    const gaps = projected.lines.map((line, index) => {
      const node = nodes[index];
      const toFork = node.children.length ? line[0].distanceTo(pixel) : Infinity;
      if (toFork < NEAR_PX / 2) return toFork - NEAR_PX;
      const least = line.reduce(
        (gap, end, at) => Math.min(gap, L.LineUtil.pointToSegmentDistance(pixel, line[at - 1] ?? end, end)),
        Infinity,
      );
      return least - Number(favourites.includes(node));
    });
    const least = Math.min(...gaps);
    return least < NEAR_PX ? nodes[gaps.indexOf(least)] : null;
  }

  return { show, light, nodeAt };
}
