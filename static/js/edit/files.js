/** Telling a scenario from other JSON files. */

const HEAD_BYTES = 1024;

/**
 * GeoJSON may end in .json too, so look at how the file begins. UTF-16 has a zero beside each letter.
 * @param {File} file
 */
export async function holdsScenario(file) {
  const head = await file.slice(0, HEAD_BYTES).text();
  return /^[^{]*\{[^{[]*"edits"\s*:/.test(head.replaceAll("\0", ""));
}
