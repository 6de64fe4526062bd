/** Reach's view Detour: every road coloured by the detour that the limit forces. The slider asks the server nothing. */

import { marginOf } from "../limit/chance.js";
import { answeredPoints, askDtGraph, follow } from "../overlay/follow.js";
import { unpackNumbers } from "../overlay/halves.js";
import { createOverlay } from "../overlay/layer.js";
import { texts as overlayTexts } from "../overlay/texts.js";
import { modeOf, setMode } from "../state/mode.js";
import { isBudgeted } from "../state/more.js";
import { setOption } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatTime } from "../text/format.js";
import { find } from "../ui/dom.js";
import { BAND_TOKENS, bandsAt, limitsAt, reachSeconds, sharesWithin } from "./bands.js";
import { createDial } from "./dial.js";
import { formatShare, legendRows, shortLegend } from "./legend.js";
import { viewOf } from "./question.js";
import { texts as reachTexts } from "./texts.js";

/** @import { State } from "../state/state.js" */
/** @import { Reach } from "./bands.js" */

export const texts = { ...overlayTexts, ...reachTexts };
export const icon =
  "M12 10.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3M8 7.8a5.8 5.8 0 0 0 0 8.4m8 0a5.8 5.8 0 0 0 0-8.4M5.2 5a9.8 9.8 0 0 0 0 14m13.6 0a9.8 9.8 0 0 0 0-14";

/** @param {State} state */
const isOn = (state) => state.options.reach === "on";
/**
 * A hand-out has no modes, and shows Reach in a drawer.
 * @param {State} state
 */
const isOpen = (state) => viewOf(state) === "detour" || state.drawer === "reach";
/**
 * How it works colours the roads itself.
 * @param {State} state
 */
const isShown = (state) =>
  isOpen(state) || (isOn(state) && modeOf(state) === "trip" && state.drawer !== "explain");

/**
 * @param {import("../server/replies.js").Point} source
 * @param {State} state
 * @returns {Promise<Reach>}
 */
async function fetchReach(source, state) {
  const reply = await askDtGraph("reach", state, source);
  return { ...reply, ...limitsAt(unpackNumbers(reply.band_time_cs), marginOf(state.answer)) };
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function setUp(app, root) {
  const { store, draw } = app;
  /** @param {boolean} on */
  const turn = (on) => store.set(setOption(store.get(), "reach", on ? "on" : null));
  const toggle = /** @type {HTMLInputElement} */ (find("[role=switch]", root));
  toggle.onchange = () => turn(toggle.checked);
  store.watch(["options"], (state) => (toggle.checked = isOn(state)));
  function open() {
    if (root.closest(".drawer")) return store.set({ drawer: "reach" });
    const inDetour = { ...store.get(), ...setOption(store.get(), "view", "detour") };
    store.set({ options: inDetour.options, ...setMode(inDetour, "reach") });
  }

  const ask = follow(fetchReach, (reach) => store.set({ reach }));
  store.watch(["answer", "options", "drawer"], (state) => {
    ask(isShown(state) ? (answeredPoints(state)[0] ?? null) : null, state);
  });

  store.watch(["reach", "answer"], ({ reach, answer }) => {
    if (typeof reach === "string" || !reach.confidence || !answer?.confidence) return;
    if (reach.confidence !== answer.confidence)
      store.set({ reach: { ...reach, ...limitsAt(reach.typical_cs, marginOf(answer)) } });
  });

  const paint = createOverlay(app.map, "reach-roads", [...BAND_TOKENS, "reach-out"]);
  store.watch(["reach", "limit", "answer"], ({ reach, ...state }) => {
    if (typeof reach === "string") paint(null);
    else paint({ halves: reach.halves, shades: bandsAt(reach, reachSeconds(reach, state)) });
  });

  app.addAnswerLine(["reach", "drawer", "options", "answer"], (state) => {
    const { reach } = state;
    if (reach === "noTrip" || reach === "working") return null;
    if (typeof reach === "string") return isOpen(state) ? null : t(`overlay.${reach}`);
    // Without a destination the panel shows no limit.
    const time = formatTime(Math.floor(reachSeconds(reach, state)));
    const isPanelsLimit = state.answer?.front.length && !reach.most_s;
    const plain = isPanelsLimit ? t("reach.short") : t("reach.short.within", { time });
    const title = isBudgeted(state.answer) ? t("reach.short.unbudgeted", { title: plain }) : plain;
    return shortLegend(title, reach.detours_percent, open);
  });
  draw(["reach", "limit", "answer", "drawer", "options"], createView(store, root));
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {HTMLElement} root
 * @returns {(state: State) => void}
 */
function createView(store, root) {
  const [status, body, headline] = ["[role=status]", ".reach-body", ".headline"].map((at) => find(at, root));
  const dial = createDial(store.set);
  return (state) => {
    const { reach } = state;
    if (!isOpen(state)) return dial.element.remove();
    body.hidden = typeof reach === "string";
    status.hidden = !body.hidden;
    if (typeof reach === "string") {
      status.textContent = t(`overlay.${reach}`);
      return;
    }
    const limit_s = reachSeconds(reach, state);
    const shares = sharesWithin(reach, limit_s);
    const figures = { share: formatShare(shares[shares.length - 1]), time: formatTime(Math.floor(limit_s)) };
    find("strong", headline).textContent = figures.share;
    find("span", headline).textContent = t(
      limit_s === reach.most_s ? "reach.headline.most" : "reach.headline",
      figures,
    );
    if (!dial.element.isConnected) headline.after(dial.element);
    dial.draw(reach, limit_s, state.language);
    find(".unbudgeted", root).hidden = !isBudgeted(state.answer);
    find("ul", root).replaceChildren(...legendRows(reach.detours_percent, shares));
  };
}
