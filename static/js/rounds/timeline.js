/** A row for each vehicle, on the day's clock: driving, waiting, stops and their windows. */

import { t } from "../text/catalogue.js";
import { formatCount, formatDecimal } from "../text/format.js";
import { find, h, icon } from "../ui/dom.js";
import { sinceMidnight } from "./outcome.js";
import { subjectOf } from "./pointing.js";
import { moveAlong, moveToVehicle, offeredVehicles } from "./stop-card.js";
import { chanceText, clockOf, counted, lengthWords, vehicleTitle, visitWords } from "./words.js";

/** @import { Desk, DeskState } from "./desk.js" */
/** @import { Drive, Visit } from "./outcome.js" */
/** @import { Reading, Vehicle } from "./replies.js" */
/** @typedef {[from_s: number, to_s: number]} Span */

const HINT = matchMedia("(pointer: coarse)").matches ? "rounds.timeline.tap" : "rounds.timeline.hint";
const HOUR_S = 3600;
const LOCK_ICON = "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3";
const OPEN_LOCK_ICON = "M6 11h12v9H6zM8.5 11V7a3.5 3.5 0 0 1 6.8-1.2";
/** The room that an hour gets at least is that for this many stops. */
const [FEWEST_IN_AN_HOUR, MOST_IN_AN_HOUR] = [2.5, 30];
/** A stop whose window closes this soon has a whisker up to then. Its whole window shows once it is pointed at. */
const SOON_S = 45 * 60;
const WHISKER_LANES = 2;
/** A stop's block is pushed clear of so many before it, each of which is at least this wide. */
const [MOST_PUSHING, BLOCK_REM] = [4, 1.1];
const [MOST_IN_SIGHT, REST_MS] = [9, 600];

/**
 * The whole hours that hold both plans, so that the clock stands still while they are compared.
 * @param {DeskState} state
 * @returns {Span}
 */
function spanOf({ plan, before }) {
  const drives = [...(plan?.drives ?? []), ...(before?.drives ?? [])];
  const times_s = drives.flatMap(({ leave_s, route }) => [leave_s, leave_s + route.time_s]);
  if (!times_s.length) return [8 * HOUR_S, 16 * HOUR_S];
  const first_s = Math.floor(Math.min(...times_s) / HOUR_S) * HOUR_S;
  return [first_s, Math.max(Math.ceil(Math.max(...times_s) / HOUR_S) * HOUR_S, first_s + HOUR_S)];
}

/**
 * For how many stops an hour has room: for as many as the vehicles serve in one, unless their rounds are short.
 * @param {import("./outcome.js").Outcome} outcome
 * @param {number} hours On the axis.
 */
function roomInAnHour({ totals, drives }, hours) {
  const served = (HOUR_S * totals.served) / (totals.time_s || 1);
  const enough = (3 * Math.max(...drives.map(({ visits }) => visits.length))) / hours;
  return Math.min(Math.max(Math.ceil(Math.min(served, enough)), FEWEST_IN_AN_HOUR), MOST_IN_AN_HOUR);
}

/**
 * Keep the blocks of stops that follow each other closely from covering each other.
 * @param {HTMLElement[]} blocks
 */
function pushApart(blocks) {
  const lefts = blocks.map(({ style }) => style.left);
  blocks.forEach(({ style }, at) => {
    const pushing = lefts.slice(Math.max(at - MOST_PUSHING, 0), at + 1).reverse();
    style.left = `max(${pushing.map((left, count) => `${left} + ${count * BLOCK_REM}rem`)})`;
  });
}

/**
 * Put an element on a track, from one time to another.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {Span} span
 * @param {number} from_s
 * @param {number} to_s
 */
function placed(element, [first_s, last_s], from_s, to_s) {
  const [left, right] = [from_s, to_s].map((time_s) =>
    Math.min(Math.max((time_s - first_s) / (last_s - first_s), 0), 1),
  );
  element.style.left = `${100 * left}%`;
  element.style.width = `${100 * (right - left)}%`;
  return element;
}

/**
 * @param {Reading} reading
 * @param {Span} span
 * @param {Visit} visit
 */
function visitParts(reading, span, visit) {
  const { kind, stop, number, arrive_s, start_s, leave_s, late_s } = visit;
  const late = late_s ? " late" : "";
  const parts = start_s > arrive_s ? [placed(h("i", { class: "wait" }), span, arrive_s, start_s)] : [];
  if (!stop)
    return [
      ...parts,
      placed(h("i", { class: kind + late, title: t(`rounds.kind.${kind}`) }), span, start_s, leave_s),
    ];
  if (stop.window) {
    const { opens, closes } = stop.window;
    const [opens_s, closes_s] = [
      opens ? sinceMidnight(reading, opens) : 0,
      closes ? sinceMidnight(reading, closes) : Infinity,
    ];
    parts.unshift(placed(h("i", { class: "window", "data-window": stop.row }), span, opens_s, closes_s));
    if (closes_s >= start_s && closes_s < Math.min(start_s + SOON_S, span[1])) {
      const whisker = placed(h("i", { class: "closing" }), span, start_s, closes_s);
      whisker.style.setProperty("--lane", `${number % WHISKER_LANES}`);
      parts.push(whisker);
    }
  }
  const label = `${number}. ${stop.name}: ${visitWords(reading, visit)}`;
  const block = h(
    "button",
    { type: "button", class: `visit${late}`, "data-stop": stop.row, tabindex: -1, "aria-label": label },
    `${number}`,
  );
  return [...parts, placed(block, span, start_s, leave_s)];
}

