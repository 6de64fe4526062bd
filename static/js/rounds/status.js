/** The day's title, what to do next, the button that plans with its progress, and what went wrong. */

import { explain } from "../server/causes.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { itemsOf } from "./attention.js";
import { counted } from "./words.js";

/** @import { DeskState } from "./desk.js" */

/** @param {DeskState} state */
function nextStep({ day, reading, isPending }) {
  if (!reading) return isPending ? t("rounds.next.reading") : "";
  if (reading.lost_depots.length) return t("rounds.next.lostDepot");
  if (!reading.depots.length) return t("rounds.next.depot");
  return day?.orders || reading.today ? "" : t("rounds.next.stops");
}

/** @param {DeskState} state */
function taskOf({ day, search }) {
  if (search) return search.share && !search.isStopping ? "keep" : "cancel";
  return !day?.orders ? "first" : day.locked.length ? "rest" : "again";
}

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 * @param {() => void} retry
 */
export function addStatus(desk, root, retry) {
  desk.draw(["day", "reading", "isPending"], (state) => {
    const { day, reading, isPending } = state;
    const [shown, other] = (day ? ["day", "start"] : ["start", "day"]).map((id) =>
      find(`#rounds-${id}`, root),
    );
    const hadFocus = other.contains(document.activeElement);
    [shown.hidden, other.hidden] = [false, true];
    if (hadFocus) find("h2", shown).focus({ preventScroll: true });
    root.classList.toggle("pending", isPending);
    const count = h("small", {}, reading ? counted("rounds.stopCount", reading.stops.length) : "");
    find("#rounds-title", root).replaceChildren(day?.name ?? "", count);
    find("#rounds-next", root).textContent = nextStep(state);
  });
  desk.draw(["day", "reading", "search", "plan"], (state) => {
    const [{ reading, search, plan }, { late, leftOut }] = [state, itemsOf(state)];
    const button = find("#rounds-plan", root);
    button.textContent = t(`rounds.plan.${taskOf(state)}`);
    button.classList.toggle(
      "primary",
      !search && (!plan || late.length > 0 || leftOut.some(({ remedies }) => !remedies)),
    );
    button.toggleAttribute("disabled", !search && !(reading?.stops.length && reading.depots.length));
  });
  desk.draw(["search", "isPending"], ({ search, isPending }) => {
    root.setAttribute("aria-busy", `${isPending || Boolean(search)}`);
    find("#rounds-progress", root).hidden = !search;
    const stage = search?.isStopping ? "stopping" : search?.stage;
    find("#rounds-progress span", root).textContent = stage ? t(`rounds.stage.${stage}`) : "";
    if (search?.share) find("progress", root).setAttribute("value", `${search.share}`);
    else find("progress", root).removeAttribute("value");
  });
  desk.draw(["problem"], ({ problem }) => {
    const again = h("button", { type: "button", class: "link", "data-text": "rounds.retry", onclick: retry });
    const parts = [...(problem ? explain(problem) : []), ...(problem?.retry_ms ? [" ", again] : [])];
    find("#rounds-problem", root).replaceChildren(...parts);
  });
}
