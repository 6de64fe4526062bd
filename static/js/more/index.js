/** More limits: one fold with a slider for each budget, ferries, and the vehicle. */

import { request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { hasMore, LARGEST_BY_SIZE, NO_MORE, withAvoided } from "../state/more.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { listed } from "../text/format.js";
import { find } from "../ui/dom.js";
import { addBudgets } from "./budgets.js";
import { followFreeFront } from "./free.js";
import { addRemedies } from "./remedies.js";
import { addVehicle } from "./vehicle.js";
import { summaryOf } from "./words.js";

export { texts } from "./texts.js";

/**
 * What the network has to be limited by.
 * @typedef {object} Choices
 * @property {string[]} lacks The kinds of road that it has none of, and the sizes that no road limits.
 * @property {Record<string, Record<string, number>>} vehicles The usual sizes of each.
 */
/**
 * @typedef {object} FoldState
 * @property {boolean} isOpen
 * @property {Choices | null} choices
 */
/** @typedef {import("../state/store.js").Store<FoldState>} Fold What no other feature needs to see. */
/** @typedef {(view: (state: import("../state/state.js").State & FoldState) => void) => void} DrawFold */

/** @param {import("../app.js").App} app */
export function setUpMore(app) {
  const { store, draw } = app;
  const root = /** @type {HTMLDetailsElement} */ (find("#more"));
  /** @type {Fold} */
  const fold = createStore(/** @type {FoldState} */ ({ isOpen: false, choices: null }));
  root.ontoggle = () => fold.set({ isOpen: root.open });
  /** @type {DrawFold} */
  function drawFold(view) {
    const update = () => fold.get().isOpen && view({ ...store.get(), ...fold.get() });
    draw(["more", "answer", "free", "limit", "gesture"], update);
    fold.watch(["isOpen", "choices"], update);
  }

  draw(["more"], ({ more }) => {
    find("#more-summary").textContent = summaryOf(more);
    root.classList.toggle("on", hasMore(more));
    find("footer button", root).hidden = !hasMore(more);
  });
  find("footer button", root).onclick = () => {
    store.set({ more: NO_MORE });
    find("summary", root).focus();
  };

  const ferries = /** @type {HTMLInputElement} */ (find(".ferries input", root));
  ferries.onchange = () => store.set({ more: withAvoided(store.get().more, "ferries", ferries.checked) });
  drawFold(({ more, choices }) => {
    ferries.checked = more.avoid.includes("ferries");
    find(".ferries", root).hidden = !ferries.checked && (choices?.lacks.includes("ferries") ?? true);
    const lacks = withSizesAsOne(choices?.lacks ?? []).map((name) => t(`more.lack.${name}`));
    find("footer .note", root).textContent = lacks.length
      ? t("more.lacks", { things: listed(lacks, "or") })
      : "";
  });

  followChoices(store, fold);
  followFreeFront(app, fold);
  addBudgets(store, drawFold, find(".budgets", root));
  addVehicle(store, drawFold, root);
  addRemedies(app);
}

/**
 * They are asked for once the fold opens.
 * @param {import("../state/state.js").PageStore} store
 * @param {Fold} fold
 */
function followChoices(store, fold) {
  const requests = latestOnly((/** @type {string} */ network) => request("page/choices", { network }), {
    onReply: (choices, { current }) => current && fold.set({ choices }),
    onProblem() {},
  });
  function ask() {
    const [{ networkInfo }, { isOpen, choices }] = [store.get(), fold.get()];
    if (networkInfo && isOpen && !choices) requests.ask(networkInfo.name);
    else requests.cancel();
  }
  store.watch(["networkInfo"], () => {
    fold.set({ choices: null });
    ask();
  });
  fold.watch(["isOpen"], ask);
}

/**
 * Name the limits of size in one word where a network lacks them all.
 * @param {string[]} lacks
 */
function withSizesAsOne(lacks) {
  const sizes = Object.keys(LARGEST_BY_SIZE);
  if (!sizes.every((size) => lacks.includes(size))) return lacks;
  return [...lacks.filter((name) => !sizes.includes(name)), "sizes"];
}
