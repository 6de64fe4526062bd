/** The server speaks English. This words what it says in the reader's language, by matching each sentence to its pattern. */

import { currentLanguage } from "../text/catalogue.js";
import { SENTENCES_ZH } from "./sentences.zh.js";

/** @typedef {{english: RegExp, chinese: string, isPrefix: boolean, isPhrase: boolean}} Pattern */

/** @type {Pattern[] | undefined} */
let patterns;
/** @type {Map<string, string | undefined>} */
const worded = new Map();

/**
 * Those with the most words of their own come first. Only a last blank may hold a colon, so that no sentence
 * swallows a prefix such as `Line {}: {}`.
 */
function allPatterns() {
  const ownLength = (/** @type {string} */ key) => key.replaceAll("{}", "").length;
  return Object.keys(SENTENCES_ZH)
    .sort((one, other) => ownLength(other) - ownLength(one))
    .map((key) => {
      const source = key
        .replace(/[.*+?^$()|[\]\\]/g, "\\$&")
        .replace(/(?<!^)\{\}(?!.*\{\})/, "(.*)")
        .replaceAll("{}", "((?:(?!: ).)*?)");
      const isPrefix = key.endsWith(": {}");
      const isPhrase = !isPrefix && !/[.?]$/.test(key);
      return { english: new RegExp(`^${source}$`, "is"), chinese: SENTENCES_ZH[key], isPrefix, isPhrase };
    });
}

/**
 * @param {string} text One sentence.
 * @param {boolean} mayBePhrase It fills a blank of another.
 * @returns {string | undefined}
 */
function sentenceInChinese(text, mayBePhrase = false) {
  for (const { english, chinese, isPrefix, isPhrase } of (patterns ??= allPatterns())) {
    const blanks = (mayBePhrase || !isPhrase) && english.exec(text);
    if (!blanks || (isPrefix && !sentenceInChinese(blanks[blanks.length - 1]))) continue;
    return chinese.replace(/\{(\d)\}|\[(\d)\]/g, (_, quoted, inner) =>
      quoted ? blanks[quoted] : (sentenceInChinese(blanks[inner], true) ?? blanks[inner]),
    );
  }
  return undefined;
}

/**
 * A stop may be part of a name, as in "St. Mary", so a later one is tried where the first does not end a known sentence.
 * @param {string} message
 * @returns {string | undefined}
 */
function inChinese(message) {
  if (!message) return "";
  if (worded.has(message)) return worded.get(message);
  worded.set(message, undefined);
  for (const { index } of message.matchAll(/(?<=[.?]) |$/g)) {
    const first = sentenceInChinese(message.slice(0, index));
    const rest = first && inChinese(message.slice(index + 1));
    if (rest === undefined) continue;
    worded.set(message, `${first}${rest}`);
    break;
  }
  return worded.get(message);
}

/**
 * The message in the reader's language, or undefined if it has a sentence that is not the server's own.
 * @param {string} message
 */
export function translated(message) {
  return currentLanguage() === "en" ? message : inChinese(message);
}

/**
 * The message in the reader's language, or else as it is.
 * @param {string} message
 */
export function serverWords(message) {
  return translated(message) ?? message;
}
