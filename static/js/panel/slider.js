/** The time-limit slider, with a tick at each limit where the route changes. */

import { fastestOf, limitAt, limitSeconds, stepLimit } from "../limit/limit.js";
import { outcomeOf } from "../limit/outcome.js";
import { neededSeconds, realChoices } from "../limit/selection.js";
import { formatTime } from "../text/format.js";
import { h, svg } from "../ui/dom.js";
import { createScales } from "./chart-frame.js";

/** @import { OnChange, TradeOff } from "./trade-off.js" */

/**
 * How many routes each key moves on by.
 * @type {Record<string, number | undefined>}
 */
const KEY_STEPS = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: 10, PageDown: -10 };
const BLIND_STEP = 0.02;

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createSlider(root, onChange) {
  /** @type {TradeOff} */
  let view;
  const finish = () => onChange({ gesture: false });
  const ticks = svg("svg", { class: "ticks", "aria-hidden": "true" });
  const input = h("input", {
    type: "range",
    "data-label": "limit.label",
    oninput: slide,
    onkeydown: step,
    onchange: finish,
    onpointerup: finish,
    onkeyup: finish,
    onblur: finish,
  });
  root.append(ticks, input);

  function slide() {
    const { step_s } = createScales(view);
    const time_s = Math.round(input.valueAsNumber / step_s) * step_s;
    onChange({ limit: limitAt(view.front, time_s, view.limit.mode), gesture: true });
  }

  /** @param {KeyboardEvent} event */
  function step(event) {
    const steps = KEY_STEPS[event.key];
    if (!steps || event.altKey || event.metaKey) return;
    event.preventDefault();
    const { front, limit, partial } = view;
    // Where the next route is not known, a key moves by a share of the fastest route's time.
    const time_s = limitSeconds(front, limit) + steps * BLIND_STEP * neededSeconds(fastestOf(front));
    const next = partial ? limitAt(front, Math.max(time_s, 0), limit.mode) : stepLimit(front, limit, steps);
    onChange({ limit: next, gesture: true });
  }

  return (next) => {
    const { front, limit } = next;
    const { low_s, high_s, share } = createScales(next);
    if (front !== view?.front || next.overlays !== view.overlays) {
      const areReal = realChoices(front);
      const places = front.map((route) => `${share(neededSeconds(route)) * 100}%`);
      ticks.replaceChildren(
        ...places.map((x, at) => svg("line", { x1: x, x2: x, y1: 0, y2: areReal[at] ? "100%" : "35%" })),
      );
    }
    view = next;
    const limit_s = limitSeconds(front, limit);
    Object.assign(input, { min: low_s, max: high_s, value: limit_s });
    input.setAttribute("aria-valuetext", formatTime(outcomeOf(front, limit).limit_s));
    root.style.setProperty("--share", `${share(limit_s)}`);
  };
}
