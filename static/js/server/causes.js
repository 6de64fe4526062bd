/** Why something failed, in the reader's language. */

import { currentLanguage, fillBlanks, hasText, t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { ERRORS_ZH } from "./errors.zh.js";

/** @import { Cause } from "./replies.js" */

const PLACES = ["at_file", "at_line", "at_column"];

/**
 * One sentence. The code `refused` is the page's own, and is worded already.
 * @param {Cause} cause
 */
export function causeWords({ code, message, reason = "", values = {} }) {
  if (!message) return t(hasText(`error.${code}`) ? `error.${code}` : "error.server_failed");
  if (currentLanguage() === "en" || code === "refused") return message;
  const place = PLACES.map((name) => (name in values ? t(`error.${name}`, { value: values[name] }) : ""));
  return (
    place.join("") + fillBlanks(ERRORS_ZH[reason] ?? ERRORS_ZH[code] ?? t("error.server_failed"), values)
  );
}

/**
 * The sentence, and where it has only the code to go by, the server's message folded away.
 * @param {Cause} cause
 * @param {boolean} isCodeTold The view has its own words for the code.
 * @returns {(Node | string)[]}
 */
export function explain(cause, isCodeTold = false) {
  const words = causeWords(cause);
  if (words === cause.message || ERRORS_ZH[cause.reason ?? ""]) return [words];
  return [...(isCodeTold ? [] : [words]), ...(cause.message ? [original(cause.message)] : [])];
}

/**
 * A list's items for remarks that have no code to be worded by.
 * @param {string[]} sentences
 */
export function remarks(sentences) {
  if (currentLanguage() === "en" || !sentences.length) return sentences.map((each) => h("li", {}, each));
  return [h("li", {}, original(...sentences))];
}

/**
 * What the server said in English, for a reader of another language to open.
 * @param {string[]} sentences
 */
function original(...sentences) {
  const lines = sentences.map((sentence) => h("div", { lang: "en" }, sentence));
  return h("details", { class: "original" }, h("summary", {}, t("error.original")), ...lines);
}
