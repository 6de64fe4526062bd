/** The fields for what driving costs. An empty one shows its default. */

import {
  checkedRates,
  defaultsOf,
  ENGINES,
  GREATEST_RATE,
  hasPrice,
  isRate,
  NUMBERS,
  ratesFor,
  withEngine,
} from "../savings/rates.js";
import { savePreferences } from "../state/preferences.js";
import { t } from "../text/catalogue.js";
import { formatCount, formatDecimal } from "../text/format.js";
import { readNumber } from "../text/typed.js";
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

  const inForce = () => ratesFor(store.get().rates, store.get().answer);

  /** @param {object} change */
  function set(change) {
    store.set({ rates: checkedRates({ ...inForce(), ...change }) });
    savePreferences(store.get());
  }

  function complain() {
    const bad = root.querySelector(/** @type {"input"} */ ("[aria-invalid=true]"));
    const rates = inForce();
    const askForPrice = hasPrice(rates) ? "" : t("settings.needsPrice", { currency: rates.currency ?? "" });
    find(".complaint", root).textContent = bad
      ? (readNumber(bad.value).doubt ?? t("settings.badRate", { most: formatCount(GREATEST_RATE) }))
      : askForPrice;
  }

  engine.onchange = () => set(withEngine(inForce(), /** @type {keyof typeof ENGINES} */ (engine.value)));
  field("currency").oninput = () => set({ currency: field("currency").value.trim() });
  /** @type {import("../savings/rates.js").Rates | undefined} */
  let beforeTyping;
  root.addEventListener("focusin", () => (beforeTyping = inForce()));
  for (const name of NUMBERS)
    field(name).oninput = () => {
      const text = field(name).value.trim();
      const { value } = readNumber(text);
      const isGood = !text || isRate(value);
      field(name).setAttribute("aria-invalid", `${!isGood}`);
      // Each key was taken as it came, so "25,000" has passed through 25.
      set({ [name]: isGood ? value : beforeTyping?.[name] });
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
      if (name === "price" && !hasPrice({ ...rates, price: undefined })) input.placeholder = "";
      input.nextElementSibling?.replaceChildren(t(`settings.per.${name}`, parts));
      // Text that was refused stays, with its complaint, until it is mended.
      if (input === document.activeElement || input.matches("[aria-invalid=true]")) continue;
      input.value = `${rates[name] ?? ""}`;
    }
    find(".note", root).textContent = t(`settings.source.${own.unit}`);
    complain();
  });
}
