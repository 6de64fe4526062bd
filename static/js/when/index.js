/** When the trip is made: one switch, and a fold with the time, how sure to be, and the hours of the day. */

import { isTimed, NOW } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatMoment, localMinute } from "../text/clock.js";
import { formatChance } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { addHours } from "./hours.js";

/** @import { State } from "../state/state.js" */

const CONFIDENCES = [50, 80, 90, 95, 99];
const TYPING_PAUSE_MS = 400;
const QUARTER_MS = 15 * 60_000;

/** @param {State} state */
function modeOf({ depart, arrive }) {
  return depart === NOW ? "now" : depart ? "depart" : arrive ? "arrive" : "limits";
}

/**
 * The time that was chosen, as the server read it, or undefined until it has.
 * @param {State} state
 */
function answeredTime({ answer, depart }) {
  return (depart ? answer?.depart : answer?.arrive) ?? undefined;
}

/**
 * The chosen time as a date field takes it, or nothing. Only the server can read such as `Mon 08:30`.
 * @param {State} state
 */
function chosenMinute(state) {
  const written = state.now ?? state.depart ?? state.arrive ?? "";
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(written)) return written;
  const [answered, zone] = [answeredTime(state), state.answer?.time_zone];
  return answered && zone ? localMinute(Date.parse(answered), zone) : "";
}

/**
 * Switching keeps to the journey on screen: an arrival starts as the next quarter hour that it can make.
 * @param {State} state
 * @param {string} mode
 */
function switchedTo({ answer, networkInfo }, mode) {
  if (mode === "limits") return { depart: null, arrive: null };
  if (mode === "now" || !networkInfo) return { depart: NOW, arrive: null };
  const depart_ms = answer?.depart ? Date.parse(answer.depart) : Date.now() + networkInfo.ahead_ms;
  if (mode === "depart") return { depart: localMinute(depart_ms, networkInfo.time_zone), arrive: null };
  const arrive_ms = depart_ms + (answer?.front[0]?.allow_s ?? 3600) * 1000;
  const quarter_ms = Math.ceil(arrive_ms / QUARTER_MS) * QUARTER_MS;
  return { depart: null, arrive: localMinute(quarter_ms, networkInfo.time_zone) };
}

/** @param {import("../app.js").App} app */
export function setUpWhen(app) {
  const { store, draw } = app;
  const radios = [...document.querySelectorAll(/** @type {"input"} */ ("#when [type=radio]"))];
  const fold = /** @type {HTMLDetailsElement} */ (find("#when details"));
  const field = /** @type {HTMLInputElement} */ (find("#when-time"));
  const sure = /** @type {HTMLSelectElement} */ (find("#when-sure"));

  for (const radio of radios)
    radio.onchange = () => {
      store.set(switchedTo(store.get(), radio.value));
      fold.open = ["depart", "arrive"].includes(radio.value);
    };
  // Typing passes through times that are not meant, so it is one step of the history.
  let typing = 0;
  const finishTyping = () => {
    clearTimeout(typing);
    if (typing) store.set({ gesture: false });
    typing = 0;
  };
  field.oninput = () => {
    if (!field.validity.valid) return;
    clearTimeout(typing);
    typing = setTimeout(finishTyping, TYPING_PAUSE_MS);
    store.set({ [modeOf(store.get()) === "arrive" ? "arrive" : "depart"]: field.value, gesture: true });
  };
  field.onblur = () => {
    field.value = chosenMinute(store.get());
    finishTyping();
  };
  sure.onchange = () => store.set({ confidence: Number(sure.value) });

  let shown = "";
  draw(["depart", "arrive", "now", "answer"], (state) => {
    const [mode, minute] = [modeOf(state), chosenMinute(state)];
    const words = `${mode} ${minute} ${state.language}`;
    if (words === shown) return;
    shown = words;
    for (const radio of radios) radio.checked = radio.value === mode;
    fold.hidden = !isTimed(state);
    if (field.value !== minute) field.value = minute;
    field.setAttribute("aria-label", t(mode === "arrive" ? "when.field.arrive" : "when.field.depart"));
    const time = minute && formatMoment(Date.parse(`${minute}Z`), "UTC");
    find("#when-chosen").textContent =
      time && t(mode === "arrive" ? "when.arriving" : "when.leaving", { time });
  });
  draw(["confidence"], ({ confidence }) => {
    const offered = [...new Set([...CONFIDENCES, confidence])].sort((one, other) => one - other);
    sure.replaceChildren(...offered.map((value) => h("option", { value }, formatChance(value))));
    sure.value = `${confidence}`;
    find("#when-sureness").textContent = t("when.sureness", { chance: formatChance(confidence) });
  });
  addHours(app, fold);
}
