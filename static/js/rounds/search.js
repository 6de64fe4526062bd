/** Planning: one long request, with short ones beside it that follow it and may stop it. */

import { fetchPlan, fetchProgress } from "./calls.js";

const ASK_EVERY_MS = 300;

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 */
export function createSearch({ store }, desk) {
  let running = new AbortController();

  /**
   * @param {string} ticket
   * @param {AbortSignal} signal
   */
  async function watchProgress(ticket, signal) {
    while (!signal.aborted) {
      await new Promise((resume) => setTimeout(resume, ASK_EVERY_MS));
      if (signal.aborted) return;
      // If the server is gone, the plan's own request says so.
      const found = await fetchProgress(ticket, Boolean(desk.get().search?.isStopping)).catch(() => null);
      const { search } = desk.get();
      if (search && found?.stage && !signal.aborted)
        desk.set({ search: { ...search, stage: found.stage, share: found.share } });
    }
  }

  function cancel() {
    running.abort();
    desk.set({ search: null });
  }

  async function plan() {
    const { day } = desk.get();
    if (!day) return;
    running.abort();
    const { signal } = (running = new AbortController());
    const ticket = crypto.getRandomValues(new Uint32Array(3)).join("-");
    desk.set({
      search: { stage: "waiting", share: 0, isStopping: false },
      problem: null,
      showsBefore: false,
    });
    watchProgress(ticket, signal);
    await desk.attempt(async () => {
      const { orders, left_out } = await fetchPlan(store.get(), day, ticket, signal);
      const planned = { ...(desk.get().day ?? day), orders, left_out };
      if (!signal.aborted) desk.change(planned, { earlier: desk.earlierFor("plan") });
    }, signal);
    if (!signal.aborted) cancel();
  }

  // A plan for other stops, locks or roads would undo what the user has just done.
  let searched = desk.get().day;
  desk.watch(["day"], ({ day }) => {
    const parts = /** @type {const} */ (["stops", "fleet", "options", "remedies", "orders", "locked"]);
    const hasChanged = parts.some((part) => day?.[part] !== searched?.[part]);
    searched = day;
    if (hasChanged) cancel();
  });
  store.watch(["scenario", "networkInfo"], cancel);

  return {
    plan,
    /** Keep the best plan so far. Before there is one, or if it is asked again, give up. */
    stop() {
      const { search } = desk.get();
      if (search?.share && !search.isStopping) desk.set({ search: { ...search, isStopping: true } });
      else cancel();
    },
  };
}
