/** Undo and redo. Scenarios never change, so both are steps along a list of their ids. */

/** @typedef {{ids: (string | null)[], at: number}} Trail */

const LONGEST_TRAIL = 200;

/**
 * The trail once the page shows `id`. What could be redone is given up, unless `id` is where it stands.
 * @param {Trail} trail
 * @param {string | null} id
 * @returns {Trail}
 */
export function arrive(trail, id) {
  if (trail.ids[trail.at] === id) return trail;
  const ids = [...trail.ids.slice(0, trail.at + 1), id].slice(-LONGEST_TRAIL);
  return { ids, at: ids.length - 1 };
}

/**
 * The trail after a step back (-1) or forward (1), or null at its end.
 * @param {Trail} trail
 * @param {number} steps
 * @returns {Trail | null}
 */
export function step({ ids, at }, steps) {
  return at + steps in ids ? { ids, at: at + steps } : null;
}
