/** The list of matches under the trip. The highlighted one is marked on the map. */

import { createSpot } from "../map/spot.js";
import { hasText, t } from "../text/catalogue.js";
import { formatDistance } from "../text/format.js";
import { h, icon } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";

/** @import { Match } from "../server/replies.js" */
/** @typedef {{field?: HTMLElement, matches: Match[], onPick?: (match: Match) => void}} Listing */

const NONE = -1;
/** @type {Record<string, string | undefined>} */
const KIND_ICONS = {
  road: "M8 4L5 20M16 4l3 16M12 5v2m0 4v2m0 4v2",
  town: "M3 20h18M5 20V9l7-5v16m0-9h7v9",
  address: "M4 11l8-7 8 7M6 9.5V20h12V9.5M10 20v-5h4v5",
  ask: "M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M20 20l-4-4",
};

/** @param {Match} match */
function describe({ kind, category, alias, town, length_m, address, is_similar, within_m }) {
  if (address !== undefined) return address;
  const length = length_m && t("search.length", { length: formatDistance(length_m) });
  const what = t(`search.kind.${hasText(`search.kind.${category}`) ? category : kind}`);
  const within = within_m && t("search.within", { length: formatDistance(within_m) });
  const facts = [is_similar && t("search.similar"), what, alias, town, within || length];
  return facts.filter(Boolean).join(" · ");
}

/**
 * @param {L.Map} map
 * @param {HTMLElement} root
 */
export function createSuggestions(map, root) {
  const list = h("ul", { id: "suggestions", role: "listbox", "data-label": "search.results", hidden: true });
  const status = h("p", { class: "note", role: "status" });
  const markSpot = createSpot(map);
  root.append(list, status);
  // The field keeps the focus, or the list would close before the click arrives.
  root.addEventListener("mousedown", (event) => event.preventDefault());
  /** @type {Listing} */
  let shown = { matches: [] };
  let active = 0;

  /** @param {number} index */
  function highlight(index) {
    active = index;
    [...list.children].forEach((option, at) => option.setAttribute("aria-selected", `${at === index}`));
    const option = list.children[index];
    if (option) shown.field?.setAttribute("aria-activedescendant", option.id);
    else shown.field?.removeAttribute("aria-activedescendant");
    markSpot(shown.matches[index]?.position);
  }

  /**
   * @param {Match} match
   * @param {number} index
   */
  function option(match, index) {
    const events = { onclick: () => shown.onPick?.(match), onpointermove: () => highlight(index) };
    return h(
      "li",
      { id: `suggestion-${index}`, role: "option", ...events },
      icon(KIND_ICONS[match.kind] ?? ICONS.pin),
      h(
        "span",
        { class: "grow" },
        h("strong", {}, match.name),
        h("span", { class: "note" }, describe(match)),
      ),
    );
  }

  /**
   * With no matches and no message, the list is closed.
   * @param {Listing} listing
   */
  function show(listing, message = "") {
    const { field, matches } = listing;
    shown.field?.setAttribute("aria-expanded", "false");
    shown.field?.removeAttribute("aria-activedescendant");
    shown = listing;
    list.replaceChildren(...matches.map(option));
    list.hidden = !matches.length;
    const count = matches.filter((match) => match.position).length;
    status.textContent = message || (count ? t("search.count", { count }) : "");
    status.classList.toggle("unseen", !message);
    root.classList.toggle("open", Boolean(message || matches.length));
    field?.setAttribute("aria-expanded", `${!list.hidden}`);
    highlight(matches[0]?.is_sure === false ? NONE : 0);
  }

  return {
    show,
    /** @param {HTMLElement} field Another field's list stays open. */
    close(field) {
      if (shown.field === field) show({ matches: [] });
    },
    /** @param {number} steps */
    move(steps) {
      if (!shown.matches.length) return;
      const from = active === NONE && steps < 0 ? 0 : active;
      highlight((from + steps + shown.matches.length) % shown.matches.length);
      list.children[active].scrollIntoView({ block: "nearest" });
    },
    hasMatches: () => shown.matches.length > 0,
    /** @param {HTMLElement} field */
    highlighted: (field) => (shown.field === field ? shown.matches[active] : undefined),
  };
}
