/** Steps as rows to read. */

import { currentLanguage, t } from "../text/catalogue.js";
import { formatDistance, formatEstimate, formatTime, formatWait } from "../text/format.js";
import { h, icon } from "../ui/dom.js";

/** @import { Step } from "../server/replies.js" */

const ROUNDABOUT = "M12 22v-5a4 4 0 1 0 0-8 4 4 0 0 0 0 8M12 9V2M9 5l3-3 3 3";
/**
 * A turn to the left is its twin to the right, mirrored.
 * @type {Record<string, string>}
 */
const ARROWS = {
  straight: "M12 20V4M7 9l5-5 5 5",
  slight_right: "M8 20v-6.5L17 4.5M10.5 4.5H17V11",
  keep_right: "M11 20v-7l7.5-8M13 5h5.5v5.5M7.5 9.5L4.5 6",
  exit_right: "M7 20V4M7 16c0-4 4-5 11-11M12.5 5H18v5.5",
  right: "M6 20v-7a4 4 0 0 1 4-4h9M15 4.5L19.5 9 15 13.5",
  sharp_right: "M6 20V5l12 12M18 10.5V17h-6.5",
  u_turn: "M18 20V9a5 5 0 0 0-10 0v8M4 13.5l4 4 4-4",
  roundabout: ROUNDABOUT,
  enter_roundabout: ROUNDABOUT,
  ferry: "M6 17l-2-5 8-2.5 8 2.5-2 5M7 11V6h10v5M12 6V3M3 20q2.25-2 4.5 0t4.5 0 4.5 0 4.5 0",
};
/** @type {Record<string, string | undefined>} */
const SENTENCES = { depart: "directions.on", ferry: "directions.by" };

/**
 * The whole seconds of each step, rounded so that they add up to the route's time as the page shows it.
 * @param {{time_s: number}[]} steps
 */
export function wholeSeconds(steps) {
  let elapsed_cs = 0;
  return steps.map(({ time_s }) => {
    const before_s = Math.ceil(elapsed_cs / 100);
    elapsed_cs += Math.round(time_s * 100);
    return Math.ceil(elapsed_cs / 100) - before_s;
  });
}

/**
 * A road's name in the reader's language, and then as its signs have it.
 * @param {Step} step
 * @param {string} name
 */
function roadName({ translations }, name) {
  const translated = Object.hasOwn(translations, name) && translations[name][currentLanguage()];
  return translated ? t("directions.translated", { translated, name }) : name;
}

/**
 * The instruction, with the road's name in bold and its number on a shield.
 * @param {Step} step
 * @param {number} stop
 */
function instruction(step, stop) {
  const { turn, road_name, road_number, heading, exit, exit_number } = step;
  if (turn === "via" && step.time_s) return [stopWords(step, stop)];
  const words = t(`turn.${turn}`, {
    heading: heading ? t(`heading.${heading}`) : "",
    exit: exit ?? "",
    ramp: exit_number ? t("directions.numberedExit", { number: exit_number }) : t("directions.exit"),
    stop,
  });
  if (!road_name) return [words];
  const key = SENTENCES[turn] ?? (step.stays_on_road ? "directions.stay" : "directions.onto");
  const [before, after] = t(key, { turn: words, road: "\n" }).split("\n");
  const shield = road_number ? [" ", h("span", { class: "shield" }, road_number)] : [];
  return [before, h("strong", {}, roadName(step, road_name)), ...shield, after];
}

/**
 * What is done at a via point where the vehicle stands.
 * @param {Step} step
 * @param {number} stop
 */
function stopWords({ time_s, wait_s = 0 }, stop) {
  const stop_s = Math.round(time_s - wait_s);
  const key = wait_s ? (stop_s ? "directions.waitAndStop" : "directions.wait") : "directions.stop";
  return t(key, { stop, wait: formatWait(wait_s), time: formatTime(stop_s) });
}

/**
 * Under a limit on turns: which of them a step makes, or why it makes none.
 * @param {Step} step
 * @param {number} last The turns up to the end of this step.
 */
function turnCount({ turns, uncounted }, last) {
  if (!turns && !uncounted) return null;
  const words = turns
    ? t(turns > 1 ? "directions.turns" : "directions.turn", { first: last - turns + 1, last })
    : t("directions.uncounted", { reason: t(`directions.uncounted.${uncounted}`) });
  return h("span", { class: "remark" }, words);
}

/**
 * What is signposted, and the roads that follow with no turn.
 * @param {Step} step
 */
function remarks(step) {
  const lists = { towards: step.towards, then: step.then_along.map((name) => roadName(step, name)) };
  return Object.entries(lists)
    .filter(([, names]) => names.length)
    .map(([key, names]) =>
      h("span", { class: "remark" }, t(`directions.${key}`, { names: names.join(t("directions.comma")) })),
    );
}

/**
 * @param {Step} step
 * @param {number} index
 * @param {number} stop
 */
function symbol({ turn }, index, stop) {
  const badge = (/** @type {string} */ role, /** @type {string} */ letter) =>
    h("span", { class: "badge", "data-role": role, "aria-hidden": "true" }, letter);
  if (turn === "arrive") return badge("destination", "B");
  if (turn === "via") return badge("via", `${stop}`);
  if (index === 0) return badge("source", "A");
  const arrow = icon(ARROWS[turn.replace("left", "right")] ?? ARROWS.straight);
  arrow.classList.toggle("mirrored", turn.endsWith("left"));
  return arrow;
}

/**
 * A button for each step.
 * @param {Step[]} steps
 * @param {boolean} areEstimates Then only steps of half a minute or more show a time, in minutes.
 */
export function stepButtons(steps, areEstimates) {
  const times_s = wholeSeconds(steps);
  let [stop, turns] = [0, 0];
  return steps.map((step, index) => {
    if (step.turn === "via") stop++;
    turns += step.turns ?? 0;
    const estimate = step.time_s < 30 ? "" : formatEstimate(step.time_s);
    const time = areEstimates ? estimate : formatTime(times_s[index]);
    const cost = [step.distance_m > 0 && h("span", {}, formatDistance(step.distance_m)), h("span", {}, time)];
    return h(
      "button",
      { type: "button", class: "step" },
      symbol(step, index, stop),
      h("span", { class: "grow" }, ...instruction(step, stop), ...remarks(step), turnCount(step, turns)),
      (step.distance_m > 0 || step.time_s > 0) && h("span", { class: "cost" }, ...cost),
    );
  });
}
