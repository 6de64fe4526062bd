/** The Share drawer: the link, the maps apps, the hand-out, and the route or the front as a file. */

import { isTooTight } from "../limit/limit.js";
import { isPartial } from "../limit/selection.js";
import { address, planParameters } from "../server/api.js";
import { followsArrival, limitInTime } from "../state/arrival.js";
import { LINK_KEYS, toQuery } from "../state/link.js";
import { asAnswered, isTimed } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { addAppLinks } from "./apps.js";
import { openingParameters } from "./opening.js";

/** @import { State } from "../state/state.js" */

export { texts } from "./texts.js";
export const icon = "M12 15V3.5M8 7l4-4 4 4M8 11H5v9.5h14V11h-3";

/**
 * Where to get a file, or null if it would hold no route.
 * @param {State} state
 * @param {DOMStringMap} file Its `endpoint` and `format`.
 */
function fileAddress(state, { endpoint, format = "" }) {
  if (endpoint !== "route" && isPartial(state.answer)) return null;
  if (endpoint === "handout") return handoutAddress(state);
  const front = state.answer?.front ?? [];
  if (!front.length || state.pending) return null;
  const parameters = [...planParameters(asAnswered(state)), ["format", format]];
  if (endpoint === "route") {
    const limit_s = limitInTime(state, front);
    parameters.push(["limit_s", `${limit_s}`], ["hurry", "true"], ["or_fastest", "true"]);
  }
  return address(`api/v1/${endpoint}`, state, parameters);
}

/**
 * Even a trip that a closure has cut off is worth handing out.
 * @param {State} state
 */
function handoutAddress(state) {
  const { answer, points, pending } = state;
  if (!answer || points.length < 2 || pending) return null;
  // With both a departure and an arrival, the hand-out advises the very minute that the page does.
  const trip = followsArrival(state) ? { ...asAnswered(state), arrive: answer.arrive ?? null } : state;
  const planned = isTimed(state) ? trip.points : points.map((point) => ({ ...point, window: undefined }));
  return `page/handout${toQuery({ ...trip, points: planned })}&${new URLSearchParams(openingParameters(state, find("#drawer-share")))}`;
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  addAppLinks(app);
  const link = /** @type {HTMLInputElement} */ (find("#share-link"));
  const status = find("#share-status");
  const files = [...drawer.querySelectorAll(/** @type {"a"} */ ("a[data-endpoint]"))];

  find(".own-words", drawer).addEventListener("input", () => {
    const href = handoutAddress(app.store.get());
    drawer.querySelector("[data-endpoint=handout][href]")?.setAttribute("href", `${href}`);
  });
  link.addEventListener("focus", () => link.select());
  find("#share-copy").addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(link.value);
      status.textContent = t("share.copied");
    } catch {
      // Only a page on localhost or HTTPS has a clipboard.
      link.focus();
      status.textContent = t("share.copyYourself");
    }
  });

  app.draw([...LINK_KEYS, "drawer", "answer", "pending"], (state) => {
    if (state.drawer !== "share") return;
    // The network is named, as the server's default may be another by the time the link is opened.
    const network = state.network ?? state.networkInfo?.name ?? null;
    link.value = new URL(toQuery({ ...state, network }), location.href).href;
    status.textContent = t("share.about");
    for (const file of files) {
      const href = fileAddress(state, file.dataset);
      if (href) file.href = href;
      else file.removeAttribute("href");
    }
    const isLate = isTooTight(state);
    const note = isLate ? "share.tooTight" : isPartial(state.answer) ? "share.partial" : "share.noRoute";
    find("#share-no-route").textContent = t(note);
    find("#share-no-route").hidden = state.pending || (!isLate && files.every((file) => file.href));
  });
}
