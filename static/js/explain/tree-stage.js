/** Stages 2 and 3: the tree of one leg, with the diagram and the map each pointing things out on the other. */

import { keepsWindows, marginOf, typicalWithin } from "../limit/chance.js";
import { limitFor, limitSeconds } from "../limit/limit.js";
import { isPartial } from "../limit/selection.js";
import { answeredPoints, follow } from "../overlay/follow.js";
import { planParameters, request } from "../server/api.js";
import { isBudgeted } from "../state/more.js";
import { pointRole } from "../state/state.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { find, h, svg } from "../ui/dom.js";
import { drawDiagram } from "./diagram.js";
import { explainLeaf, explainNode } from "./readout.js";
import { createTreeMap } from "./tree-map.js";
import { pickLeaf, readTree, wayToRoot } from "./tree.js";

/** @import { State } from "../state/state.js" */
/** @import { Tree, TreeNode } from "./tree.js" */

/** @type {Record<string, ((node: TreeNode, tree: Tree) => TreeNode | null | undefined) | undefined>} */
const MOVES = {
  ArrowLeft: (node) => node.parent,
  ArrowRight: (node) => node.children[0],
  ArrowUp: (node, tree) => neighbour(node, tree, -1),
  ArrowDown: (node, tree) => neighbour(node, tree, 1),
};

/**
 * The next leaf of the diagram from a leaf, or the next sibling from a fork.
 * @param {TreeNode} node
 * @param {Tree} tree
 * @param {number} step
 */
function neighbour(node, { leaves }, step) {
  const row = node.children.length ? (node.parent?.children ?? []) : leaves;
  return row[row.indexOf(node) + step];
}

/**
 * @param {{points: import("../server/replies.js").Point[], leg: number}} question
 * @param {State} state
 */
async function fetchTree({ points, leg }, state) {
  const reply = await request("page/insight/tree", state, [
    ...planParameters({ ...asAnswered(state), points }),
    ["leg", `${leg}`],
  ]);
  const letters = [leg, leg + 1].map((index) => pointRole(index, points.length).letter);
  return { ...readTree(reply), letters };
}

/**
 * The tree holds typical times, and a limit at a confidence is a tighter limit on those.
 * @param {State} state
 * @returns {State["limit"]}
 */
function typicalLimit({ answer, limit }) {
  const margin = marginOf(answer);
  if (!margin || !answer?.front.length) return limit;
  return { mode: "minutes", time_s: typicalWithin(margin, limitSeconds(answer.front, limit)) };
}

/**
 * Why there is no diagram, as the key of a text.
 * @param {Tree | import("../overlay/follow.js").Lack} tree
 * @param {State} state
 */
