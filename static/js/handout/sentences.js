/**
 * Stands in for server/sentences.zh.js in a trip's file, which must be small enough to mail. It has no server
 * to refuse anything, and its routes' warnings have texts of their own.
 * @type {Record<string, string>}
 */
export const SENTENCES_ZH = {};
