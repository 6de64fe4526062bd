/** What needs the dispatcher: stops that are left out, late or not surely placed, and rounds that break a limit. */

import { warningSentence } from "../panel/warnings.js";
import { serverWords } from "../server/sentences.js";
import { currentLanguage, t } from "../text/catalogue.js";
import { formatAllowance, formatCount, formatDistance } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { withRemedy } from "./day.js";
import { counted, remedyWords, vehicleTitle } from "./words.js";

/** @import { DeskState } from "./desk.js" */
/** @import { Remedy, Stop } from "./replies.js" */
/** @typedef {{stop?: Stop, title: string, words: string, remedies?: Remedy[]}} Item */

const MOST_LISTED = 50;

/**
 * @param {Stop} stop
 * @returns {Item[]}
 */
function doubtsAbout(stop) {
  const [rough, far] = ["rough_place", "moved_far"].map((kind) =>
    stop.warnings.find(({ code }) => code === kind),
  );
  const [cause, title] = [stop.fault ?? rough, stop.name];
  if (cause) return [{ stop, title, words: serverWords(cause.message) }];
  const gap = far && formatDistance(Number(far.values?.gap_m));
  return gap ? [{ stop, title, words: t("rounds.farFromRoad", { gap }) }] : [];
}

/**
 * @param {DeskState} state
 * @returns {Item[]}
 */
function leftOutOf({ day, reading, plan, shown, isPartial }) {
  if (!day || !reading || !plan || shown !== plan || isPartial) return [];
  const ordered = new Set(Object.values(day.orders ?? {}).flat());
  const reasons = new Map(day.left_out.map((each) => [each.row, each]));
  return reading.stops
    .filter(({ row, fault }) => !fault && !plan.byRow.has(row))
    .map((stop) => {
      // Timing drops a stop from its round only if no road leads there, as after a closure.
      const { reason = ordered.has(stop.row) ? "no_road" : "unplanned", remedies } =
        reasons.get(stop.row) ?? {};
      return { stop, title: stop.name, words: t(`rounds.reason.${reason}`), remedies };
    });
}

/**
 * @param {import("./outcome.js").Drive} drive
 * @returns {Item[]}
 */
function breachesOf({ vehicle, round, visits }) {
  const title = vehicleTitle(vehicle.name);
  const late = visits
    .filter(({ late_s }) => late_s)
    .map(({ stop, kind, late_s }) => ({
      stop,
      title: stop?.name ?? title,
      words: t(stop ? "rounds.lateBy" : `rounds.late.${kind}`, { time: formatAllowance(late_s) }),
    }));
  return round.is_overloaded ? [{ title, words: t("rounds.overloaded") }, ...late] : late;
}

/** @param {DeskState} state */
export function itemsOf(state) {
  return {
    late: state.shown?.drives.flatMap(breachesOf) ?? [],
    leftOut: leftOutOf(state),
    place: /** @type {Item[]} */ ([
      ...(state.reading?.lost_depots.map(({ message }) => ({
        title: t("rounds.depot"),
        words: serverWords(message),
      })) ?? []),
      ...(state.reading?.stops.flatMap(doubtsAbout) ?? []),
    ]),
  };
}

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 * @param {() => void} plan
 */
export function addAttention(desk, root, plan) {
  /**
   * @param {Stop} stop
   * @param {Remedy} remedy
   */
  function remedyButton({ row }, remedy) {
    function onclick() {
      const { reading } = desk.get();
      if (reading) desk.edit((day) => withRemedy(day, reading, row, remedy));
      plan();
    }
    return h(
      "button",
      { type: "button", class: "button remedy", onclick },
      remedyWords(remedy, Boolean(desk.get().day?.fleet)),
    );
  }

  /** @param {Item} item */
  function line({ stop, title, words, remedies = [] }) {
    const name = stop
      ? h("button", { type: "button", class: "link", "data-stop": stop.row }, title)
      : h("strong", {}, title);
    return h(
      "li",
      {},
      name,
      " ",
      h("span", { class: "note" }, words),
      stop && remedies.length
        ? h("div", { class: "row" }, ...remedies.map((each) => remedyButton(stop, each)))
        : null,
    );
  }

  let drawn = "";
  desk.draw(["reading", "shown", "day"], (state) => {
    const groups = Object.entries(itemsOf(state)).filter(([, items]) => items.length);
    const ofRounds = state.shown?.drives.flatMap(({ round }) => round.warnings) ?? [];
    const notes = [
      ...new Set([...(state.reading?.warnings ?? []), ...ofRounds].map((each) => warningSentence([each]))),
    ];
    const key = JSON.stringify([groups, notes, currentLanguage()]);
    if (key === drawn) return;
    drawn = key;
    const sections = groups.map(([name, items]) =>
      h(
        "section",
        { "data-group": name },
        h("h3", {}, t(`rounds.group.${name}`, { count: formatCount(items.length) })),
        name === "place" && h("p", { class: "note" }, t("rounds.place.hint")),
        h("ul", {}, ...items.slice(0, MOST_LISTED).map(line)),
        items.length > MOST_LISTED &&
          h("p", { class: "note" }, t("rounds.andMore", { count: formatCount(items.length - MOST_LISTED) })),
      ),
    );
    const noted = h(
      "details",
      { class: "note" },
      h("summary", {}, counted("rounds.notes", notes.length)),
      h("ul", {}, ...notes.map((each) => h("li", {}, each))),
    );
    find("#rounds-attention", root).replaceChildren(...sections, ...(notes.length ? [noted] : []));
  });
}
