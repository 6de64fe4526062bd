/**
 * One object that events change and views watch.
 * @template {object} S
 * @typedef {object} Store
 * @property {() => S} get
 * @property {(change: Partial<S>) => void} set Values are replaced, never mutated.
 * @property {(keys: (keyof S)[], react: (state: S) => void) => void} watch
 *   Call `react` now, and whenever one of `keys` has a new value.
 */

/**
 * @template {object} S
 * @param {S} initial
 * @returns {Store<S>}
 */
export function createStore(initial) {
  let state = initial;
  /** @type {{keys: (keyof S)[], react: (state: S) => void, seen: S}[]} */
  const watchers = [];
  return {
    get: () => state,
    set(change) {
      state = { ...state, ...change };
      // Each watcher compares with what it last saw, so a watcher may itself call set.
      for (const watcher of watchers) {
        if (watcher.keys.every((key) => watcher.seen[key] === state[key])) continue;
        watcher.seen = state;
        watcher.react(state);
      }
    },
    watch(keys, react) {
      watchers.push({ keys, react, seen: state });
      react(state);
    },
  };
}
