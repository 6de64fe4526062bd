/** Stage 1: the DT graph on the map, and one junction's dt nodes. */

import { createSpot } from "../map/spot.js";
import { answeredPoints, askDtGraph, follow } from "../overlay/follow.js";
import { nearestHalf, startOf, unpackBytes, unpackNumbers } from "../overlay/halves.js";
import { createOverlay } from "../overlay/layer.js";
import { swatch } from "../overlay/swatch.js";
import { isBudgeted } from "../state/more.js";
import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { createCountLabels } from "./count-labels.js";
import { junctionCard } from "./junction-card.js";
import { SHADE_TOKENS, shadeRoads } from "./shading.js";

/** @import { Point } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */
/** @typedef {{halves: import("../overlay/halves.js").Halves, dt_nodes: Uint32Array, total: number, total_with_turns: number} & ReturnType<typeof shadeRoads>} Graph */

/**
 * @param {Point} source
 * @param {State} state
 * @returns {Promise<Graph>}
 */
async function fetchGraph(source, state) {
  const { halves, total, total_with_turns, ...reply } = await askDtGraph("graph", state, source);
  const dt_nodes = unpackNumbers(reply.dt_nodes);
  return {
    halves,
    total,
    total_with_turns,
    dt_nodes,
    ...shadeRoads(halves.junctions, dt_nodes, unpackBytes(reply.edge_fates)),
  };
}

/**
 * @param {{source: Point, junction: number}} question
 * @param {State} state
 * @returns {Promise<import("./junction-card.js").Arrivals>}
 */
function fetchArrivals({ source, junction }, state) {
  return askDtGraph("junction", state, source, [["junction", `${junction}`]]);
}

/** @param {Graph} graph */
function legend({ steps, kept, dropped, total, total_with_turns }) {
  const ramp = steps.map((least, step) => {
    const most = steps[step + 1] - 1;
    const range = most === least ? `${least}` : most ? `${least}–${most}` : `${least}+`;
    return h("span", {}, swatch(SHADE_TOKENS[step]), range);
  });
  /** @type {(colour: string, name: string, count: number) => HTMLElement} */
  const row = (colour, name, count) =>
    h("li", {}, swatch(colour), h("span", { class: "grow" }, name), h("b", {}, formatCount(count)));
  return [
    row(SHADE_TOKENS[2], t("explain.graph.kept"), kept),
    row("graph-dropped", t("explain.graph.dropped"), dropped),
    h("li", {}, h("span", { class: "grow" }, t("explain.graph.dtNodes")), h("b", {}, formatCount(total))),
    h("li", { class: "ramp" }, ...ramp),
    ...(total_with_turns > total
      ? [h("li", { class: "note" }, t("explain.graph.withTurns", { count: formatCount(total_with_turns) }))]
      : []),
  ];
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./index.js").Lesson} lesson
 * @param {HTMLElement} root
 * @returns {import("../map/clicks.js").ClickHandler}
 */
export function addGraphStage({ store, map, draw }, lesson, root) {
  const paint = createOverlay(map, "graph-roads", SHADE_TOKENS);
  const labelCounts = createCountLabels(map);
  const markSpot = createSpot(map);
  const askGraph = follow(fetchGraph, (graph) => lesson.set({ graph }));
  const askArrivals = follow(fetchArrivals, (arrivals) => lesson.set({ arrivals }));

  function followTrip() {
    const [state, { stage, leg }] = [store.get(), lesson.get()];
    if (stage === 1 && isBudgeted(state.answer)) return askGraph(null, state, "budgeted");
    askGraph(stage === 1 ? (answeredPoints(state)[leg] ?? null) : null, state);
  }

  /** Until a junction is clicked, show the one by the end of the leg. */
  function followJunction() {
    const [state, { graph, leg, clicked }] = [store.get(), lesson.get()];
    const [source, end] = answeredPoints(state).slice(leg);
    const point = clicked ?? end;
    if (typeof graph === "string" || !source || !point) {
      markSpot();
      labelCounts(typeof graph === "string" ? null : graph, null);
      return askArrivals(null, state);
    }
    const half = nearestHalf(graph.halves, point);
    const { lat, lng } = startOf(graph.halves, half);
    markSpot({ lat, lon: lng });
    labelCounts(graph, half);
    askArrivals({ source, junction: graph.halves.junctions[half] }, state);
  }

  function drawGraph() {
    const { graph } = lesson.get();
    const isLacking = typeof graph === "string";
    paint(isLacking ? null : graph);
    find("[role=status]", root).textContent = isLacking ? t(`overlay.${graph}`) : "";
    find(".found", root).hidden = isLacking;
    if (!isLacking) find("ul", root).replaceChildren(...legend(graph));
  }

  function drawJunction() {
    const { arrivals, clicked } = lesson.get();
    const card = typeof arrivals === "string" ? [] : junctionCard(arrivals, Boolean(clicked));
    find(".junction", root).replaceChildren(...card);
  }

  store.watch(["networkInfo"], () => lesson.set({ clicked: null }));
  store.watch(["answer"], followTrip);
  lesson.watch(["stage", "leg"], followTrip);
  store.watch(["answer"], followJunction);
  lesson.watch(["graph", "clicked"], followJunction);
  lesson.watch(["graph"], drawGraph);
  lesson.watch(["arrivals", "clicked"], drawJunction);
  draw([], () => [drawGraph(), drawJunction()]);
  return (point) => typeof lesson.get().graph !== "string" && lesson.set({ clicked: point });
}
