import assert from "node:assert/strict";
import test from "node:test";

import { behindOf, less, valuesOf, write } from "../../static/js/explain/figures.js";
import { nextRun, partsOf } from "../../static/js/explain/runs.js";
import { shadeRoads } from "../../static/js/explain/shading.js";
import { layOut, LEGIBLE_ROW, pickLeaf, readTree } from "../../static/js/explain/tree.js";
import { rasterize } from "../../static/js/overlay/raster.js";
import { bandsAt, reachSeconds, sharesWithin, sortByBand } from "../../static/js/reach/bands.js";
import { formatBand } from "../../static/js/reach/legend.js";
import { addTexts } from "../../static/js/text/catalogue.js";
import { texts } from "../../static/js/text/texts.js";

addTexts(texts);
const minutes = (time_s) => ({ mode: "minutes", time_s });

test("the bands of Reach add up as they are shown", () => {
  const shares = [0, 0.916, 0.932, 0.938, 0.941, 0.974, 1];
  const bands = shares.slice(1).map((share, band) => formatBand(shares[band], share));
  assert.deepEqual(bands, ["92%", "1%", "1%", "<1%", "3%", "3%"]);
});

test("a limit is inclusive, and no limit reaches a junction that no way leads to", () => {
  const band_time_cs = Uint32Array.of(400, 300, 200, 29, ...Array(4).fill(2 ** 32 - 1));
  const halves = { junctions: [0, 1, 0, 0] };
  const reach = { halves, band_time_cs, closed_stretches: [1], sorted_cs: sortByBand(band_time_cs) };
  const bands = [0.28, 0.29, 2, 3.99, 4].map((limit_s) => bandsAt(reach, limit_s)[0]);
  assert.deepEqual(bands, [4, 3, 2, 1, 0]);
  assert.deepEqual([...bandsAt(reach, 1e12)], [0, 4, 4, 4]);
  assert.deepEqual(sharesWithin(reach, 2), [0, 0, 0.5, 0.5]);
  assert.equal(reachSeconds(reach, { answer: { front: [] }, limit: { mode: "percent", percent: 10 } }), 60);
});

test("the raster covers the pixels near a line, also one that runs far out of the frame", () => {
  for (const line of [
    [5, 10, 35, 10],
    [12, 2, 12, 30],
    [0, 0, 9000, 7000],
    [30, 3, 4, 25],
    [9, 9, 9, 9],
  ]) {
    const halves = { first: [0, 2], points: line, ranks: [0] };
    const { pixels, alphas } = rasterize(halves, { width: 40, height: 32, scale: 1, left: 3, top: 1 }, [3]);
    const [x0, y0, x1, y1] = line;
    for (let pixel = 0; pixel < 40 * 32; pixel++) {
      const [x, y, dx, dy] = [(pixel % 40) + 3.5 - x0, Math.floor(pixel / 40) + 1.5 - y0, x1 - x0, y1 - y0];
      const share = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      const cover = Math.max(0, Math.min(1, 2 - Math.hypot(x - share * dx, y - share * dy)));
      assert.ok(Math.abs((alphas[pixels.indexOf(pixel)] ?? 0) - 255 * cover) < 1.5, `${line} at ${pixel}`);
    }
  }
});

test("a road shows as dropped only if neither direction is kept", () => {
  const fates = Uint8Array.of(2, 1, 1, 0, 0, 0);
  const { shades, kept, dropped } = shadeRoads([0, 1, 0, 1, 0, 1], Uint32Array.of(1, 90), fates);
  assert.deepEqual([[...shades], kept, dropped], [[0, 4, 5, 5, 6, 6], 1, 2]);
});

