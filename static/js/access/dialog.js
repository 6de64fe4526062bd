/** The field that asks for the token when an action is refused. */

import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";

/**
 * @param {(typed: string) => Promise<boolean>} tryToken
 * @returns {() => Promise<boolean>} Asks, and tells whether the right token was given.
 */
export function createTokenDialog(tryToken) {
  // The screen may be on a projector.
  const field = h("input", { class: "field", type: "password", required: true, autocomplete: "off" });
  const complaint = h("p", { class: "complaint", role: "alert" });
  const cancel = () => dialog.close("");
  const form = h(
    "form",
    { class: "stack", onsubmit },
    h("h2", { id: "token-title", "data-text": "access.title" }),
    h("p", { "data-text": "access.why" }),
    h("label", {}, h("span", { class: "label", "data-text": "access.token" }), field),
    complaint,
    h(
      "div",
      { class: "row" },
      h("button", { type: "button", class: "button", "data-text": "access.cancel", onclick: cancel }),
      h("button", { class: "button primary", "data-text": "access.continue" }),
    ),
  );
  const dialog = h("dialog", { id: "token", class: "card", "aria-labelledby": "token-title" }, form);
  // Escape closes this alone, not the drawer behind it.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  document.body.append(dialog);

  /** @param {Event} event */
  async function onsubmit(event) {
    event.preventDefault();
    const isRight = await tryToken(field.value).catch(() => null);
    if (isRight) return dialog.close("accepted");
    complaint.textContent = t(isRight === null ? "access.noAnswer" : "access.wrong");
    field.select();
  }

  return () => {
    if (!dialog.open) {
      dialog.returnValue = field.value = complaint.textContent = "";
      dialog.showModal();
    }
    return new Promise((answer) =>
      dialog.addEventListener("close", () => answer(dialog.returnValue === "accepted"), { once: true }),
    );
  };
}
