/** The colour of each half of a road in stage 1. No DOM. */

/** Kept roads, from few dt nodes at their junction to many, then dropped ones, and those that no way leads to. */
export const SHADE_TOKENS = [
  "graph-1",
  "graph-2",
  "graph-3",
  "graph-4",
  "graph-5",
  "graph-dropped",
  "reach-out",
];
const STEPS = SHADE_TOKENS.length - 2;
const [DROPPED, KEPT] = [1, 2];

/**
 * The least count of each shade. They grow by a constant factor, as the counts do away from the source.
 * @param {number} most
 */
function stepsUpTo(most) {
  const steps = [1];
  while (steps.length < STEPS) {
    const even = Number((most ** (steps.length / STEPS)).toPrecision(1));
    steps.push(Math.max(even, steps[steps.length - 1] + 1));
  }
  return steps;
}

/**
 * A road shows as dropped only if it is kept in neither direction.
 * @param {Uint32Array} junctions Of each half.
 * @param {Uint32Array} dt_nodes How many each junction has.
 * @param {Uint8Array} fates Of each edge.
 */
export function shadeRoads(junctions, dt_nodes, fates) {
  const steps = stepsUpTo(dt_nodes.reduce((most, count) => Math.max(most, count), 1));
  const shades = fates.map((fate, half) => {
    const best = Math.max(fate, fates[half ^ 1]);
    if (best !== KEPT) return best === DROPPED ? STEPS : STEPS + 1;
    return Math.max(
      0,
      steps.findLastIndex((least) => least <= dt_nodes[junctions[half]]),
    );
  });
  /** @param {number} wanted */
  const count = (wanted) => fates.reduce((sum, fate) => sum + Number(fate === wanted), 0);
  return { steps, shades, kept: count(KEPT), dropped: count(DROPPED) };
}
