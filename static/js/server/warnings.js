/** The words for a warning of the server's, whichever reply it came in. */

import { currentLanguage, fillBlanks, hasText, t } from "../text/catalogue.js";

/**
 * Chinese for the warnings whose English is the server's own message, by the `reason` in their values.
 * @type {Record<string, string | undefined>}
 */
const WARNINGS_ZH = {
  column_misspelt: "未使用 {column} 列。是否想写 {name}？",
  column_not_needed: "未使用 {column} 列：没有其他列需要它。",
  column_twice: "未使用 {column} 列：{name} 已从 {rival} 列读取。",
  columns_unknown: "未使用的列：{columns}。",
  column_guessed: "{column} 列按 {name} 读取。",
};

/**
 * The page's text `warning.CODE` if it has one, or else the server's message.
 * @param {import("./replies.js").Warning} warning
 * @param {Record<string, string>} blanks Fills the text, where the warning's own values will not do.
 */
export function warningWords({ code, message, values = {} }, blanks = {}) {
  if (hasText(`warning.${code}`)) return t(`warning.${code}`, { ...values, ...blanks });
  const chinese = currentLanguage() === "zh" && WARNINGS_ZH[values.reason];
  return chinese ? fillBlanks(chinese, values) : t("warning.untranslated", { message });
}
