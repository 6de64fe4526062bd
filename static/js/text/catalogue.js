/** Every text of the page, by key, in the reader's language. */

/** @typedef {"en" | "zh"} Language */
/** @typedef {Record<string, {en: string, zh: string}>} Texts */

export const LOCALES = { en: "en", zh: "zh-Hans" };

/** @type {Map<string, Texts[string]>} */
const catalogue = new Map();
/** @type {Language} */
let language = "en";

/** @param {Texts} texts */
export function addTexts(texts) {
  for (const [key, text] of Object.entries(texts)) catalogue.set(key, text);
}

/** @param {Language} chosen */
export function setLanguage(chosen) {
  language = chosen;
}

export function currentLanguage() {
  return language;
}

/** @param {string} key */
export function hasText(key) {
  return catalogue.has(key);
}

/**
 * The text for `key`, with each `{name}` filled in.
 * @param {string} key
 * @param {Record<string, string | number>} params
 */
export function t(key, params = {}) {
  const text = catalogue.get(key);
  if (!text) throw new Error(`No text has the key ${key}`);
  return fillBlanks(text[language], params);
}

/**
 * @param {string} text
 * @param {Record<string, string | number>} params
 */
export function fillBlanks(text, params) {
  return text.replace(/\{(\w+)\}/g, (_, name) => String(params[name]));
}
