/** When there is no route to show: what happened, and what to do. */

import { showExample } from "../state/state.js";
import { hasText, t } from "../text/catalogue.js";
import { h, icon } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";

/** @type {Record<string, string | undefined>} */
const CALM_ICONS = { loading: ICONS.wait, working: ICONS.wait, empty: ICONS.pin, source_only: ICONS.pin };

/** @param {import("../state/state.js").State} state */
function situation({ problem, networkInfo, points, answer }) {
  if (problem) return hasText(`notice.${problem.code}`) ? problem.code : "failed";
  if (!networkInfo) return "loading";
  if (!points.length) return "empty";
  if (points.length === 1) return "source_only";
  return !answer || answer.status === "source_only" ? "working" : answer.status;
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function addNotice({ store, camera, draw }, root) {
  function openExample() {
    const { networkInfo } = store.get();
    if (networkInfo) store.set(showExample(networkInfo));
    camera.revealTrip();
  }

  let shown = "";
  draw(["problem", "networkInfo", "points", "answer"], (state) => {
    const kind = situation(state);
    const cause = state.problem?.message;
    // Most changes leave the words as they are, and a screen reader should hear them once.
    const words = `${kind} ${cause} ${state.language}`;
    if (words === shown) return;
    shown = words;
    root.dataset.kind = kind;
    root.classList.toggle("trouble", !CALM_ICONS[kind]);
    if (kind === "ok") return root.replaceChildren();

    const offerExample = kind === "empty" && Boolean(state.networkInfo?.example);
    root.replaceChildren(
      icon(CALM_ICONS[kind] ?? ICONS.warning),
      h(
        "div",
        {},
        h("h2", {}, t(`notice.${kind}`)),
        h("p", {}, t(`notice.${kind}.detail`)),
        cause ? h("p", { class: "note", lang: "en" }, cause) : null,
        offerExample &&
          h("button", { type: "button", class: "button", onclick: openExample }, t("notice.example")),
        kind === "failed" && h("a", { class: "button", href: "./" }, t("notice.restart")),
      ),
    );
  });
}
