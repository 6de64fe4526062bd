/** Movement that takes time, and can be called off. */

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/**
 * Wait. Like `glide`, it rejects once `signal` is aborted.
 * @param {number} duration_ms
 * @param {AbortSignal} signal
 */
export async function hold(duration_ms, signal) {
  await new Promise((resume) => setTimeout(resume, duration_ms));
  signal.throwIfAborted();
}

/**
 * Call `move` on each frame with a share that eases up to 1. With reduced motion, it is called with 1 alone.
 * @param {number} duration_ms
 * @param {AbortSignal} signal
 * @param {(share: number) => void} move
 */
export async function glide(duration_ms, signal, move) {
  const start_ms = performance.now();
  for (let share = 0; share < 1;) {
    await new Promise(requestAnimationFrame);
    signal.throwIfAborted();
    share = prefersStillness() ? 1 : Math.min(1, (performance.now() - start_ms) / duration_ms);
    move((1 - Math.cos(share * Math.PI)) / 2);
  }
}
