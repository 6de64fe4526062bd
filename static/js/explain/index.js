/** How it works: the three stages on the user's own trip. It asks the server only while it is open. */

import { createSlider } from "../panel/slider.js";
import { pointRole } from "../state/state.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { addGraphStage } from "./graph-stage.js";
import { addTabs } from "./tabs.js";
import { addTreeStage } from "./tree-stage.js";

/** @import { Lack } from "../overlay/follow.js" */

/**
 * @typedef {object} LessonState
 * @property {number} stage The one on show, or 0 while the drawer is closed.
 * @property {number} leg
 * @property {import("./graph-stage.js").Graph | Lack} graph
 * @property {import("../server/replies.js").Point | null} clicked Where a junction was asked for.
 * @property {import("./junction-card.js").Arrivals | Lack} arrivals
 * @property {(import("./tree.js").Tree & {letters: string[]}) | Lack} tree
 * @property {import("./tree.js").TreeNode | null} pointed
 */
/** @typedef {import("../state/store.js").Store<LessonState>} Lesson What no other feature needs to see. */

export { texts } from "./texts.js";
export const icon = "M3 12h5m13-7H11a3 3 0 0 0-3 3v5a3 3 0 0 0 3 3h3m7-4h-4a3 3 0 0 0-3 3v2a3 3 0 0 0 3 3h4";

/** @type {LessonState} */
const CLOSED = {
  stage: 0,
  leg: 0,
  graph: "noTrip",
  clicked: null,
  arrivals: "noTrip",
  tree: "noTrip",
  pointed: null,
};

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const { store, camera } = app;
  const lesson = createStore(CLOSED);
  const [tabs, graphPart, treePart] = [".stage-tabs", ".graph-stage", ".tree-stage"].map((at) =>
    find(at, drawer),
  );
  const checkedStage = () => Number(find(":checked", tabs).getAttribute("value"));
  tabs.onchange = () => lesson.set({ stage: checkedStage(), pointed: null });
  store.watch(["drawer"], (state) => {
    lesson.set({ stage: state.drawer === "explain" ? checkedStage() : 0 });
    if (state.drawer === "explain") camera.revealTrip();
  });

  function introduce() {
    const stage = checkedStage();
    [graphPart.hidden, treePart.hidden] = [stage !== 1, stage === 1];
    find(".lesson h3", drawer).textContent = t(`explain.stage${stage}.gist`);
    find(".lesson p", drawer).textContent = t(`explain.stage${stage}.text`);
  }
  lesson.watch(["stage"], introduce);
  app.draw([], introduce);

  addTabs(app, drawer);
  addLegChoice(app, lesson, find(".legs", drawer));
  addSlider(app, lesson, find(".own-slider", drawer));
  const clickGraph = addGraphStage(app, lesson, graphPart);
  const clickTree = addTreeStage(app, lesson, treePart);
  app.takeMapClicks("explain", (point) => (lesson.get().stage === 1 ? clickGraph : clickTree)(point));
}

/**
 * @param {import("../app.js").App} app
 * @param {Lesson} lesson
 * @param {HTMLElement} root
 */
function addLegChoice({ store }, lesson, root) {
  const choices = find(".segmented", root);
  store.watch(["answer"], ({ answer }) => {
    const count = Math.max(1, (answer?.waypoints.length ?? 0) - 1);
    if (count === choices.childElementCount) return;
    const labels = Array.from({ length: count }, (_, leg) => {
      const name = [leg, leg + 1].map((index) => pointRole(index, count + 1).letter).join(" → ");
      const onchange = () => lesson.set({ leg, clicked: null });
      const input = h("input", { type: "radio", name: "leg", checked: leg === 0, onchange });
      return h("label", {}, input, h("span", {}, name));
    });
    choices.replaceChildren(...labels);
    root.hidden = count === 1;
    lesson.set({ leg: 0 });
  });
}

/**
 * On a phone the drawer covers the panel, so stage 3 brings the slider along.
 * @param {import("../app.js").App} app
 * @param {Lesson} lesson
 * @param {HTMLElement} root
 */
function addSlider({ store, draw }, lesson, root) {
  const slider = h("div", { class: "slider" });
  const drawSlider = createSlider(slider, store.set);
  function update() {
    const { answer, limit } = store.get();
    if (lesson.get().stage !== 3 || !answer?.front.length) return slider.remove();
    if (!slider.isConnected) root.append(slider);
    drawSlider({ front: answer.front, limit });
  }
  draw(["answer", "limit"], update);
  lesson.watch(["stage"], update);
}
