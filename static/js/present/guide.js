/** Runs the tour's steps on the live page, and gives the user's own view back afterwards. */

import { createSpot } from "../map/spot.js";
import { Problem } from "../server/replies.js";
import { NO_MORE } from "../state/more.js";
import { createStore } from "../state/store.js";
import { asAnswered } from "../state/times.js";
import { fetchTour, ownTripOf } from "./plan.js";
import { STEPS } from "./steps.js";

/** @import { App } from "../app.js" */
/** @import { Tour } from "./steps.js" */

/**
 * @typedef {object} Progress
 * @property {number | null} step Null while there is no tour.
 * @property {{key: string, parts?: Record<string, string>}} words The step's sentence.
 * @property {string | null} trouble The key of a sentence that says why the step failed.
 */

/** @type {Progress} */
const NO_TOUR = { step: null, words: { key: "present.preparing" }, trouble: null };

/** @param {App} app */
export function createGuide(app) {
  const { store } = app;
  const progress = createStore(NO_TOUR);
  const markSpot = createSpot(app.map);
  let running = new AbortController();
  /** @type {Tour | null} */
  let tour = null;
  /** @type {(() => void) | null} */
  let giveBack = null;
  /** @type {import("./plan.js").OwnTrip | null} */
  let ownTrip = null;

  /** @type {(() => void)[]} */
  const waiting = [];
  store.watch(["pending"], ({ pending }) => pending || waiting.splice(0).forEach((resume) => resume()));

  /** @param {AbortSignal} signal */
  async function answered(signal) {
    if (store.get().pending) await new Promise((resume) => waiting.push(() => resume(null)));
    signal.throwIfAborted();
    const { answer, problem } = store.get();
    if (!answer) throw problem ?? new Problem("server_failed", "");
    return answer;
  }

  /** @param {number} step */
  async function go(step) {
    running.abort();
    const own = (running = new AbortController());
    const { signal } = own;
    /** @type {import("./steps.js").Stage["say"]} */
    const say = (key, parts) => progress.set({ words: { key, parts } });
    markSpot();
    progress.set({ step, trouble: null });
    try {
      const planned = tour ?? (await fetchTour(store.get(), ownTrip));
      signal.throwIfAborted();
      tour = planned;
      if (!tour) return progress.set({ trouble: "present.noTrip" });
      if (STEPS[step].givesWay) giveWayToUser(own);
      await STEPS[step].perform({ app, tour, signal, say, markSpot, answered: () => answered(signal) });
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Problem)) throw error;
      progress.set({ trouble: error.retry_ms === null ? "present.refused" : "present.noServer" });
    }
  }

  store.watch(["drawer"], ({ drawer }) => {
    if (drawer === "present") {
      ownTrip = ownTripOf(store.get());
      giveBack = borrowView(app);
      go(0);
    } else if (progress.get().step !== null) {
      running.abort();
      markSpot();
      tour = null;
      progress.set(NO_TOUR);
      giveBack?.();
      store.set({ touring: false });
    }
  });
  // The browser's Back has already set the view that the user wants.
  addEventListener("popstate", () => {
    giveBack = null;
    if (store.get().touring) store.set({ drawer: null });
  });
  return { get: progress.get, watch: progress.watch, go };
}

/**
 * Returns a function that brings back the trip and the map as they are now.
 * @param {App} app
 */
function borrowView({ store, map }) {
  const { network, scenario, points, limit, more, options, depart, arrive, addingVia, heldDestination } =
    store.get();
  const [centre, zoom] = [map.getCenter(), map.getZoom()];
  store.set({ touring: true });
  store.set({ more: NO_MORE });
  // The tour is planned for a car with no more limits, and for one departure, which an arrival would move with each trip.
  if (arrive) store.set({ depart: asAnswered(store.get()).depart ?? arrive, arrive: null });
  return () => {
    if (store.get().network !== network) return;
    store.set({ scenario, points, limit, more, options, depart, arrive, gesture: false });
    // New points clear these two.
    store.set({ addingVia, heldDestination });
    map.setView(centre, zoom, { animate: false });
  };
}

/**
 * Whoever takes hold of the map or the panel stops the step's movement.
 * @param {AbortController} running
 */
function giveWayToUser(running) {
  /** @param {Event} event */
  function stop({ target }) {
    if (target instanceof Element && target.closest("#panel, .folium-map")) running.abort();
  }
  for (const type of ["pointerdown", "keydown"])
    addEventListener(type, stop, { capture: true, signal: running.signal });
}