/**
 * @param {Desk} desk
 * @param {Reading} reading
 * @param {Span} span
 * @param {Vehicle} vehicle
 * @param {Drive | undefined} drive
 * @param {boolean | null} isLocked Null where it cannot be locked.
 */
function vehicleRow(desk, reading, span, vehicle, drive, isLocked) {
  const [{ name, capacity }, title] = [vehicle, vehicleTitle(vehicle.name)];
  const onclick = () =>
    desk.edit((day) => ({
      ...day,
      orders: desk.editableOrders(),
      locked: isLocked ? day.locked.filter((each) => each !== name) : [...day.locked, name],
    }));
  const lockWords = t("rounds.lock", { vehicle: title });
  const lock = h(
    "button",
    {
      type: "button",
      class: "icon-button lock",
      "aria-pressed": `${Boolean(isLocked)}`,
      "aria-label": lockWords,
      title: lockWords,
      onclick,
    },
    icon(isLocked ? LOCK_ICON : OPEN_LOCK_ICON),
  );
  const [head, track, chance] = [
    h("div", { class: "head" }),
    h("div", { class: "track" }),
    h("div", { class: "chance" }),
  ];
  const row = h("li", { "data-vehicle": name, class: drive ? null : "spare" }, head, track, chance);
  if (!drive) {
    head.append(h("strong", {}, title));
    track.append(h("span", { class: "note" }, t("rounds.spare")));
    return row;
  }
  const { round, route, visits, leave_s, colour } = drive;
  const load = capacity
    ? t("rounds.full", { percent: formatCount((100 * round.load) / capacity) })
    : round.load && t("rounds.carries", { load: formatDecimal(round.load, 1) });
  const loadWords = load
    ? h("span", { class: round.is_overloaded ? "load late" : "load" }, ` · ${load}`)
    : null;
  const facts = h("span", { class: "note" }, lengthWords(route.distance_m), loadWords);
  head.append(h("strong", { title }, title), facts, ...(isLocked === null ? [] : [lock]));
  track.append(
    placed(h("i", { class: "drive" }), span, leave_s, leave_s + route.time_s),
    ...visits.flatMap((visit) => visitParts(reading, span, visit)),
  );
  pushApart([...track.querySelectorAll("button")]);
  const chances = visits.flatMap((visit) => visit.chance ?? []);
  chance.textContent = chances.length ? chanceText(Math.min(...chances)) : "";
  chance.classList.toggle(
    "late",
    visits.some(({ late_s }) => late_s),
  );
  row.style.setProperty("--own", colour);
  return row;
}

/**
 * What the pointer is on, or else how the timeline is used.
 * @param {Desk} desk
 */
function readout(desk) {
  const { reading, shown, pointed } = desk.get();
  const { drive, visit } = shown?.byRow.get(pointed?.row ?? -1) ?? {};
  if (reading && drive && visit)
    return [h("strong", {}, visit.stop?.name ?? ""), ` ${visitWords(reading, visit)}`];
  const whole = shown?.drives.find(({ vehicle }) => vehicle.name === pointed?.vehicle);
  if (!reading || !whole) return [t(desk.editableOrders() ? HINT : "rounds.timeline.before")];
  const hours = [0, whole.route.time_s].map((time_s) => clockOf(reading, whole.leave_s + time_s)).join("–");
  const facts = [
    counted("rounds.stopCount", whole.visits.filter(({ stop }) => stop).length),
    hours,
    lengthWords(whole.route.distance_m),
  ];
  return [h("strong", {}, vehicleTitle(whole.vehicle.name)), ` ${facts.join(" · ")}`];
}

/**
 * The arrows go from stop to stop, and with Shift they move the stop.
 * @param {Desk} desk
 * @param {KeyboardEvent} event
 */
