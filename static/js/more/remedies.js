/** When no route fits: which limits are to blame, and each change that would do, one click away. */

import { chosenIndex } from "../limit/limit.js";
import { fetchRemedies } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { followsArrival } from "../state/arrival.js";
import { hasMore, NO_MORE, withAvoided, withBudget } from "../state/more.js";
import { setWindow } from "../state/state.js";
import { asAnswered, hasWindows } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatHourOn, localMinute } from "../text/clock.js";
import { distanceUnit, formatCount, listed } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { budgetWords } from "./words.js";

/** @import { Remedy } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

const MOST_NAMED_WINDOWS = 2;

/** @param {State} state */
function isStuck(state) {
  const { answer, free, more, limit } = state;
  if (free?.status === "unreachable") return false;
  if (!answer || answer.status === "source_only" || !(hasMore(more) || hasWindows(state))) return false;
  return !answer.front.length || chosenIndex(answer.front, limit) === null;
}

/**
 * A percentage always admits the fastest route.
 * @param {State} state
 */
const secondsOf = ({ limit }) => (limit.mode === "minutes" ? limit.time_s : null);

/**
 * A remedy in words, and the change that it makes. Amounts are rounded up to what the words say.
 * @param {Remedy} remedy
 * @param {State} state
 * @returns {{blamed: string, words: string, change: Partial<State>}}
 */
export function readRemedy({ limit, value }, state) {
  const { more } = state;
  if (limit === "vehicle") {
    const change = { more: { ...more, vehicle: NO_MORE.vehicle, sizes: {} } };
    return { blamed: t("remedy.blame.vehicle"), words: t("remedy.car"), change };
  }
  if (limit === "depart" || limit === "window") return readClockRemedy(limit, `${value}`, state);
  if (typeof value === "string") {
    const kind = t(`more.lack.${value}`);
    const change = { more: withAvoided(more, value, false) };
    return { blamed: t("remedy.blame.avoid", { kind }), words: t("remedy.allow", { kind }), change };
  }
  if (limit === "limit_s") {
    const now_s = secondsOf(state) ?? 0;
    const minutes = Math.ceil((value - now_s) / 60);
    return {
      blamed: t("remedy.blame.time"),
      words: t(minutes === 1 ? "remedy.minute" : "remedy.minutes", { count: formatCount(minutes) }),
      change: { limit: { mode: "minutes", time_s: Number((now_s + minutes * 60).toFixed(2)) } },
    };
  }
  const step = limit === "turns" ? 1 : distanceUnit().length_m / 10;
  const enough = Math.max(value, Number((Math.ceil(value / step) * step).toFixed(1)));
  return {
    blamed: t("remedy.blame.budget", { amount: budgetWords(limit, more.at_most[limit]) }),
    words: t("remedy.budget", { amount: budgetWords(limit, enough) }),
    change: { more: withBudget(more, limit, enough) },
  };
}

/**
 * @param {"depart" | "window"} limit
 * @param {string} value A departure in ISO 8601, or a window as `2=-09:45`.
 * @param {State} state
 * @returns {ReturnType<typeof readRemedy>}
 */
function readClockRemedy(limit, value, state) {
  const { depart = "", time_zone = "UTC" } = state.answer ?? {};
  /** @param {string} moment */
  const hourOf = (moment) => formatHourOn(Date.parse(moment), Date.parse(depart), time_zone);
  if (limit === "depart")
    return {
      blamed: t("remedy.blame.depart"),
      words: t("remedy.depart", { hour: hourOf(value) }),
      change: { depart: localMinute(Date.parse(value), time_zone) },
    };
  const [number, window] = value.split("=");
  const closes = window.includes("/") ? hourOf(window.split("/")[1]) : window.split("-")[1];
  return {
    blamed: t("remedy.blame.window", { number }),
    words: t("remedy.window", { number, hour: closes }),
    change: setWindow(state, Number(number), window),
  };
}

/**
 * Remedies that work only together, in words, and the one change that they make.
 * @param {Remedy[]} remedies
 * @param {State} state
 */
export function readOption(remedies, state) {
  /** @type {Partial<State>} */
  const change = {};
  const parts = remedies.map((remedy) => {
    const part = readRemedy(remedy, { ...state, ...change });
    Object.assign(change, part.change);
    return part;
  });
  const windows = remedies.filter(({ limit }) => limit === "window").length;
  const isBrief = windows > MOST_NAMED_WINDOWS;
  const named = parts.filter((_, index) => !isBrief || remedies[index].limit !== "window");
  if (isBrief)
    named.push({ blamed: t("remedy.blame.windows"), words: t("remedy.windows", { count: windows }), change });
  const words = named.map((part) => part.words);
  return { blamed: named.map((part) => part.blamed), words: listed(words, "and"), change };
}

/**
 * They are asked for once the limits are at rest, so that no slider waits for them.
 * @param {import("../app.js").App} app
 */
export function addRemedies({ store, addAnswerLine }) {
  const requests = latestOnly(
    // With an arrival, a remedy may move the departure, so the server must know of it.
    (/** @type {State} */ state, signal) =>
      fetchRemedies(followsArrival(state) ? state : asAnswered(state), secondsOf(state), signal),
    {
      onReply: (remedies, { current }) => current && store.set({ remedies }),
      onProblem: (_, { current }) => current && store.set({ remedies: "failed" }),
    },
  );
  function ask() {
    const state = store.get();
    requests.cancel();
    store.set({ remedies: null });
    if (!state.pending && !state.gesture && isStuck(state)) requests.ask(state);
  }
  store.watch(["limit", "confidence", "pending", "gesture"], ask);

  /**
   * @param {string} words
   * @param {Partial<State> | (() => void)} change
   */
  function button(words, change) {
    const onclick = () => {
      if (typeof change === "function") change();
      else store.set(change);
      find("#more summary").focus({ preventScroll: true });
    };
    return h("button", { type: "button", class: "link", onclick }, words);
  }

  addAnswerLine(["remedies", "free", "problem"], (state) => {
    if (state.problem && state.more.unread.length)
      return line(
        t("remedy.unread"),
        button(t("remedy.dropUnread"), { more: { ...state.more, unread: [] } }),
      );
    const lift = button(t("remedy.lift"), { more: NO_MORE });
    if (state.problem?.code === "over_budget" && hasMore(state.more)) return line(t("remedy.tooMany"), lift);
    if (!state.remedies || !isStuck(state)) return null;
    const lastResort = hasMore(state.more) ? [lift] : [];
    if (state.remedies === "failed") return line(t("remedy.failed"), button(t("remedy.retry"), ask));
    const { options, isComplete } = state.remedies;
    if (!options.length) return line(t(isComplete ? "remedy.none" : "remedy.givenUp"), ...lastResort);
    const remedies = options.map((option) => readOption(option, state));
    const limits = listed([...new Set(remedies.flatMap(({ blamed }) => blamed))], "and");
    const offers = remedies.flatMap(({ words, change }, index) => [
      t(index ? "remedy.or" : "remedy.possible"),
      button(words, change),
    ]);
    return line(t("remedy.blame", { limits }), ...offers, t("remedy.end"));
  });
}

/**
 * @param {string} lead
 * @param {(Node | string)[]} rest
 */
function line(lead, ...rest) {
  return h("span", { class: "remedies" }, lead, " ", ...rest);
}
