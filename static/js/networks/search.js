/** Search for a place, look at the matches on the map, and download one. */

import { explain } from "../server/causes.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { searchAreas, startDownload } from "./calls.js";
import { formatArea } from "./words.js";

/** @import { Cause, Match, Search } from "./calls.js" */

/**
 * @param {import("./desk.js").Desk} desk
 * @param {import("./outline.js").Outline} outline
 * @param {HTMLElement} root
 */
export function addPlaceSearch(desk, outline, root) {
  const field = /** @type {HTMLInputElement} */ (find("input", root));
  const [list, status, download] = ["ul", "[role=status]", ".primary"].map((part) => find(part, root));
  /** @type {{search?: Search, matches: Match[], chosen?: Match, cause?: Cause, isBusy?: boolean}} */
  let found = { matches: [] };

  /** @param {Match} match */
  function choose(match) {
    found.chosen = match;
    outline.showShape(match.outline);
    outline.reveal();
    drawChoice();
  }

  /** @param {Match} match */
  function row(match) {
    const checked = match === found.chosen;
    const radio = h("input", { type: "radio", name: "match", checked, onclick: () => choose(match) });
    const size = h("span", { class: "note" }, `${formatArea(match.size_km2)} · ${match.kind}`);
    return h("li", {}, h("label", {}, radio, h("span", { class: "choice grow" }, match.address, size)));
  }

  function drawChoice() {
    const { chosen, cause, isBusy } = found;
    const { shelf } = desk.get();
    const limit_km2 = shelf?.max_area_km2 ?? Infinity;
    const isTooLarge = chosen && chosen.size_km2 > limit_km2;
    download.hidden = !chosen || Boolean(isTooLarge);
    download.textContent = chosen ? t("networks.downloadPlace", { name: chosen.name }) : "";
    status.className = cause || isTooLarge ? "complaint" : "note";
    if (cause) status.replaceChildren(...explain(cause));
    else if (isTooLarge) status.textContent = t("networks.tooLarge", { limit: formatArea(limit_km2) });
    else status.textContent = t(`networks.search.${isBusy ? "busy" : chosen ? "choose" : "hint"}`);
  }

  function draw() {
    list.replaceChildren(...found.matches.map(row));
    drawChoice();
  }

  // Nominatim's usage policy forbids search as you type.
  root.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (found.isBusy || !field.value.trim()) return;
    const search = { query: field.value, language: desk.get().language };
    found = { matches: [], isBusy: true };
    outline.clear();
    draw();
    found = await searchAreas(search).then(
      (matches) => ({ search, matches }),
      (cause) => ({ matches: [], cause }),
    );
    if (found.matches.length && root.offsetParent) choose(found.matches[0]);
    draw();
    download.scrollIntoView({ block: "nearest" });
  });
  download.addEventListener("click", () => {
    const { search, chosen } = found;
    if (!search || !chosen) return;
    desk.start("download", chosen.name, () => startDownload({ place: { ...search, id: chosen.id } }));
    found = { matches: [] };
    draw();
  });
  desk.draw([], draw);
}
