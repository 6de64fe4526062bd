/** The words for a warning of the server's, whichever reply it came in. */

import { hasText, t } from "../text/catalogue.js";
import { serverWords } from "./sentences.js";

/**
 * The page's text `warning.CODE` if it has one, or else the server's message.
 * @param {import("./replies.js").Warning} warning
 * @param {Record<string, string>} blanks Fills the text, where the warning's own values will not do.
 */
export function warningWords({ code, message, values = {} }, blanks = {}) {
  return hasText(`warning.${code}`) ? t(`warning.${code}`, { ...values, ...blanks }) : serverWords(message);
}
