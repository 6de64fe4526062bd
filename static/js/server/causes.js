/** Why something failed, in the reader's language. */

import { hasText, t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { ERRORS_ZH } from "./errors.zh.js";
import { translated } from "./sentences.js";

/** @import { Cause } from "./replies.js" */

/**
 * The server's message, or what its code means if the message cannot be translated.
 * The code `refused` is the page's own, and is worded already.
 * @param {Cause} cause
 */
export function causeWords({ code, message }) {
  if (!message) return t(hasText(`error.${code}`) ? `error.${code}` : "error.server_failed");
  if (code === "refused") return message;
  return translated(message) ?? ERRORS_ZH[code] ?? t("error.server_failed");
}

/**
 * The cause's words, and where they have only the code to go by, the server's message folded away.
 * @param {Cause} cause
 * @param {boolean} isCodeTold The view has its own words for the code.
 * @returns {(Node | string)[]}
 */
export function explain(cause, isCodeTold = false) {
  const words = causeWords(cause);
  if (words === cause.message || translated(cause.message ?? "")) return [words];
  return [...(isCodeTold ? [] : [words]), ...(cause.message ? [original(cause.message)] : [])];
}

/**
 * What the server said in English, for a reader of another language to open.
 * @param {string} message
 */
function original(message) {
  const summary = h("summary", {}, t("error.original"));
  return h("details", { class: "original" }, summary, h("div", { lang: "en" }, message));
}
