/** The fleet's table, which the tab keeps through a reload. */

const STORAGE_KEY = "dtroute.fleet.1";

/** @typedef {{name: string, body: Blob, columns: import("../tables/takers.js").Columns}} Table */
/** @typedef {{isOpen: boolean, slack_percent?: number, against?: string}} Place Where the user was in the table's case. */

/**
 * Return whether the browser had room for it.
 * @param {Table} table
 */
export async function keepTable({ name, body, columns }) {
  // One character for each byte, as the storage holds only text.
  const bytes = Array.from(new Uint8Array(await body.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return write("table", { name, columns, bytes: bytes.join("") });
}

/** @param {Place} place */
export const keepPlace = (place) => write("place", place);

/** @returns {{table: Table, place: Place} | null} */
export function keptFleet() {
  try {
    const [{ name, bytes, columns = {} }, place] = ["table", "place"].map((part) =>
      JSON.parse(sessionStorage.getItem(`${STORAGE_KEY}.${part}`) ?? ""),
    );
    const body = new Blob([Uint8Array.from(`${bytes}`, (character) => character.charCodeAt(0))]);
    return { table: { name, body, columns }, place };
  } catch {
    return null;
  }
}

/**
 * @param {string} part
 * @param {object} value
 */
function write(part, value) {
  try {
    // If the new one does not fit, the old one must not come back in its place.
    sessionStorage.removeItem(`${STORAGE_KEY}.${part}`);
    sessionStorage.setItem(`${STORAGE_KEY}.${part}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
