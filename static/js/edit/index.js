/** The Edit drawer: jams, closures and what-if scenarios. */

import { explain } from "../server/causes.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { addCompareChoice, followBefore } from "./before.js";
import { addClosing } from "./closing.js";
import { addComparison, addCost } from "./comparison.js";
import { createEditor } from "./editor.js";
import { addHover } from "./hover.js";
import { addLabel } from "./label.js";
import { addLayers } from "./layers.js";
import { addList } from "./list.js";
import { addSaved } from "./saved.js";
import { addSelecting } from "./selecting.js";
import { addSelectionCard } from "./selection-card.js";
import { addClassSpeeds, addWeather } from "./speeds.js";
import { addTables } from "./tables.js";
import { addUndoBar } from "./undo-bar.js";

export { texts } from "./texts.js";

export const icon = "M4 20l1-4.5L16 4.5a2.47 2.47 0 0 1 3.5 3.5L8.5 19zM14 6.5l3.5 3.5";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const editor = createEditor(app.store);
  addSwitches(editor, drawer);
  addComplaint(editor, find("#edit-problem", drawer));
  addUndoBar(app, editor, drawer);
  addLabel(app, editor);
  addLayers(app.map, editor);
  addHover(app, editor);
  addSelecting(app, editor, drawer);
  addSelectionCard(app, editor, drawer);
  addList(app, editor, drawer);
  addWeather(editor, drawer);
  addClassSpeeds(editor, drawer);
  addSaved(app, editor, drawer);
  addTables(app, editor, drawer);
  followBefore(app.store, editor);
  addCompareChoice(app.store, editor, drawer);
  addComparison(app, editor, drawer);
  addCost(app, editor);
  addClosing(app, editor);
}

/**
 * The choices of tab and of tool.
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
function addSwitches(editor, drawer) {
  for (const key of /** @type {const} */ (["tab", "tool"])) {
    for (const choice of drawer.querySelectorAll(/** @type {"input"} */ (`[name=edit-${key}]`))) {
      editor.watch([key], (state) => (choice.checked = state[key] === choice.value));
      choice.addEventListener("change", () => editor.set({ [key]: choice.value, problem: null }));
    }
  }
  for (const page of drawer.querySelectorAll(/** @type {"div"} */ ("[data-tab]")))
    editor.watch(["tab"], ({ tab }) => (page.hidden = page.dataset.tab !== tab));
}

/**
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} root
 */
function addComplaint(editor, root) {
  editor.draw(["problem"], ({ problem }) => {
    if (!problem) return root.replaceChildren();
    root.replaceChildren(h("strong", {}, t("edit.problem")), " ", ...explain(problem));
    root.scrollIntoView({ block: "nearest" });
  });
}
