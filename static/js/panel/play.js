/** The play button, which sweeps the limit from the fastest route to the shortest as one gesture. */

import { chosenIndex } from "../limit/limit.js";
import { neededSeconds } from "../limit/selection.js";
import { h, icon, translate } from "../ui/dom.js";
import { sweep } from "./sweep.js";

/** @import { OnChange, TradeOff } from "./trade-off.js" */

const [PLAY, PAUSE] = ["M9 6.5v11l9-5.5z", "M8 7h2v10H8zM14 7h2v10h-2z"];
const NEUTRAL_KEYS = ["Tab", "Shift"];

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createPlay(root, onChange) {
  /** @type {TradeOff} */
  let view;
  /** @type {AbortController | null} */
  let playing = null;
  /** The limit that the sweep set last. While it stands, playing goes on from there. */
  let own = {};
  const button = h("button", { type: "button", onclick: () => (playing ? stop() : play()) });
  root.append(button);
  drawButton();

  function drawButton() {
    button.dataset.label = playing ? "limit.pause" : "limit.play";
    button.replaceChildren(icon(playing ? PAUSE : PLAY));
    translate(root);
  }

  async function play() {
    const { front, limit } = view;
    const first = (limit === own && chosenIndex(front, limit)) || front.length - 1;
    // Routes that need the same whole second share a stop, since a limit picks only the shortest of them.
    const stops_s = [...new Set(front.map(neededSeconds).slice(0, first + 1))];
    const { signal } = (playing = new AbortController());
    // The sweep's gesture must end before the user's own begins.
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, giveWay, { capture: true, signal });
    drawButton();
    try {
      await sweep(view, stops_s.reverse(), signal, setLimit);
      stop();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  /** @param {TradeOff["limit"]} limit */
  function setLimit(limit) {
    // A trip that lost its routes hides the button, and draws it no more.
    if (button.offsetParent) onChange({ limit: (own = limit), gesture: true });
    else stop();
  }

  /** @param {Event} event */
  function giveWay(event) {
    const key = event instanceof KeyboardEvent ? event.key : "";
    if (NEUTRAL_KEYS.includes(key)) return;
    if (key === "Escape" || !event.composedPath().includes(button)) stop();
  }

  function stop() {
    playing?.abort();
    playing = null;
    drawButton();
    onChange({ gesture: false });
  }

  return (next) => {
    const isOverruled = playing && (next.front !== view.front || next.limit !== own);
    if (next.front !== view?.front) own = {};
    view = next;
    button.disabled = view.front.length < 2 || Boolean(view.partial);
    if (isOverruled) stop();
  };
}
