import { Problem } from "./replies.js";

/** A reply that takes longer than this is seen to lag. */
export const LATE_MS = 200;

/**
 * Keep at most one request in flight, and let the latest question win.
 * A question that fails for a passing reason is asked again until it is answered or replaced.
 * One that is replaced and late is aborted, if `send` heeds its signal. A quick one costs less to let finish.
 * @template Q, R
 * @param {(question: Q, signal: AbortSignal) => Promise<R>} send
 * @param {object} listeners
 * @param {(reply: R, about: {question: Q, current: boolean, late: boolean}) => void} listeners.onReply
 * @param {(problem: Problem, about: {current: boolean}) => void} listeners.onProblem
 * @param {() => void} [listeners.onLate]
 * @param {(question: Q) => boolean} [listeners.isStillOfUse] Spares a replaced question from being aborted.
 */
export function latestOnly(send, { onReply, onProblem, onLate, isStillOfUse }) {
  /** @type {{question: Q} | null} */
  let wanted = null;
  let occupied = false;
  let abortIfPassed = () => {};

  /**
   * @param {{question: Q}} asked
   * @returns {Promise<number | null>} The wait before a retry, if one is due.
   */
  async function attempt(asked) {
    let late = false;
    const flight = new AbortController();
    abortIfPassed = () => {
      if (late && wanted !== asked && !(wanted && isStillOfUse?.(asked.question))) flight.abort();
    };
    const timer = setTimeout(() => {
      late = true;
      if (wanted) onLate?.();
      abortIfPassed();
    }, LATE_MS);
    try {
      const reply = await send(asked.question, flight.signal);
      if (wanted) onReply(reply, { question: asked.question, current: wanted === asked, late });
      return null;
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      if (flight.signal.aborted) return null;
      if (wanted) onProblem(error, { current: wanted === asked });
      return error.retry_ms;
    } finally {
      clearTimeout(timer);
    }
  }

  async function work() {
    occupied = true;
    try {
      while (wanted) {
        const asked = wanted;
        const retry_ms = await attempt(asked);
        if (retry_ms !== null) await new Promise((resume) => setTimeout(resume, retry_ms));
        else if (wanted === asked) wanted = null;
      }
    } finally {
      occupied = false;
    }
  }

  return {
    /** @param {Q} question */
    ask(question) {
      wanted = { question };
      if (occupied) abortIfPassed();
      else work();
    },
    cancel() {
      wanted = null;
      abortIfPassed();
    },
  };
}
