/** Keeps the reading and the timed rounds in step with the day and the roads. Only what has changed is asked for. */

import { modeOf } from "../state/mode.js";
import { fetchBaseline, fetchReading, fetchRounds } from "./calls.js";
import { orderOf } from "./day.js";

/** @import { Day, Orders, Reading, Round } from "./replies.js" */

/** A large day is timed in parts, which shows it sooner, and lets other visitors' trips in between. */
const STOPS_AT_ONCE = 80;
const [MOST_READINGS, MOST_ROUNDS] = [20, 1000];

/**
 * A map that forgets what it has held longest.
 * @template Value
 * @param {Map<string, Value>} known
 * @param {string} key
 * @param {Value} value
 * @param {number} most
 */
function remember(known, key, value, most) {
  known.set(key, value);
  if (known.size > most) known.delete(known.keys().next().value ?? key);
  return value;
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @returns {() => Promise<void>} Waits until all is in step, and tries again if the last time failed.
 */
export function followDay({ store }, desk) {
  /** @type {Map<string, Reading>} */
  const readings = new Map();
  /** @type {Map<string, Round | null>} */
  const timed = new Map();
  /** @type {WeakMap<Reading, Promise<Orders>>} */
  const baselines = new WeakMap();
  let [latest, running] = [new AbortController(), Promise.resolve()];

  /**
   * @param {Day} day
   * @param {AbortSignal} signal
   */
  async function read(day, signal) {
    const { stops, fleet, options, remedies } = day;
    const key = JSON.stringify([store.get().networkInfo?.version, stops, fleet, options, remedies]);
    return (
      readings.get(key) ??
      remember(readings, key, await fetchReading(store.get(), day, signal), MOST_READINGS)
    );
  }

  /**
   * @param {Day} day
   * @param {Reading} reading
   * @param {Orders} orders
   * @param {AbortSignal} signal
   * @param {(rounds: Round[]) => void} showPart
   */
  async function time(day, reading, orders, signal, showPart = () => {}) {
    const { networkInfo, scenario } = store.get();
    const shared = [networkInfo?.version, scenario, reading.depart, reading.confidence, reading.traffic?.id];
    const stopKeys = new Map(reading.stops.map(({ row, key }) => [row, key]));
    const wanted = reading.vehicles
      .map(({ name, key }) => ({ name, key, order: orderOf(orders, name) }))
      .filter(({ order }) => order.length)
      .map((each) => ({
        ...each,
        key: JSON.stringify([shared, each, each.order.map((row) => stopKeys.get(row))]),
      }));
    const known = new Map(wanted.map(({ key }) => [key, timed.get(key)]));
    const rounds = () => wanted.flatMap(({ key }) => known.get(key) ?? []);
    const missing = wanted.filter(({ key }) => !timed.has(key));
    while (missing.length) {
      let count = 0;
      const fitting = missing.filter(({ order }) => (count += order.length) <= STOPS_AT_ONCE);
      const part = missing.splice(0, Math.max(fitting.length, 1));
      const asked = Object.fromEntries(part.map(({ name, order }) => [name, order]));
      const found = await fetchRounds(store.get(), day, asked, signal);
      for (const { name, key } of part)
        known.set(
          key,
          remember(timed, key, found.find(({ vehicle }) => vehicle === name) ?? null, MOST_ROUNDS),
        );
      if (missing.length) showPart(rounds());
    }
    return rounds();
  }

  /**
   * The rule of thumb does not go by road edits: like today's plan, it is only timed under them.
   * @param {Day} day
   * @param {Reading} reading
   */
  function baselineOf(day, reading) {
    const asked = baselines.get(reading) ?? fetchBaseline({ network: store.get().network }, day);
    baselines.set(reading, asked);
    asked.catch(() => baselines.delete(reading));
    return asked;
  }

  /**
   * @param {Day} day
   * @param {AbortSignal} signal
   */
  async function update(day, signal) {
    /** @param {Partial<import("./desk.js").DeskState>} change */
    const show = (change) => void (signal.aborted || desk.set(change));
    const [reading, { scenario }] = [await read(day, signal), store.get()];
    const whole = { reading, isPending: false, isPartial: false };
    if (!reading.depots.length || !reading.stops.length)
      return show({ ...whole, planRounds: null, beforeRounds: null });
    /** @type {(planRounds: Round[] | null, beforeRounds: Round[] | null) => void} */
    const showPart = (planRounds, beforeRounds) =>
      show({ reading, planRounds, beforeRounds, isPartial: true });
    const planRounds =
      day.orders && (await time(day, reading, day.orders, signal, (part) => showPart(part, null)));
    if (!planRounds) {
      const beforeRounds =
        reading.today && (await time(day, reading, reading.today, signal, (part) => showPart(null, part)));
      return show({ ...whole, planRounds, beforeRounds });
    }
    // The plan does not wait for what it is compared with.
    const isCompared = compared.reading === reading && compared.scenario === scenario;
    show({ ...whole, planRounds, beforeRounds: isCompared ? compared.rounds : null });
    if (isCompared) return;
    const rounds = await time(day, reading, reading.today ?? (await baselineOf(day, reading)), signal);
    if (!signal.aborted) compared = { reading, scenario, rounds };
    show({ beforeRounds: rounds });
  }

  /** @type {{reading?: Reading, scenario?: string | null, rounds?: Round[]}} */
  let compared = {};
  /** @type {unknown[]} */
  let followed = [];

  function follow() {
    const [{ day }, state] = [desk.get(), store.get()];
    if (modeOf(state) !== "rounds" || !state.networkInfo) return;
    const now = [
      day?.stops,
      day?.fleet,
      day?.options,
      day?.remedies,
      day?.orders,
      state.scenario,
      state.networkInfo,
    ];
    if (now.every((part, index) => part === followed[index])) return;
    followed = now;
    latest.abort();
    const { signal } = (latest = new AbortController());
    desk.set({ isPending: Boolean(day), problem: null });
    if (day) running = desk.attempt(() => update(day, signal), signal);
  }

  store.watch(["scenario"], () => desk.set({ earlier: desk.earlierFor("roads") }));
  store.watch(["options", "scenario", "networkInfo"], follow);
  desk.watch(["day"], follow);

  return async () => {
    if (desk.get().problem) followed = [];
    follow();
    for (let awaited = null; awaited !== running;) await (awaited = running);
  };
}
