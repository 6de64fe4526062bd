/** A table of edits in, with a report on its rows; the table of the roads out. */

import { address, requestPatiently } from "../server/api.js";
import { chooseTable } from "../tables/index.js";
import { columnParameters, takeTables } from "../tables/takers.js";
import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { find, h } from "../ui/dom.js";

/**
 * @typedef {object} Report
 * @property {string} id
 * @property {number} edit_count
 * @property {number} rows_applied
 * @property {number} rows_unchanged
 * @property {number} rows_overruled
 * @property {number} rows_unmatched
 * @property {{line: number, selector: string}[]} unmatched
 */

const UPLOAD_TIMEOUT_MS = 300_000;
const LISTED_ROWS = 500;

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 * @param {HTMLElement} drawer
 */
export function addTables({ store }, editor, drawer) {
  const root = find("#edit-report", drawer);
  /** @type {() => (Node | string)[]} */
  let content = () => [];
  /** @param {typeof content} next */
  function show(next) {
    content = next;
    root.replaceChildren(...content());
  }

  const chosenMode = () => /** @type {HTMLInputElement} */ (find("[name=edit-mode]:checked", drawer)).value;
  /**
   * @param {File} file
   * @param {import("../tables/takers.js").Columns} columns
   * @returns {Promise<void>}
   */
  const read = (file, columns = {}, mode = chosenMode()) =>
    editor.attempt(async () => {
      const init = { method: "POST", body: file, signal: AbortSignal.timeout(UPLOAD_TIMEOUT_MS) };
      show(() => [h("p", { class: "note" }, t("edit.table.reading", { file: file.name }))]);
      /** @type {Report} */
      const report = await requestPatiently(
        "api/v1/scenarios/table",
        store.get(),
        [["mode", mode], ...columnParameters(columns)],
        init,
      ).finally(() => show(() => []));
      editor.open(report);
      show(() => [
        ...describe(file.name, report),
        ...offerToReplace(report, () => read(file, columns, "replace")),
      ]);
    });
  chooseTable(find("#edit-import-table", drawer), "edits");
  takeTables("edits", (file, columns) => {
    store.set({ drawer: "edit" });
    editor.set({ tab: "tables" });
    read(file, columns);
  });
  editor.draw([], () => show(content));
  store.watch(["network", "scenario"], (state) => {
    show(() => []);
    for (const link of drawer.querySelectorAll(/** @type {"a"} */ ("a[data-format]")))
      link.href = address("api/v1/roads", state, [["format", link.dataset.format ?? ""]]);
  });
}

/**
 * @param {string} fileName
 * @param {Report} report
 */
function describe(fileName, report) {
  const counts = /** @type {const} */ (["rows_applied", "rows_unchanged", "rows_unmatched"])
    .filter((key) => report[key] || key === "rows_applied")
    .map((key) => h("p", { class: key }, t(`edit.table.${key}`, { count: formatCount(report[key]) })));
  const rows = report.unmatched
    .slice(0, LISTED_ROWS)
    .map(({ line, selector }) => h("li", {}, t("edit.table.line", { line, selector })));
  const unlisted = report.rows_unmatched - rows.length;
  if (unlisted) rows.push(h("li", {}, t("edit.unlisted", { count: formatCount(unlisted) })));
  const list = h("ul", { class: "note", tabindex: 0, "data-label": "edit.unmatched" }, ...rows);
  return [h("strong", {}, fileName), ...counts, ...(rows.length ? [list] : [])];
}

/**
 * A roads table that is added takes back no edit, which matters if it was meant to correct one.
 * @param {Report} report
 * @param {() => unknown} onclick
 */
function offerToReplace({ rows_overruled }, onclick) {
  if (!rows_overruled) return [];
  return [
    h("p", { class: "complaint" }, t("edit.table.rows_overruled", { count: formatCount(rows_overruled) })),
    h("button", { type: "button", class: "button", onclick }, t("edit.table.alone")),
  ];
}
