/** A table's first rows, under a choice of what each column is. */

import { hasText, t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";

/**
 * The reply of `/page/table`.
 * @typedef {object} Preview
 * @property {import("./takers.js").Kind} kind
 * @property {string[]} header
 * @property {(string | null)[]} roles
 * @property {string[][]} rows
 * @property {number} row_count
 * @property {string[]} choices
 * @property {boolean} is_usable
 * @property {import("../server/replies.js").Cause | null} problem
 */

/**
 * The user's choices, once they have said what one more column is.
 * @param {import("./takers.js").Columns} columns
 * @param {Pick<Preview, "header" | "roles">} preview
 * @param {number} index
 * @param {string} role "" leaves the column unread.
 */
export function withRole(columns, { header, roles }, index, role) {
  const others = Object.entries(columns).filter(([, chosen]) => chosen !== header[index]);
  const former = roles[index];
  return Object.fromEntries([...others, ...(role ? [[role, header[index]]] : former ? [[former, ""]] : [])]);
}

/**
 * Pasted lines under a header of numbered columns. Only tabs part cells, so an address may hold commas.
 * @param {string} text
 */
export function withHeader(text) {
  const lines = text.trimEnd().split(/\r?\n/);
  const header = lines[0].split("\t").map((_, index) => t("tables.numbered", { number: index + 1 }));
  const quoted = (/** @type {string} */ line) => `"${line.replaceAll('"', '""')}"`;
  return [header.join("\t"), ...(header.length > 1 ? lines : lines.map(quoted))].join("\n");
}

/**
 * A role such as `via 2` keeps its number.
 * @param {string} kind
 * @param {string} role
 */
function roleName(kind, role) {
  const [name, ...number] = role.split(" ");
  const key = [`tables.role.${kind}.${name}`, `tables.role.${name}`].find(hasText);
  return [key ? t(key) : name, ...number].join(" ");
}

/**
 * @param {Preview} preview
 * @param {(index: number, role: string) => void} onChoice
 */
export function previewTable({ kind, header, roles, rows, choices }, onChoice) {
  /** @param {number} index */
  const look = (index) => ({ class: roles[index] ? null : "unread" });
  const selects = header.map((name, index) => {
    const options = [...new Set(["", ...choices, roles[index] ?? ""])].map((role) =>
      h(
        "option",
        { value: role, selected: role === (roles[index] ?? "") },
        role ? roleName(kind, role) : t("tables.unread"),
      ),
    );
    const label = t("tables.column", { name: name || index + 1 });
    const onchange = () => onChoice(index, select.value);
    // A column is chosen by its header, so one without can only be left unread.
    const select = h(
      "select",
      { class: "field", "aria-label": label, disabled: !name, onchange },
      ...options,
    );
    return h("td", look(index), select);
  });
  const names = header.map((name, index) => h("th", { scope: "col", ...look(index) }, name));
  const lines = rows.map((row) => h("tr", {}, ...row.map((cell, index) => h("td", look(index), cell))));
  const head = h("thead", {}, h("tr", {}, ...selects), h("tr", {}, ...names));
  return h("table", { class: "table" }, head, h("tbody", {}, ...lines));
}
