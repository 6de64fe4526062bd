/** The fields for what driving costs. An empty one shows its default. */

import {
  checkedRates,
  defaultsOf,
  ENGINES,
  GREATEST_RATE,
  isRate,
  NUMBERS,
  ratesFor,
} from "../savings/rates.js";
import { savePreferences } from "../state/preferences.js";
import { t } from "../text/catalogue.js";
import { formatCount, formatDecimal } from "../text/format.js";
import { find, h } from "../ui/dom.js";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function addRates({ store, draw }, drawer) {
  const root = find("#rates", drawer);
  const engine = /** @type {HTMLSelectElement} */ (find("select", root));
  /** @param {string} name */
  const field = (name) => /** @type {HTMLInputElement} */ (find(`[name=${name}]`, root));
  engine.append(
    ...Object.keys(ENGINES).map((value) => h("option", { value, "data-text": `savings.engine.${value}` })),
  );

  /** @param {object} change */
  function set(change) {
    const { rates, answer } = store.get();
    store.set({ rates: checkedRates({ ...ratesFor(rates, answer), ...change }) });
    savePreferences(store.get());
  }

  function complain() {
    const isBad = root.querySelector("[aria-invalid=true]");
    find(".complaint", root).textContent = isBad
      ? t("settings.badRate", { most: formatCount(GREATEST_RATE) })
      : "";
  }

  // One engine's use and fuel say nothing of another's.
  engine.onchange = () => set({ engine: engine.value, use: null, price: null, co2_kg: null });
  field("currency").oninput = () => set({ currency: field("currency").value.trim() });
  for (const name of NUMBERS)
    field(name).oninput = () => {
      const text = field(name).value.normalize("NFKC").replace(/[,。]/, ".").trim();
      const isGood = isRate(Number(text));
      field(name).setAttribute("aria-invalid", `${!isGood}`);
      if (isGood) set({ [name]: text ? Number(text) : null });
      complain();
    };

  draw(["rates", "drawer", "answer"], (state) => {
    if (state.drawer !== "settings") return;
    const rates = ratesFor(state.rates, state.answer);
    const own = defaultsOf(rates.engine);
    const parts = { unit: t(`savings.unit.${own.unit}`), currency: rates.currency ?? own.currency };
    engine.value = rates.engine;
    for (const name of [...NUMBERS, /** @type {const} */ ("currency")]) {
      const input = field(name);
      input.placeholder =
        name === "currency" ? own.currency : formatDecimal(own[name], name === "use" ? 1 : 2);
      input.nextElementSibling?.replaceChildren(t(`settings.per.${name}`, parts));
      if (input === document.activeElement) continue;
      input.value = `${rates[name] ?? ""}`;
      input.removeAttribute("aria-invalid");
    }
    find(".note", root).textContent = t(`settings.source.${own.unit}`);
    complain();
  });
}
