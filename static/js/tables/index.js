/** The one way in for tables: a dialog shows what each was taken for, and the user corrects or confirms that. */

import { requestPatiently } from "../server/api.js";
import { explain } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { modeOf } from "../state/mode.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { onFileChosen } from "../ui/choosing.js";
import { find, h, iconButton } from "../ui/dom.js";
import { takeDroppedFiles } from "../ui/drops.js";
import { ICONS } from "../ui/icons.js";
import { previewTable, withHeader, withRole } from "./columns.js";
import { columnParameters, KINDS, takers } from "./takers.js";

/** @import { Columns, Kind, Taker } from "./takers.js" */
/**
 * @typedef {object} Question
 * @property {File} file
 * @property {Kind | null} kind With none, the server tells it.
 * @property {Columns} columns
 * @property {Partial<Record<Kind, Taker>>} [takers] These take it in place of the usual ones.
 * @property {string} [pasted] The file's text, if it was pasted and may lack a header.
 */

export { texts } from "./texts.js";

export const ENDINGS = [".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"];
/** @param {File} file */
export const isTable = ({ name }) => ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));
/**
 * The kind that a drawer or a mode expects, where a table could be of several.
 * @type {Record<string, Kind | undefined>}
 */
const EXPECTED = { fleet: "trips", edit: "edits", rounds: "stops", reach: "places" };

/** The first is in the dialog, and the others wait. */
const queue = createStore({ questions: /** @type {Question[]} */ ([]) });

/**
 * Show a table in the dialog, as if it had been dropped.
 * @param {File} file
 * @param {Kind | null} kind What it is, if that is known.
 * @param {Pick<Question, "pasted" | "takers">} [more]
 */
export function openTable(file, kind = null, more) {
  queue.set({ questions: [...queue.get().questions, { file, kind, columns: {}, ...more }] });
}

/**
 * Make a button open the file chooser, and then the dialog.
 * @param {HTMLElement} button
 * @param {Kind} kind
 */
export function chooseTable(button, kind) {
  onFileChosen(button, ENDINGS, (file) => openTable(file, kind));
}

/**
 * Call it once every taker is there.
 * @param {import("../app.js").App} app
 */
