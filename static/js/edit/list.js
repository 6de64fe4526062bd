/** The list of the edits: those that match no road first, then the latest. */

import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { find, h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { LISTED_AT_ONCE } from "./editor.js";
import { effectOf, subjectOf } from "./words.js";

/** As in webapp/api/editing.py. */
const MAX_LISTED_EDITS = 1000;

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addList({ camera }, editor, drawer) {
  const [list, more, rest] = ["#edit-list", "#edit-more", "#edit-rest"].map((id) => find(id, drawer));

  /** @param {import("./replies.js").ListedEdit} edit */
  function row(edit) {
    const [west, south, east, north] = edit.road?.box ?? [];
    const onclick = () => camera.show(L.latLngBounds([south, west], [north, east]));
    const words = [
      h("strong", {}, subjectOf(edit)),
      h("span", { class: "note" }, effectOf(edit)),
      !edit.road && h("span", { class: "complaint" }, t("edit.unmatched")),
    ];
    return h(
      "li",
      {},
      edit.road
        ? h("button", { type: "button", class: "grow", title: t("edit.zoom"), onclick }, ...words)
        : h("span", { class: "grow" }, ...words),
      iconButton(ICONS.close, "edit.remove", () => {
        drawer.parentElement?.focus();
        editor.revise({ remove: [edit.position] });
      }),
    );
  }

  more.addEventListener("click", () =>
    editor.set({ listed: Math.min(editor.get().listed + 4 * LISTED_AT_ONCE, MAX_LISTED_EDITS) }),
  );
  editor.draw(["overview"], ({ overview }) => {
    const edits = overview?.edits ?? [];
    const unlisted = (overview?.edit_count ?? 0) - edits.length;
    list.replaceChildren(...edits.map(row));
    list.hidden = !edits.length;
    more.hidden = !unlisted || edits.length === MAX_LISTED_EDITS;
    rest.textContent = unlisted ? t("edit.unlisted", { count: formatCount(unlisted) }) : "";
  });
}