function lackOf(tree, { answer }) {
  if (typeof tree !== "string") return "explain.tree.direct";
  return tree === "noTrip" && answer && answer.status !== "ok"
    ? `explain.tree.${answer.status}`
    : `overlay.${tree}`;
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./index.js").Lesson} lesson
 * @param {HTMLElement} root
 * @returns {import("../map/clicks.js").ClickHandler}
 */
export function addTreeStage({ store, map, draw }, lesson, root) {
  const treeMap = createTreeMap(map);
  const [picture, lit] = [svg("g"), svg("g")];
  const diagram = svg("svg", { "aria-hidden": "true" }, picture, lit);
  const frame = find(".tree-diagram", root);
  frame.append(diagram);
  /** @type {{tree: Tree, pick: ReturnType<typeof pickLeaf>, centre: TreeNode} & ReturnType<typeof drawDiagram> | null} */
  let shown = null;

  const ask = follow(fetchTree, (tree) => lesson.set({ tree, pointed: null }));
  function followTrip() {
    const [state, { stage, leg }] = [store.get(), lesson.get()];
    const lack = isBudgeted(state.answer) ? "budgeted" : isPartial(state.answer) ? "partial" : null;
    if (lack) return ask(null, state, lack);
    if (keepsWindows(state.answer)) return ask(null, state, "windows");
    const points = answeredPoints(state);
    const isWanted = stage > 1 && state.answer?.status === "ok" && leg < points.length - 1;
    ask(isWanted ? { points, leg } : null, state);
  }

  function drawTree() {
    const [state, { tree, stage }] = [store.get(), lesson.get()];
    const hasTree = typeof tree !== "string" && tree.nodes.length > 0 && tree.front.length > 0;
    find(".found", root).hidden = !hasTree;
    find("[role=status]", root).textContent = hasTree ? "" : t(lackOf(tree, state));
    shown = null;
    if (hasTree) {
      const pick = pickLeaf(tree, typicalLimit(state));
      const centre = pick.leaf ?? tree.routeLeaves.at(-1) ?? tree.leaves[0];
      const inTime = stage === 3 ? pick.inTime : null;
      shown = {
        tree,
        pick,
        centre,
        ...drawDiagram({ tree, centre, inTime, chosen: pick.leaf, letters: tree.letters }),
      };
      diagram.setAttribute("viewBox", shown.box);
      picture.replaceChildren(...shown.elements);
    }
    drawPointed();
  }

  function drawPointed() {
    const [{ preview }, { pointed, stage }] = [store.get(), lesson.get()];
    treeMap.light(shown && pointed);
    if (!shown) return;
    const { tree, pick, centre } = shown;
    const node = pointed ?? tree.routeLeaves[preview ?? -1] ?? null;
    lit.replaceChildren(...shown.light(node));
    const subject = node ?? centre;
    const isVerdict = stage === 3 && !subject.children.length;
    const lines = isVerdict ? explainLeaf(tree, subject, pick) : explainNode(tree, subject);
    const reason = pick.isTooTight ? "explain.tree.tooTight" : "explain.tree.direct";
    if (isVerdict && store.get().answer?.depart)
      lines.push(h("p", { class: "note" }, t("explain.tree.typical")));
    find(".readout", root).replaceChildren(...lines, pick.leaf ? "" : h("p", { class: "note" }, t(reason)));
  }

  /**
   * Set the limit that picks a leaf.
   * @param {TreeNode | null} node
   */
  function choose(node) {
    const { answer, limit } = store.get();
    const route = node && shown && answer?.front[shown.tree.routeLeaves.indexOf(node)];
    if (answer && route) store.set({ limit: limitFor(answer.front, route, limit.mode) });
  }

  /** @param {MouseEvent} event */
  function point({ clientX, clientY }) {
    const place = new DOMPoint(clientX, clientY).matrixTransform(diagram.getScreenCTM()?.inverse());
    lesson.set({ pointed: shown?.nodeAt(place) ?? null });
  }

  /** @param {L.LatLngExpression} position */
  function pointOnMap(position) {
    lesson.set({ pointed: shown && treeMap.nodeAt(position, wayToRoot(shown.pick.leaf)) });
    return Boolean(lesson.get().pointed);
  }

  frame.onpointermove = point;
  // A tap ends by leaving, and its node should stay marked.
  frame.onpointerleave = ({ pointerType }) => pointerType === "touch" || lesson.set({ pointed: null });
  frame.onblur = () => lesson.set({ pointed: null });
  frame.onclick = (event) => {
    point(event);
    choose(lesson.get().pointed);
  };
  frame.onkeydown = (event) => {
    const [move, node] = [MOVES[event.key], lesson.get().pointed];
    if (event.key === "Enter") choose(node);
    if (!move || !shown) return;
    event.preventDefault();
    lesson.set({ pointed: move(node ?? shown.centre, shown.tree) ?? node ?? shown.centre });
  };
  map.on("mousemove", ({ latlng }) => shown && !store.get().gesture && pointOnMap(latlng));
  map.on("mouseout", () => lesson.set({ pointed: null }));

  store.watch(["answer"], followTrip);
  lesson.watch(["stage", "leg"], followTrip);
  lesson.watch(["tree"], ({ tree }) => treeMap.show(typeof tree === "string" ? null : tree));
  lesson.watch(["tree", "stage"], drawTree);
  draw(["limit", "answer"], drawTree);
  lesson.watch(["pointed"], drawPointed);
  store.watch(["preview"], drawPointed);
  return ({ lat, lon }) => pointOnMap([lat, lon]);
}
