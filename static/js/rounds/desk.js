/** The state of the Rounds mode, and the changes that the user makes to it. */

import { Problem } from "../server/replies.js";
import { modeOf } from "../state/mode.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { toast } from "../ui/toast.js";
import { withStopAt } from "./day.js";
import { outcomeOf } from "./outcome.js";

/** @import { Place } from "./day.js" */
/** @import { Outcome, Totals } from "./outcome.js" */
/** @import { Day, Reading, Round } from "./replies.js" */

/** @typedef {{day: Day | null, scenario?: string | null}} Step What undo or redo puts back. Only a road edit has a scenario. */
/**
 * @typedef {object} DeskState
 * @property {Day | null} day
 * @property {Step[]} past
 * @property {Step[]} future
 * @property {Reading | null} reading It and the rounds are those of an earlier day while `isPending`.
 * @property {Round[] | null} planRounds
 * @property {Round[] | null} beforeRounds Today's plan, or else the rule of thumb.
 * @property {Outcome | null} plan
 * @property {Outcome | null} before
 * @property {Outcome | null} shown One of those two.
 * @property {boolean} showsBefore
 * @property {boolean} isPending
 * @property {boolean} isPartial Only some rounds of a large day are timed yet.
 * @property {Problem | null} problem
 * @property {{stage: string, share: number, isStopping: boolean} | null} search
 * @property {{cause: "edit" | "roads" | "plan", totals: Totals} | null} earlier The plan before the last change.
 * @property {{row: number | null, vehicle: string | null} | null} pointed
 * @property {number | null} selected The row whose card is open.
 */
/** @typedef {ReturnType<typeof createDesk>} Desk */

const MOST_UNDONE = 100;

/** What belongs to one day, and goes with it. */
export const NOTHING_SHOWN = {
  reading: null,
  planRounds: null,
  beforeRounds: null,
  showsBefore: false,
  isPartial: false,
  problem: null,
  earlier: null,
  pointed: null,
  selected: null,
};

/** @param {import("../app.js").App} app */
export function createDesk(app) {
  const idle = { day: null, past: [], future: [], isPending: false, search: null };
  const desk = createStore(
    /** @type {DeskState} */ ({ ...idle, ...NOTHING_SHOWN, plan: null, before: null, shown: null }),
  );

  /** @type {number | null} */
  let shownPace = null;

  function workOut() {
    const { reading, planRounds, beforeRounds, showsBefore, day } = desk.get();
    shownPace = day?.pace ?? null;
    const plan = reading && planRounds && outcomeOf(reading, planRounds, shownPace);
    const before = reading && beforeRounds && outcomeOf(reading, beforeRounds, null);
    desk.set({ plan, before, shown: showsBefore ? (before ?? plan) : (plan ?? before) });
  }
  desk.watch(["reading", "planRounds", "beforeRounds", "showsBefore"], workOut);
  desk.watch(["day"], ({ day }) => (day?.pace ?? null) !== shownPace && workOut());

  /**
   * What the next plan on screen is compared with.
   * @param {"edit" | "roads" | "plan"} cause
   */
  function earlierFor(cause) {
    const { plan, isPartial } = desk.get();
    return plan && !isPartial ? { cause, totals: plan.totals } : null;
  }

  /**
   * Take a step that can be undone.
   * @param {Day | null} next
   * @param {Partial<DeskState>} [also]
   */
  function change(next, also) {
    const { day } = desk.get();
    if (next !== day) desk.set({ day: next, ...historyAfter({ day }), earlier: earlierFor("edit"), ...also });
  }

  /** @param {Step} step */
  const historyAfter = (step) => ({ past: [...desk.get().past, step].slice(-MOST_UNDONE), future: [] });

  let { scenario } = app.store.get();
  app.store.watch(["scenario"], (state) => {
    const [{ day }, former] = [desk.get(), scenario];
    scenario = state.scenario;
    if (day && former !== scenario && modeOf(state) === "rounds" && !state.touring)
      desk.set(historyAfter({ day, scenario: former }));
  });

  /** @param {-1 | 1} steps */
  function travel(steps) {
    const { day, past, future } = desk.get();
    const step = (steps < 0 ? past : future).at(-1);
    if (!step) return;
    const back = step.scenario === undefined ? { day } : { day, scenario };
    const history =
      steps < 0
        ? { past: past.slice(0, -1), future: [...future, back] }
        : { past: [...past, back], future: future.slice(0, -1) };
    const fresh = step.day?.name === day?.name ? { earlier: null, selected: null } : NOTHING_SHOWN;
    desk.set({ ...fresh, day: step.day, ...history });
    if (step.scenario !== undefined) app.store.set({ scenario: (scenario = step.scenario) });
  }

  /** The orders on screen, unless they are only there to compare with. */
  function editableOrders() {
    const { day, reading, plan, shown } = desk.get();
    return plan && shown !== plan ? null : (day?.orders ?? reading?.today ?? null);
  }

  return {
    ...desk,
    change,
    travel,
    earlierFor,
    editableOrders,
    /**
     * Like `watch`, and also when the language or the units change.
     * @param {(keyof DeskState)[]} keys
     * @param {(state: DeskState) => void} view
     */
    draw(keys, view) {
      desk.watch(keys, view);
      app.draw([], () => view(desk.get()));
    },
    /** @param {Day | null} day */
    open: (day) => change(day, NOTHING_SHOWN),
    /** @param {(day: Day, roles: Reading["roles"]) => Day} edited */
    edit(edited) {
      const { day, reading } = desk.get();
      if (day) change(edited(day, reading?.roles ?? []));
    },
    /**
     * @param {number} row
     * @param {Place} place
     */
    move(row, place) {
      const [{ day, reading }, orders] = [desk.get(), editableOrders()];
      const { name = "", tied_to } = reading?.stops.find((stop) => stop.row === row) ?? {};
      if (tied_to && tied_to !== place.vehicle) return toast(t("rounds.tied", { name, vehicle: tied_to }));
      const moved = orders && withStopAt(orders, row, place);
      if (day && moved !== orders) change({ ...day, orders: moved });
    },
    /**
     * Do some work, and show why it failed if it does.
     * @param {() => Promise<unknown>} work
     * @param {AbortSignal} [signal]
     */
    async attempt(work, signal) {
      try {
        await work();
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        if (!signal?.aborted) desk.set({ problem: error, isPending: false });
      }
    },
  };
}
