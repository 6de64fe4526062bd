/** The limit as a typed number, and the choice of its mode. */

import { DEFAULT_LIMIT, limitAt, limitSeconds } from "../limit/limit.js";
import { outcomeOf } from "../limit/outcome.js";
import { centiseconds } from "../limit/selection.js";
import { t } from "../text/catalogue.js";
import { formatDecimal, formatMinutes } from "../text/format.js";
import { readDuration, readNumber } from "../text/typed.js";
import { h } from "../ui/dom.js";

/** @import { OnChange, TradeOff } from "./trade-off.js" */

const MODES = /** @type {const} */ (["minutes", "percent"]);
const MOST_PERCENT = 1e5;
/**
 * With no route, there is nothing to convert a limit by.
 * @type {Record<(typeof MODES)[number], TradeOff["limit"]>}
 */
const WITH_NO_ROUTE = { minutes: { mode: "minutes", time_s: 3600 }, percent: DEFAULT_LIMIT };

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createLimitField(root, onChange) {
  /** @type {TradeOff} */
  let view;
  let typing = false;
  const oninput = () => (typing = true);
  const input = h("input", {
    id: "limit-field",
    inputmode: "decimal",
    autocomplete: "off",
    oninput,
    onchange: accept,
  });
  const unit = h("span");
  const complaint = h("p", { class: "complaint", role: "alert" });
  const radios = MODES.map((mode) => {
    const onchange = () => {
      const { front, limit } = view;
      onChange({
        limit: front.length ? limitAt(front, limitSeconds(front, limit), mode) : WITH_NO_ROUTE[mode],
      });
    };
    return h("input", { type: "radio", name: "limit-mode", value: mode, onchange });
  });
  const choices = radios.map((radio) =>
    h("label", {}, radio, h("span", { "data-text": `limit.${radio.value}` })),
  );
  root.append(
    h("label", { for: input.id, "data-text": "limit.label" }),
    h("span", { class: "field with-unit" }, input, unit),
    h("div", { class: "segmented", role: "radiogroup", "data-label": "limit.mode" }, ...choices),
    complaint,
  );

  /** @param {string} text */
  function complain(text) {
    complaint.textContent = text;
    input.setAttribute("aria-invalid", `${text !== ""}`);
  }

  function accept() {
    const { mode } = view.limit;
    const { value, doubt } = mode === "minutes" ? readDuration(input.value) : readNumber(input.value, /%$/);
    if (value === undefined || value < 0 || (mode === "percent" && value > MOST_PERCENT))
      complain(doubt ?? t(`limit.invalid.${mode}`));
    else
      onChange({
        limit: mode === "minutes" ? { mode, time_s: centiseconds(value) / 100 } : { mode, percent: value },
      });
  }

  return (next) => {
    if (next.limit !== view?.limit) typing = false;
    view = next;
    const { front, limit } = view;
    unit.textContent = t(`limit.unit.${limit.mode}`);
    input.setAttribute("aria-label", t(`limit.field.${limit.mode}`));
    for (const radio of radios) radio.checked = radio.value === limit.mode;
    if (typing) return;
    input.value =
      limit.mode === "minutes"
        ? formatMinutes(front.length ? outcomeOf(front, limit).limit_s : limit.time_s)
        : formatDecimal(limit.percent, 4);
    input.classList.toggle("long", input.value.length > "59.99".length);
    complain("");
  };
}
