/** Saving files. A browser says nothing of a download link that fails, so the page fetches the file itself. */

import { fetchFile } from "../server/api.js";
import { causeWords } from "../server/causes.js";
import { Problem } from "../server/replies.js";
import { t } from "../text/catalogue.js";
import { h } from "./dom.js";
import { toast } from "./toast.js";

const KEPT_MS = 60_000;

/**
 * @param {Blob} file
 * @param {string} name
 */
export function saveFile(file, name) {
  const href = URL.createObjectURL(file);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

/** Take over every link with the attribute `download`. It is busy until its file is there, and a failure is told. */
export function handleDownloadLinks() {
  document.addEventListener("click", async (event) => {
    const link = event.target instanceof Element && event.target.closest("a[download][href]");
    if (!(link instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    if (link.hasAttribute("aria-busy")) return;
    link.setAttribute("aria-busy", "true");
    try {
      const file = await fetchFile(link.href);
      saveFile(file, link.download || file.name);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      toast(`${t("page.notSaved")} ${causeWords(error)}`, { stays: true });
    } finally {
      link.removeAttribute("aria-busy");
    }
  });
}