/** Each fork sheds one leaf, which is 100.4 m longer and 10.3 s quicker than the one before. */
function comb(count, others_s = 0) {
  const front = Array.from({ length: count }, (_, n) => ({
    distance_m: 9004 + 100.4 * n,
    time_s: (200010 - 1030 * n) / 100 + others_s,
  }));
  const nodes = [{ parent: null, sd_m: 9004, st_s: 2000.1, shape: "" }];
  const route_leaves = front.map((_, n) => {
    const parent = nodes.length - 1;
    nodes.push({ parent, sd_m: -100.4 * n, st_s: 10.3 * n, shape: "" });
    const leaf = nodes.length - 1;
    if (n < count - 1) nodes.push({ parent, sd_m: 9000 - n, st_s: 2000 - n, shape: "" });
    return leaf;
  });
  return readTree({ nodes, route_leaves, front, others_s });
}

test("with 5 leaves every row is legible, and with 80 those round the chosen one are", () => {
  for (const [count, legible] of [
    [5, 5],
    [80, 5],
  ]) {
    const tree = comb(count);
    for (const centre of tree.leaves) {
      const { at, height } = layOut(tree, centre, 200);
      assert.equal(tree.leaves.filter((leaf) => at(leaf).band >= LEGIBLE_ROW).length, legible);
      assert.ok(at(centre).band >= LEGIBLE_ROW && height < 271);
      assert.ok(tree.leaves.every((leaf) => Math.abs(at(leaf).x - 200) < 1e-9));
      assert.ok(tree.nodes.slice(1).every((node) => at(node).x > at(node.parent).x));
    }
  }
});

test("a leaf is in time if it leaves room for the other legs", () => {
  const tree = comb(5, 600);
  const states = (time_s) => {
    const { leaf, inTime } = pickLeaf(tree, minutes(time_s));
    return tree.leaves.map((each) => (each === leaf ? "*" : inTime.has(each) ? "+" : "-")).join("");
  };
  assert.deepEqual([2579.5, 2579.49, 100].map(states), ["--*++", "---*+", "-----"]);
});

test("Sd and St are written so that the root less a leaf is the route as shown", () => {
  const { nodes, leaves } = comb(5);
  assert.deepEqual(write(valuesOf(nodes[0], leaves[0])), ["0.00", "0:00"]);
  assert.deepEqual(write(valuesOf(nodes[0], leaves[2])), ["−0.20", "0:21"]);
  for (const leaf of leaves) {
    assert.deepEqual(less(valuesOf(nodes[0], nodes[0]), valuesOf(nodes[0], leaf)), behindOf(leaf));
  }
});

test("a new departure runs the stages again, and a new confidence only the last", () => {
  const stages = { dt_graph_state: "ready", dt_graph_cached: false };
  const moment = (depart, confidence) => ({
    limit: minutes(60),
    answer: { status: "ok", waypoints: [{ road_lat: 1 }, { road_lat: 2 }], stages, depart, confidence },
  });
  const [early, late, surer] = [moment("07:00", 90), moment("08:00", 90), moment("08:00", 99)];
  const run = nextRun(nextRun(null, { answer: null }, early), early, late);
  assert.equal(run.action, "time");
  assert.deepEqual(partsOf(nextRun(run, late, surer), surer.answer), ["kept", "kept", "ran"]);
});

test("letting go of a marker is no action, and a graph built behind the answer counts when it is done", () => {
  const moment = (stages) => ({
    scenario: null,
    limit: minutes(60),
    answer: { status: "ok", waypoints: [{ road_lat: 1 }, { road_lat: 2 }], stages },
  });
  const [building, built, cached] = [
    moment({ dt_graph_state: "building", dt_graph_cached: false }),
    moment({ dt_graph_state: "ready", dt_graph_cached: false }),
    moment({ dt_graph_state: "ready", dt_graph_cached: true }),
  ];
  const first = nextRun(null, { answer: null }, building);
  assert.deepEqual(partsOf(first, building.answer), ["building", "ran", "ran"]);
  const last = nextRun(nextRun(first, building, built), built, cached);
  assert.deepEqual([partsOf(last, cached.answer), last.wasSearched], [["ran", "ran", "ran"], true]);
});