function onArrow(desk, event) {
  const { key, target, shiftKey } = event;
  if (!key.startsWith("Arrow") || !(target instanceof HTMLElement) || !target.dataset.stop) return;
  event.preventDefault();
  const [row, steps] = [Number(target.dataset.stop), ["ArrowLeft", "ArrowUp"].includes(key) ? -1 : 1];
  const own = /** @type {HTMLElement} */ (target.closest("li"));
  /** @param {Element | null} line */
  const blocksOf = (line) => /** @type {HTMLElement[]} */ ([...(line?.querySelectorAll(".visit") ?? [])]);
  const at = blocksOf(own).indexOf(target);
  if (["ArrowLeft", "ArrowRight"].includes(key))
    return shiftKey ? moveAlong(desk, row, steps) : blocksOf(own)[at + steps]?.focus();
  const next = /** @type {HTMLElement | null} */ (
    steps < 0 ? own.previousElementSibling : own.nextElementSibling
  );
  if (!shiftKey) (blocksOf(next)[at] ?? blocksOf(next).at(-1))?.focus();
  else if (next?.dataset.vehicle) moveToVehicle(desk, row, next.dataset.vehicle);
}

/**
 * @param {Desk} desk
 * @param {HTMLElement} root
 */
export function addTimeline(desk, root) {
  const card = find("#rounds-timeline", root);
  const [list, axis] = [find("ol", card), find(".axis .track", card)];
  /** @type {Map<string, {parts: unknown[], row: HTMLElement}>} */
  let drawn = new Map();
  let [timer, firstInSight] = [0, 0];
  const scroller = find(".rows", card);
  scroller.addEventListener("scroll", () => {
    firstInSight = Math.floor((drawn.size * scroller.scrollTop) / scroller.scrollHeight);
    if (timer) draw(false);
  });

  /** @param {Element | null} block The one stop that the Tab key reaches. */
  function makeTabStop(block) {
    list.querySelector(".visit[tabindex='0']")?.setAttribute("tabindex", "-1");
    block?.setAttribute("tabindex", "0");
  }
  // The map's credits and buttons stand above it.
  const measure = () =>
    document.body.style.setProperty(
      "--timeline-height",
      `${card.offsetHeight && innerHeight - card.offsetTop}px`,
    );
  new ResizeObserver(measure).observe(card);
  list.addEventListener("keydown", (event) => onArrow(desk, event));
  list.addEventListener(
    "focusin",
    ({ target }) => target instanceof Element && target.matches(".visit") && makeTabStop(target),
  );

  /**
   * Replace only the rows that are new, and keep the focus on its stop or lock.
   * @param {HTMLElement[]} rows
   */
  function showRows(rows) {
    const focused = list.querySelector(":focus");
    const { row: stop, vehicle } = subjectOf(focused);
    for (const old of [...list.children]) if (!rows.includes(/** @type {HTMLElement} */ (old))) old.remove();
    rows.forEach((row, at) => list.children[at] === row || list.insertBefore(row, list.children[at] ?? null));
    if (!list.querySelector(".visit[tabindex='0']")) makeTabStop(list.querySelector(".visit"));
    if (!focused || focused === document.activeElement) return;
    const again =
      stop === null
        ? drawn.get(vehicle ?? "")?.row.querySelector(".lock")
        : list.querySelector(`[data-stop="${stop}"]`);
    if (again instanceof HTMLElement) again.focus({ preventScroll: true });
  }

  /** @param {boolean} isAll Otherwise a row that is out of sight stays as it is, until the changes rest. */
  function draw(isAll) {
    clearTimeout(timer);
    const state = desk.get();
    const { reading, shown, day } = state;
    card.hidden = !shown;
    if (!reading || !shown) return;
    const [span, isEditable] = [spanOf(state), Boolean(desk.editableOrders())];
    const hours = Array.from({ length: (span[1] - span[0]) / HOUR_S }, (_, hour) => span[0] + hour * HOUR_S);
    axis.replaceChildren(...hours.map((time_s) => h("span", {}, clockOf(reading, time_s))));
    card.style.setProperty("--hours", `${hours.length}`);
    card.style.setProperty("--in-an-hour", `${roomInAnHour(shown, hours.length)}`);

    const vehicles = offeredVehicles(state).slice(0, isEditable ? undefined : shown.drives.length);
    let isBehind = false;
    drawn = new Map(
      vehicles.map((vehicle, at) => {
        const drive = shown.drives.at(at);
        const isLocked = isEditable ? Boolean(day?.locked.includes(vehicle.name)) : null;
        const parts = [drive?.visits, drive?.colour, ...span, isLocked, lengthWords(0), t("rounds.spare")];
        const known = drawn.get(vehicle.name);
        const isStale = known?.parts.some((part, index) => part !== parts[index]);
        const waits = isStale && !isAll && (at < firstInSight - 1 || at > firstInSight + MOST_IN_SIGHT);
        if (waits) isBehind = true;
        return [
          vehicle.name,
          known && (!isStale || waits)
            ? known
            : { parts, row: vehicleRow(desk, reading, span, vehicle, drive, isLocked) },
        ];
      }),
    );
    showRows([...drawn.values()].map(({ row }) => row));
    timer = isBehind ? window.setTimeout(() => draw(true), REST_MS) : 0;
  }
  desk.draw(["shown", "day"], () => draw(false));
  desk.draw(["shown", "pointed"], () => find(".subject", card).replaceChildren(...readout(desk)));
}
