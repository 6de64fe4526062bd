/** When no route fits: which limits are to blame, and each change that would do, one click away. */

import { chosenIndex } from "../limit/limit.js";
import { fetchRemedies } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { hasMore, NO_MORE, withAvoided, withBudget } from "../state/more.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount, listed } from "../text/format.js";
import { find, h } from "../ui/dom.js";
import { budgetWords } from "./words.js";

/** @import { Remedy } from "../server/replies.js" */
/** @import { State } from "../state/state.js" */

/** @param {State} state */
function isStuck({ answer, free, more, limit }) {
  if (free?.status === "unreachable") return false;
  if (!answer || answer.status === "source_only" || !hasMore(more)) return false;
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
 * They are asked for once the limits are at rest, so that no slider waits for them.
 * @param {import("../app.js").App} app
 */
export function addRemedies({ store, addAnswerLine }) {
  const requests = latestOnly(
    (/** @type {State} */ state, signal) => fetchRemedies(asAnswered(state), secondsOf(state), signal),
    {
      onReply: (remedies, { current }) => current && store.set({ remedies }),
      onProblem: (_, { current }) => current && store.set({ remedies: [] }),
    },
  );
  store.watch(["limit", "confidence", "pending", "gesture"], (state) => {
    requests.cancel();
    store.set({ remedies: null });
    if (!state.pending && !state.gesture && isStuck(state)) requests.ask(state);
  });

  /**
   * @param {string} words
   * @param {Partial<State>} change
   */
  function button(words, change) {
    const onclick = () => {
      store.set(change);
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
    if (!state.remedies.length) return line(t("remedy.none"), lift);
    const remedies = state.remedies.map((remedy) => readRemedy(remedy, state));
    const limits = listed(
      remedies.map(({ blamed }) => blamed),
      "and",
    );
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
