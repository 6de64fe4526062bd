/** Import road files, chosen or dropped. */

import { Problem } from "../server/replies.js";
import { t } from "../text/catalogue.js";
import { find } from "../ui/dom.js";
import { takeDroppedFiles } from "../ui/drops.js";
import { startImport } from "./calls.js";

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 * @param {() => void} reveal Brings the options into sight, as the import may turn out to need them.
 */
export function addUpload(desk, root, reveal) {
  const chooser = /** @type {HTMLInputElement} */ (find("[type=file]", root));
  const form = /** @type {HTMLFormElement} */ (root);
  const again = find("[type=submit]", root);
  /** @type {File[]} */
  let files = [];

  /** What the server would refuse need not be sent first. */
  function refusal() {
    const { shelf } = desk.get();
    if (!shelf) return null;
    const stranger = files.find(({ name }) => !shelf.endings.some((end) => name.toLowerCase().endsWith(end)));
    if (stranger) return t("networks.file.unknown", { name: stranger.name });
    const isTooLarge = files.reduce((sum, { size }) => sum + size, 0) > shelf.max_upload_bytes;
    return isTooLarge ? t("networks.file.tooLarge", { limit: shelf.max_upload_bytes / 1e6 }) : null;
  }

  /** @param {File[]} chosen */
  function upload(chosen) {
    files = chosen;
    const fields = [...new FormData(form)];
    const options = fields.map(([key, value]) => [key, `${value}`.trim()]).filter(([, value]) => value);
    const main = files.find(({ name }) => /\.shp$/i.test(name)) ?? files[0];
    again.hidden = false;
    reveal();
    desk.start("import", main.name, async (signal) => {
      const sentence = refusal();
      if (sentence) throw new Problem("refused", sentence);
      return startImport(files, options, signal);
    });
  }

  find(".drop-zone", root).addEventListener("click", () => {
    // Some systems match only what follows the last dot.
    const endings = desk.get().shelf?.endings.map((end) => end.slice(end.lastIndexOf(".")));
    chooser.accept = [...new Set(endings)].join();
    chooser.click();
  });
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) upload([...chooser.files]);
    chooser.value = "";
  });
  root.addEventListener("submit", (event) => {
    event.preventDefault();
    if (files.length) upload(files);
    else chooser.click();
  });
  // The options belong to one file, and would spoil the import of the next.
  let imported = "";
  desk.draw(["jobs"], ({ jobs }) => {
    const done = jobs.find(({ kind, state }) => kind === "import" && state === "done");
    if (!done || done.id === imported) return;
    [imported, files, again.hidden] = [done.id, [], true];
    form.reset();
  });
  takeDroppedFiles([""], "networks.file.drop", upload);
}
