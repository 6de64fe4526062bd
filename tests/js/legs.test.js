import assert from "node:assert/strict";
import test from "node:test";

import { nearestLeg } from "../../static/js/state/legs.js";

test("a point belongs to the leg that passes nearest, even between two far-apart vertices", () => {
  // East along the equator in two shapes, north to a second via point, and back west just above the first leg.
  const corners = [0, 0, 0, 1, 0, 2, 0.1, 2, 0.1, 0];
  const vertex = (index) => corners.slice(2 * index, 2 * index + 2);
  const lines = [0, 1, 2, 3].map((index) => [vertex(index), vertex(index + 1)]);
  const waypoints = [0, 2, 3, 4].map(vertex).map(([road_lat, road_lon]) => ({ road_lat, road_lon }));
  const legAt = (lat, lon) => nearestLeg({ lines, waypoints }, { shapes: [0, 1, 2, 3] }, { lat, lon });
  assert.deepEqual([legAt(0.01, 1.5), legAt(0.05, 2.01), legAt(0.09, 1)], [0, 1, 2]);
});
