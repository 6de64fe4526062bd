/** What the parts of the Edit drawer share: a store of their own, and one queue for all changes. */

import { request, requestPatiently } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { Problem } from "../server/replies.js";
import { createStore } from "../state/store.js";
import { savedName } from "./words.js";

/** @import { Columns, Overview, Revision, Saved } from "./replies.js" */
/** @typedef {ReturnType<typeof createEditor>} Editor */

/**
 * @typedef {object} EditorState
 * @property {{network: string | null, scenario: string | null} | null} scope The page's, once its route is drawn.
 * @property {boolean} isOpen
 * @property {string} tab
 * @property {string} tool
 * @property {import("./selecting.js").Picked | null} picked
 * @property {Columns[] | null} selectors What a change made now would apply to, with one edit for each.
 * @property {{length_m: number, has_closed: boolean, has_measured: boolean} | null} selected
 * @property {Overview | null} overview
 * @property {number} listed How many edits to list.
 * @property {Saved[]} saved
 * @property {Record<string, string>} chosenNames By id, the name that was last opened, saved or compared with.
 * @property {{edit_count: number, unmatched: number[]} | null} compared How the scenario to compare with fits the network.
 * @property {boolean} isBusy An action is under way.
 * @property {Problem | null} problem Why the last action failed.
 * @property {string} wording Changes with the language and the units.
 */

export const LISTED_AT_ONCE = 25;

/** @type {EditorState} */
const INITIAL = {
  scope: null,
  isOpen: false,
  tab: "roads",
  tool: "stretch",
  picked: null,
  selectors: null,
  selected: null,
  overview: null,
  listed: LISTED_AT_ONCE,
  saved: [],
  chosenNames: {},
  compared: null,
  isBusy: false,
  problem: null,
  wording: "",
};

/** @param {import("../state/state.js").PageStore} page */
export function createEditor(page) {
  const store = createStore(INITIAL);
  page.watch(["language", "units"], ({ language, units }) => store.set({ wording: `${language} ${units}` }));
  page.watch(["drawer"], ({ drawer }) => store.set({ isOpen: drawer === "edit", problem: null }));
  followScope(page, store);
  followOverview(store);

  let queue = Promise.resolve();
  let waiting = 0;
  /**
   * Run actions one after another, so that each builds on the last one's scenario. A failure is shown.
   * @param {() => unknown} action
   */
  function attempt(action) {
    waiting++;
    queue = queue.then(async () => {
      let problem = null;
      try {
        await action();
      } catch (error) {
        if (error instanceof Problem) problem = error;
        else reportError(error);
      }
      waiting--;
      store.set({ problem, isBusy: waiting > 0 });
    });
    store.set({ isBusy: true });
    return queue;
  }

  /** @param {{id: string, edit_count: number}} scenario */
  const open = ({ id, edit_count }) => page.set({ scenario: edit_count ? id : null });

  /**
   * Make the next scenario and show it.
   * @param {Revision} revision
   */
  function revise(revision) {
    const listedId = store.get().overview?.id;
    return attempt(async () => {
      // Positions mean something only in the list that they were read from.
      if (revision.remove?.length && listedId !== page.get().scenario) return;
      open(await requestPatiently("page/edits", page.get(), [], { json: revision }));
    });
  }

  /** @type {typeof store.watch} */
  const draw = (keys, view) => store.watch([...keys, "wording"], view);
  /** Whether the overview is about to change, so that a control should keep what the user gave it. */
  function isBehind() {
    const { isBusy, overview } = store.get();
    return isBusy || (overview?.edit_count ? overview.id : null) !== page.get().scenario;
  }
  /** @param {{id: string, name: string}} saved */
  const chooseName = ({ id, name }) => store.set({ chosenNames: { ...store.get().chosenNames, [id]: name } });
  /** @param {string | null | undefined} id */
  const nameOf = (id) => savedName(store.get().saved, id, store.get().chosenNames[id ?? ""]);
  return { ...store, draw, attempt, open, revise, isBehind, chooseName, nameOf };
}

/**
 * The route comes first: the editor's own requests wait for it.
 * @param {import("../state/state.js").PageStore} page
 * @param {import("../state/store.js").Store<EditorState>} store
 */
function followScope(page, store) {
  page.watch(["networkInfo"], () => store.set({ scope: null, picked: null }));
  page.watch(
    ["networkInfo", "scenario", "pending"],
    ({ networkInfo, network, scenario, pending, problem }) => {
      if (pending || !networkInfo) return;
      if (problem?.code === "unknown_scenario") store.set({ scope: null });
      else if (store.get().scope?.scenario !== scenario) store.set({ scope: { network, scenario } });
    },
  );
}

/** @param {import("../state/store.js").Store<EditorState>} store */
function followOverview(store) {
  const requests = latestOnly(
    (/** @type {{scope: NonNullable<EditorState["scope"]>, listed: number}} */ { scope, listed }) =>
      request("page/edits", scope, [["count", `${listed}`]]),
    {
      onReply(/** @type {Overview} */ overview, { question, current }) {
        if (!current) return;
        store.set({ overview });
        if (question.scope.scenario && question.scope.scenario !== overview.id) pinLink(overview.id);
      },
      onProblem: (problem) => problem.retry_ms === null && store.set({ problem, overview: null }),
    },
  );
  store.watch(["scope", "isOpen", "listed"], ({ scope, isOpen, listed }) => {
    if (scope && (isOpen || scope.scenario)) return requests.ask({ scope, listed });
    requests.cancel();
    store.set({ overview: null });
  });
}

/**
 * A link may give a saved name. The tab holds on to the id, so that no save elsewhere changes its view.
 * @param {string} id
 */
function pinLink(id) {
  const link = new URL(location.href);
  link.searchParams.set("scenario", id);
  location.replace(link);
}
