/** The drawer's own state, and the actions on it that talk to the server. */

import { fetchNetwork } from "../server/api.js";
import { modeOf, setMode } from "../state/mode.js";
import { clearTrip, showExample } from "../state/state.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { networkTitle } from "../text/titles.js";
import { toast } from "../ui/toast.js";
import { cancelJob, fetchJobs, fetchShelf, removeNetwork } from "./calls.js";

/** @import { Cause, Job, Shelf } from "./calls.js" */
/** @typedef {ReturnType<typeof createDesk>} Desk */

/**
 * @typedef {object} DeskState
 * @property {Shelf | null} shelf
 * @property {Job[]} jobs Those that this page has seen running, until they are dismissed.
 * @property {string | null} opening The network that is being switched to.
 * @property {Cause | null} trouble What went wrong with the list, or with asking after the jobs.
 * @property {string} language A copy of the page's, as are the units, so that views can watch one store.
 * @property {string} units
 */

const POLL_MS = 400;

/** @param {import("../state/state.js").PageStore} page */
export function createDesk(page) {
  /** @type {DeskState} */
  const initial = { shelf: null, jobs: [], opening: null, trouble: null, language: "", units: "" };
  const store = createStore(initial);
  page.watch(["language", "units"], ({ language, units }) => store.set({ language, units }));

  /** The jobs that were started here, whose networks open when they are done. */
  const own = new Set();
  /** @type {Map<string, AbortController>} Jobs that the server has yet to admit. */
  const unadmitted = new Map();
  let pollTimer = 0;

  /** @param {() => Promise<unknown>} action */
  async function attempt(action) {
    try {
      await action();
      store.set({ trouble: null });
    } catch (problem) {
      store.set({ trouble: /** @type {Cause} */ (problem) });
    }
  }

  /** @type {(id: string, ...replacement: Job[]) => void} */
  const replaceJob = (id, ...replacement) =>
    store.set({ jobs: store.get().jobs.flatMap((job) => (job.id === id ? replacement : job)) });

  async function loadShelf() {
    const shelf = await fetchShelf();
    store.set({ shelf });
    const shown = page.get().networkInfo;
    const version = shelf.networks.find(({ name }) => name === shown?.name)?.version;
    if (version && version !== shown?.version) {
      const networkInfo = await fetchNetwork(page.get());
      if (page.get().networkInfo === shown) page.set({ networkInfo });
    }
  }

  /**
   * The trip, the edits and the traffic model that each network was left with, by its version. The latest is last.
   * @type {Map<string, Partial<import("../state/state.js").State>>}
   */
  const leftViews = new Map();

  /**
   * Asking first lets the network and its example trip arrive as one step of the history.
   * @param {string} network
   */
  async function switchTo(network) {
    store.set({ opening: network });
    try {
      const next = await fetchNetwork({ network });
      if (store.get().opening !== network || page.get().touring) return;
      const { networkInfo, scenario, options, points, limit, traffic } = page.get();
      if (networkInfo) {
        leftViews.delete(networkInfo.version);
        leftViews.set(networkInfo.version, {
          network: networkInfo.name,
          scenario,
          options,
          points,
          limit,
          traffic,
        });
      }
      // Edits and a fitted model were made for one network's roads.
      const fresh = { scenario: null, options: {}, traffic: null };
      const view = leftViews.get(next.version) ?? {
        ...fresh,
        ...showExample(next, { ...page.get(), ...fresh }),
      };
      const mode = setMode({ ...page.get(), ...view }, modeOf(page.get()));
      page.set({ ...clearTrip(), ...view, ...mode, network });
    } finally {
      if (store.get().opening === network) store.set({ opening: null });
    }
  }

  async function loadJobs() {
    const asked = store.get().jobs.filter(({ id, state }) => state === "running" && !unadmitted.has(id));
    const latest = await fetchJobs();
    const known = new Set(store.get().jobs.map(({ id }) => id));
    const others = latest.filter(({ id, state }) => state === "running" && !known.has(id));
    if (!unadmitted.size) store.set({ jobs: [...store.get().jobs, ...others] });
    for (const { id } of asked) {
      const job = latest.find((one) => one.id === id);
      if (store.get().jobs.find((one) => one.id === id)?.state !== "running") continue;
      replaceJob(id, ...(job ? [job] : []));
      if (job?.state !== "done") continue;
      await loadShelf();
      // Another network would break a tour. The job's card stays, and the list has the network.
      if (own.has(id) && !page.get().touring) await switchTo(job.name);
    }
  }

  async function followJobs() {
    await attempt(loadJobs);
    clearTimeout(pollTimer);
    if (store.get().jobs.some(({ state }) => state === "running"))
      pollTimer = setTimeout(followJobs, POLL_MS);
  }

  /**
   * Show a job at once, and follow it when the server has admitted it.
   * @param {Job["kind"]} kind
   * @param {string} name
   * @param {(signal: AbortSignal) => Promise<Job>} ask
   */
  async function start(kind, name, ask) {
    const [id, stop] = [`${Math.random()}`, new AbortController()];
    const step = kind === "import" ? "uploading" : "starting";
    /** @type {Job} */
    const early = { id, kind, name, state: "running", step, done: 0, total: 0, error: null, report: null };
    unadmitted.set(id, stop);
    store.set({ jobs: [early, ...store.get().jobs.filter(({ state }) => state === "running")] });
    page.set({ drawer: "networks" });
    try {
      const job = await ask(stop.signal);
      own.add(job.id);
      replaceJob(id, job);
      if (stop.signal.aborted) cancel(job.id);
      followJobs();
    } catch (problem) {
      const state = stop.signal.aborted ? "cancelled" : "failed";
      replaceJob(id, { ...early, state, error: /** @type {Cause} */ (problem) });
    } finally {
      unadmitted.delete(id);
    }
  }

  /** @param {string} id */
  function cancel(id) {
    if (unadmitted.has(id)) unadmitted.get(id)?.abort();
    else attempt(() => cancelJob(id));
  }

  /** What to open once the open network is gone: the one before it, or the one that the server was started on. */
  function fallback() {
    const { networks = [], default_network } = store.get().shelf ?? {};
    const names = networks.filter(({ problem }) => !problem).map(({ name }) => name);
    const wanted = [names[0], default_network, ...[...leftViews.values()].map(({ network }) => network)];
    return wanted.findLast((name) => name && names.includes(name));
  }

  /** @param {string} name */
  async function remove(name) {
    await removeNetwork(name);
    await loadShelf();
    store.set({ jobs: store.get().jobs.filter((job) => job.name !== name || job.state !== "done") });
    const next = page.get().networkInfo?.name === name && fallback();
    if (!next) return;
    await switchTo(next);
    toast(t("networks.removedOpen", { removed: networkTitle(name), opened: networkTitle(next) }));
  }

  return {
    get: store.get,
    /** @type {(keys: (keyof DeskState)[], view: (state: DeskState) => void) => void} */
    draw: (keys, view) => store.watch([...keys, "language", "units"], view),
    loadShelf: () => attempt(loadShelf),
    followJobs,
    start,
    cancel,
    dismiss: (/** @type {string} */ id) => replaceJob(id),
    open: (/** @type {string} */ name) => attempt(() => switchTo(name)),
    remove: (/** @type {string} */ name) => attempt(() => remove(name)),
  };
}
