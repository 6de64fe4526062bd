/** The time to allow for the chosen route, for each half hour of the day. A click sets the departure. */

import { allowSeconds, keepsWindows, marginOf } from "../limit/chance.js";
import { outcomeOf } from "../limit/outcome.js";
import { isPartial } from "../limit/selection.js";
import { planParameters, request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatEstimate, formatAllowance } from "../text/format.js";
import { find, svg } from "../ui/dom.js";

/** @import { Answer } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */
/**
 * At a departure, a route takes its `time_s`, and its `swings_s` times that departure's `share`.
 * @typedef {{departures: {depart: string, share: number}[], swings_s: number[]}} Day
 */
/** @typedef {{depart: string, hour: string, time_s: number, allow_s: number}} Slot */

const [WIDTH, HEIGHT] = [360, 64];
const PLOT = { left: 36, right: WIDTH, top: 5, bottom: 48 };

/**
 * @param {Day} day
 * @param {Answer} answer
 * @param {State["limit"]} limit
 * @returns {Slot[]}
 */
function slotsOf({ departures, swings_s }, answer, limit) {
  const margin = marginOf(answer);
  if (!margin) return [];
  const { route } = outcomeOf(answer.front, limit);
  const swing_s = swings_s[answer.front.indexOf(route)];
  return departures.map(({ depart, share }) => {
    const time_s = route.time_s + swing_s * share;
    return { depart, hour: depart.slice(-"08:30".length), time_s, allow_s: allowSeconds(margin, time_s) };
  });
}

/**
 * The time above which a bar is grey. A percentage moves with the hour, so no hour is over it: its present
 * value stands in, as a whole minute.
 * @param {Answer} answer
 * @param {State["limit"]} limit
 */
function greyAbove({ front }, limit) {
  const { limit_s } = outcomeOf(front, limit);
  return limit.mode === "minutes" ? limit_s : Math.ceil(limit_s / 60) * 60;
}

/**
 * Bars from zero, so that a flat day looks flat. Those that meet the limit are coloured.
 * @param {Slot[]} slots
 * @param {number} limit_s
 * @param {number} current
 */
function marks(slots, limit_s, current) {
  const most_s = Math.max(...slots.map((slot) => slot.allow_s), 1);
  const width = (PLOT.right - PLOT.left) / slots.length;
  const bars = slots.flatMap(({ allow_s, hour }, index) => {
    const [x, height] = [PLOT.left + index * width, (allow_s / most_s) * (PLOT.bottom - PLOT.top)];
    const kind = index === current ? "current" : allow_s <= limit_s ? "in-time" : "late";
    const bar = svg("rect", { class: kind, x, y: PLOT.bottom - height, width: width - 1.5, height, rx: 1.5 });
    const isLabelled = /^(06|12|18):00$/.test(hour);
    return isLabelled
      ? [bar, svg("text", { class: "middle", x: x + width / 2, y: HEIGHT - 2 }, hour)]
      : [bar];
  });
  const label = (/** @type {number} */ y, /** @type {string} */ text) =>
    svg("text", { class: "end", x: PLOT.left - 6, y }, text);
  return [
    ...bars,
    label(PLOT.top + 6, `${Math.ceil(most_s / 60)}`),
    label(PLOT.top + 19, t("limit.unit.minutes")),
  ];
}

/**
 * It asks the server only while the fold is open and the trip is at rest, and for all routes at once.
 * @param {import("../app.js").App} app
 * @param {HTMLDetailsElement} fold
 */
export function addHours({ store, draw }, fold) {
  const root = find(".hours", fold);
  const caption = find(".caption", root);
  /** @type {{day: Day | null, lines: unknown} | null} An answer keeps its `lines` at any confidence. */
  let known = null;
  /** @type {unknown} */
  let asked = null;
  /** @type {Slot[]} */
  let slots = [];
  const chart = svg("svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    onpointermove: (event) => describe(slotAt(event)),
    onpointerleave: () => describe(),
    onclick: (event) => slots.length && store.set({ depart: slotAt(event).depart, arrive: null }),
  });
  root.append(chart);

  /** @param {MouseEvent} event */
  function slotAt({ clientX, clientY }) {
    const { x } = new DOMPoint(clientX, clientY).matrixTransform(chart.getScreenCTM()?.inverse());
    const index = Math.floor(((x - PLOT.left) / (PLOT.right - PLOT.left)) * slots.length);
    return slots[Math.max(0, Math.min(slots.length - 1, index))];
  }

  /** @param {Slot} [slot] */
  function describe(slot) {
    caption.classList.toggle("previewing", Boolean(slot));
    caption.textContent = slot
      ? t("hours.slot", {
          hour: slot.hour,
          time: formatEstimate(slot.time_s),
          allow: formatAllowance(slot.allow_s),
        })
      : captionWords();
  }

  function captionWords() {
    const { answer, limit } = store.get();
    if (isPartial(answer)) return t("hours.partial");
    if (known && !known.day) return t("hours.failed");
    if (limit.mode === "minutes" || !answer?.front.length) return t("hours.caption");
    return t("hours.captionPercent", { time: formatAllowance(greyAbove(answer, limit)) });
  }

  const requests = latestOnly(
    (/** @type {State} */ state, signal) =>
      request("page/hours", state, planParameters(asAnswered(state)), { signal }),
    {
      onReply: (day, { question }) => learn(day, question.answer?.lines),
      onProblem: (_, { current }) => current && learn(null, asked),
    },
  );

  /**
   * @param {Day | null} day
   * @param {unknown} lines
   */
  function learn(day, lines) {
    known = { day, lines };
    update();
  }

  function update() {
    const state = store.get();
    const { answer, pending, gesture } = state;
    // Windows tie a trip to its own hours.
    root.hidden = !answer?.depart || !answer.front.length || keepsWindows(answer);
    if (!fold.open || root.hidden || !answer) return;
    if (isPartial(answer)) {
      requests.cancel();
      return drawDay(null, answer, state.limit);
    }
    if (!pending && !gesture && asked !== answer.lines) {
      asked = answer.lines;
      requests.ask(state);
    }
    root.classList.toggle("outdated", known?.lines !== answer.lines);
    if (known?.lines === answer.lines) drawDay(known.day, answer, state.limit);
  }

  /**
   * @param {Day | null} day
   * @param {Answer} answer
   * @param {State["limit"]} limit
   */
  function drawDay(day, answer, limit) {
    slots = day ? slotsOf(day, answer, limit) : [];
    const current = slots.findLastIndex((slot) => slot.depart <= (answer.depart ?? ""));
    chart.replaceChildren(...(slots.length ? marks(slots, greyAbove(answer, limit), current) : []));
    describe();
    chart.setAttribute("aria-label", slots.length ? inWords(slots) : (caption.textContent ?? ""));
  }

  fold.addEventListener("toggle", update);
  draw([], () => {
    chart.setAttribute("aria-label", t("hours.caption"));
    describe();
  });
  draw(["answer", "limit", "pending", "gesture"], update);
}

/** @param {Slot[]} slots */
function inWords(slots) {
  const sorted = slots.toSorted((one, other) => one.allow_s - other.allow_s);
  const [quiet, busy] = [sorted[0], sorted[sorted.length - 1]];
  const [least, most] = [quiet, busy].map((slot) => formatAllowance(slot.allow_s));
  return t("hours.label", { least, most, quiet: quiet.hour, busy: busy.hour });
}
