/** The words for a warning of the server's, whichever reply it came in. */

import { hasText, t } from "../text/catalogue.js";

/**
 * The text `warning.REASON` or `warning.CODE`, or else the server's own message.
 * @param {import("./replies.js").Warning} warning
 * @param {Record<string, string>} blanks Fills the text, where the warning's own values will not do.
 */
export function warningWords({ code, message, values }, blanks = {}) {
  const key = `warning.${values?.reason ?? code}`;
  return hasText(key) ? t(key, { ...values, ...blanks }) : t("warning.untranslated", { message });
}
