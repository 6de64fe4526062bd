/** The line at the top of the panel that names the edits in force, as the drawer may be closed. */

import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { areCarriageways } from "./carriageways.js";
import { describeEdit, describeScenario } from "./words.js";

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 */
export function addLabel({ store }, editor) {
  const onclick = () => store.set({ drawer: "edit" });
  const label = h("button", { type: "button", id: "edit-label", onclick });
  find("#hint").before(label);
  editor.draw(["overview", "saved", "chosenNames"], ({ overview }) => {
    label.hidden = !overview?.edit_count;
    if (!overview?.edit_count) return;
    const name = editor.nameOf(overview.id);
    const [first, second] = overview.edits;
    const isPair = second && areCarriageways(first, second);
    const more = overview.edit_count - (isPair ? 2 : 1);
    const edit = describeEdit(isPair ? { ...first, direction: null } : first);
    const unnamed = more ? t("edit.label.more", { edit, count: formatCount(more) }) : edit;
    label.textContent = label.title = name ? describeScenario(name, overview.edit_count) : unnamed;
  });
}
