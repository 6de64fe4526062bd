/** The depot, the vehicles, the shift and the date. Each field is the option of its name. */

import { currentLanguage, t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { withOptions } from "./day.js";
import { counted, windowText } from "./words.js";

/** @import { DeskState } from "./desk.js" */

/**
 * What is being typed stays, while the answer to an earlier change comes in.
 * @param {HTMLInputElement} field
 * @param {string} value
 */
export function showValue(field, value) {
  if (field.dataset.shown !== value || field !== document.activeElement) field.value = value;
  field.dataset.shown = value;
}

/** @param {DeskState} state */
function summaryOf({ day, reading }) {
  if (!day || !reading?.vehicles.length) return t("rounds.setting");
  const weekday = new Date(reading.depart).toLocaleDateString(currentLanguage() === "en" ? "en-GB" : "zh", {
    weekday: "short",
    day: "numeric",
    month: "short",
    timeZone: reading.time_zone,
  });
  const shifts = new Set(
    reading.vehicles.map(({ shift }) => {
      const hours = windowText(reading, shift);
      return shift.closes ? hours : t("rounds.shiftFrom", { time: hours.slice(0, -1) });
    }),
  );
  const isCounted = day.fleet || day.options.vehicles;
  const vehicles = isCounted
    ? counted("rounds.vehicleCount", reading.vehicles.length)
    : t("rounds.anyVehicles");
  return [weekday, vehicles, ...(shifts.size === 1 ? shifts : [])].join(" · ");
}

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addForm(desk, root) {
  const fold = /** @type {HTMLDetailsElement} */ (find("#rounds-setting", root));
  const fields = /** @type {HTMLInputElement[]} */ ([...fold.querySelectorAll("[name]")]);
  for (const field of fields)
    field.addEventListener("change", () =>
      desk.edit((day) => withOptions(day, { [field.name]: field.value.trim() })),
    );
  find("#rounds-no-fleet", root).onclick = () => desk.edit((day) => ({ ...day, fleet: null, remedies: [] }));

  desk.draw(["day", "reading"], (state) => {
    const { day, reading } = state;
    find("summary span", fold).textContent = summaryOf(state);
    find("#rounds-no-fleet", root).hidden = !day?.fleet;
    /** @type {Record<string, string | undefined>} */
    const values = { date: reading?.depart.slice(0, 10), ...day?.options };
    for (const field of fields) showValue(field, values[field.name] ?? "");
    find("[name=vehicles]", fold).toggleAttribute("disabled", Boolean(day?.fleet));
    const depotHint = t(reading?.depots.length ? "rounds.depot.set" : "rounds.depot.hint");
    find("[name=depot]", fold).setAttribute("placeholder", depotHint);
  });

  let wasPlanned = true;
  desk.watch(["day"], ({ day }) => {
    const isPlanned = !day || day.is_sample || Boolean(day.orders);
    if (isPlanned !== wasPlanned) fold.open = !isPlanned;
    wasPlanned = isPlanned;
  });
}
