/** In a steady drag, the answer for the pointer's next place is fetched before the pointer gets there. */

import { TIME_KEYS } from "./times.js";

/** @import { Answer, Point } from "../server/replies.js" */
/** @import { PageStore } from "./state.js" */
/** @typedef {typeof import("../server/api.js").fetchAnswer} FetchAnswer */

/** A guess within this of the pointer stands in for it, until the marker is dropped. */
const NEAR_PX = 3;

/**
 * Wrap `fetchAnswer`. A guess is fetched only after one that came true, so a jerky drag costs no more.
 * @param {PageStore} store
 * @param {(point: Point) => {x: number, y: number}} pixelOf
 * @param {FetchAnswer} fetchAnswer
 * @returns {FetchAnswer}
 */
export function fetchingAhead(store, pixelOf, fetchAnswer) {
  /** @type {{from: Point[], to?: Point[], reply?: Promise<Answer>} | null} */
  let guess = null;
  let flight = new AbortController();
  let standsIn = false;

  /**
   * @param {Point[]} points
   * @param {Point[]} others
   */
  function areNear(points, others) {
    const pixels = others.map(pixelOf);
    return points
      .map(pixelOf)
      .every(({ x, y }, at) => Math.hypot(x - pixels[at].x, y - pixels[at].y) <= NEAR_PX);
  }

  store.watch(["networkInfo", "scenario", "more", "limit", "gesture", ...TIME_KEYS], ({ points }) => {
    guess = null;
    if (!standsIn) return;
    standsIn = false;
    store.set({ points: [...points] });
  });

  /**
   * Make the next guess, and return the last one if it came true.
   * @param {Point[]} points
   */
  function guessOn(points) {
    const last = guess?.from.length === points.length && guess.from !== points ? guess : null;
    guess = store.get().gesture ? { from: points, to: last ? stepOn(last.from, points) : undefined } : null;
    return last?.to && areNear(last.to, points) ? last : null;
  }

  return async (trip, options) => {
    const fulfilled = guessOn(trip.points);
    const [ready, next] = [fulfilled?.reply, guess];
    standsIn = Boolean(ready);
    if (ready) options?.signal?.addEventListener("abort", flight.abort.bind(flight));

    const answer = await (ready ?? fetchAnswer(trip, options));
    if (fulfilled && next?.to && guess === next && store.get().points === trip.points) {
      flight = new AbortController();
      next.reply = fetchAnswer({ ...trip, points: next.to }, { ...options, signal: flight.signal });
      next.reply.catch(() => {}); // It matters only to whoever awaits it.
    }
    return answer;
  };
}

/**
 * @param {Point[]} before
 * @param {Point[]} now
 */
function stepOn(before, now) {
  return now.map((point, at) => ({
    ...point,
    lat: Number((2 * point.lat - before[at].lat).toFixed(6)),
    lon: Number((2 * point.lon - before[at].lon).toFixed(6)),
  }));
}