export function setUpTables({ store }) {
  const dialog = document.body.appendChild(createDialog());
  const [rows, complaint, status] = ["#table-rows", ".complaint", "#table-status"].map((at) =>
    find(at, dialog),
  );
  const confirm = /** @type {HTMLButtonElement} */ (find(".primary", dialog));
  const addHeader = find("footer [type=button]", dialog);
  /** @type {Question | undefined} */
  let asked;
  /** @type {import("./columns.js").Preview | null} */
  let preview = null;

  const next = () => queue.set({ questions: queue.get().questions.slice(1) });
  /** @param {Partial<Question>} change */
  const correct = (change) =>
    asked && queue.set({ questions: queue.get().questions.with(0, { ...asked, ...change }) });
  const radios = KINDS.filter((kind) => takers.has(kind)).map((kind) => {
    const onchange = () => correct({ kind, columns: {} });
    const radio = h("input", { type: "radio", name: "table-kind", value: kind, onchange });
    find(".segmented", dialog).append(h("label", {}, radio, h("span", { "data-text": `tables.${kind}` })));
    return radio;
  });

  /** @param {Question} question */
  async function ask(question) {
    const { file, kind, columns } = question;
    const state = store.get();
    const expected = EXPECTED[state.drawer ?? ""] ?? EXPECTED[modeOf(state)];
    const parameters = [
      ...(kind ? [["kind", kind]] : expected ? [["expected", expected]] : []),
      ...columnParameters(columns),
    ];
    try {
      const reply = await requestPatiently("page/table", { network: null }, parameters, {
        method: "POST",
        body: file,
      });
      if (question !== asked) return;
      if (!takers.has(reply.kind)) return void correct({ kind: /** @type {Kind} */ (radios[0].value) });
      show(reply);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (question !== asked) return;
      status.textContent = "";
      complaint.replaceChildren(...explain(error));
    }
  }

  /** @param {import("./columns.js").Preview} shown */
  function show(shown) {
    const { kind, problem, is_usable, row_count } = shown;
    const focused = [...rows.querySelectorAll("select")].findIndex((each) => each === document.activeElement);
    const isFirst = !preview;
    preview = shown;
    if (is_usable && isFirst) addHeader.hidden = true;
    for (const radio of radios) radio.checked = radio.value === kind;
    find("#table-purpose").textContent = t(`tables.${kind}.purpose`);
    rows.replaceChildren(
      // A choice builds on the last one, even if its reply has not come yet.
      previewTable(shown, (index, role) =>
        correct({ kind, columns: withRole(asked?.columns ?? {}, shown, index, role) }),
      ),
    );
    rows.setAttribute("aria-busy", "false");
    // A driven plan has the columns that count at its far end.
    if (isFirst && kind === "timed") {
      const read = [...rows.querySelectorAll("th:not(.unread)")];
      read.at(-1)?.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    if (problem) complaint.replaceChildren(...explain(problem));
    else complaint.textContent = !is_usable ? t(`tables.${kind}.needs`) : row_count ? "" : t("tables.noRows");
    status.textContent = t("tables.count", { count: formatCount(row_count) });
    Object.assign(confirm, { hidden: false, disabled: !is_usable || !row_count });
    confirm.textContent = t(`tables.${kind}.go`);
    (isFirst ? confirm : rows.querySelectorAll("select")[focused])?.focus();
  }

  queue.watch(["questions"], ({ questions: [question] }) => {
    if (question === asked) return;
    if (question?.file !== asked?.file) {
      preview = null;
      confirm.hidden = true;
      addHeader.hidden = !question?.pasted;
      for (const part of [rows, complaint, find("#table-purpose")]) part.replaceChildren();
      for (const radio of radios) radio.checked = false;
    }
    asked = question;
    if (!question) return dialog.close();
    find("#table-name").textContent = question.file.name;
    status.textContent = t("tables.reading");
    rows.setAttribute("aria-busy", "true");
    confirm.disabled = true;
    if (!dialog.open) dialog.showModal();
    ask(question);
  });

  find("form", dialog).addEventListener("submit", (event) => {
    event.preventDefault();
    if (!asked || !preview) return;
    const [{ file, columns }, { kind }] = [asked, preview];
    const take = asked.takers?.[kind] ?? takers.get(kind);
    next();
    take?.(file, columns);
  });
  addHeader.addEventListener("click", () => {
    if (asked?.pasted) correct({ file: pastedFile(withHeader(asked.pasted)), columns: {}, pasted: "" });
  });
  find("header", dialog).append(iconButton(ICONS.close, "page.close", next));
  dialog.addEventListener("close", () => dialog.open || queue.set({ questions: [] }));
  // Escape closes this alone, not the drawer behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  takeDroppedFiles(ENDINGS, "tables.drop", (files) => files.forEach((file) => openTable(file)));
  document.addEventListener("paste", takePaste);
}

/** @param {string} text */
const pastedFile = (text) => new File([text], t("tables.pasted"));

function createDialog() {
  const kinds = [h("legend", { "data-text": "tables.kind" }), h("div", { class: "segmented" })];
  const status = h("p", { id: "table-status", class: "note grow", role: "status" });
  const form = h(
    "form",
    { class: "stack" },
    h("header", { class: "row" }, h("h2", { id: "table-name", class: "grow" })),
    h("fieldset", {}, ...kinds, h("p", { id: "table-purpose", class: "note" })),
    h("div", { id: "table-rows", role: "group", tabindex: 0, "data-label": "tables.rows" }),
    h("div", { class: "complaint", role: "alert" }),
    h(
      "footer",
      { class: "row" },
      status,
      h("button", { type: "button", class: "button", "data-text": "tables.noHeader" }),
      h("button", { class: "button primary" }),
    ),
  );
  return h("dialog", { id: "table-preview", class: "card", "aria-labelledby": "table-name" }, form);
}

/**
 * Text of several lines is a table. A field keeps it, unless it has the tabs of a spreadsheet's cells.
 * @param {ClipboardEvent} event
 */
function takePaste(event) {
  const { target, clipboardData } = event;
  const text = clipboardData?.getData("text/plain") ?? "";
  const files = [...(clipboardData?.files ?? [])].filter(isTable);
  const isKept =
    target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && !/\t/.test(text));
  if (files.length) files.forEach((file) => openTable(file));
  else if (text.trim().includes("\n") && !isKept) openTable(pastedFile(text), null, { pasted: text });
  else return;
  event.preventDefault();
}
