/** Text fields that search as one types. Only picking the last suggestion asks OpenStreetMap. */

import { fetchMatches } from "../server/api.js";
import { causeWords } from "../server/causes.js";
import { latestOnly } from "../server/latest.js";
import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { createSuggestions } from "./suggestions.js";

/** @import { Match, Point } from "../server/replies.js" */
/** @typedef {(point: Point) => void} OnFound */
/** @typedef {{text: string, source: "network" | "online", answered?: boolean, submitted?: boolean}} Search */

const LONGEST_QUERY = 2000;
const BAD_COORDINATES = ["bad_latitude", "bad_longitude", "bad_angle", "same_axis"];
/** @type {Record<string, number | undefined>} */
const KEY_STEPS = { ArrowDown: 1, ArrowUp: -1 };

/** @type {WeakMap<HTMLElement, ReturnType<typeof createSuggestions>>} */
const suggestionsIn = new WeakMap();

/**
 * Returns a function that makes a field. All fields share one list, in `root`.
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function searchFields(app, root) {
  const suggestions = suggestionsIn.get(root) ?? createSuggestions(app.map, root);
  suggestionsIn.set(root, suggestions);
  return (/** @type {OnFound} */ onFound) => createField(app, suggestions, onFound);
}

/**
 * Enter takes the highlighted match, and so does leaving the field. Text that matches nothing for sure stays, marked.
 * @param {import("../app.js").App} app
 * @param {ReturnType<typeof createSuggestions>} suggestions
 * @param {OnFound} onFound
 */
function createField({ store, map }, suggestions, onFound) {
  /** @type {Search | null} */
  let search = null;
  /** @type {{point: Point | null, label: string}} */
  let shown = { point: null, label: "" };
  const input = h("input", {
    role: "combobox",
    "aria-controls": "suggestions",
    "aria-expanded": "false",
    "aria-autocomplete": "list",
    autocomplete: "off",
    spellcheck: "false",
    enterkeyhint: "search",
    maxlength: LONGEST_QUERY,
    onfocus() {
      input.select();
      if (search) start("network");
    },
    oninput: () => start("network"),
    onblur: leave,
    onkeydown,
  });
  const hasFocus = () => document.activeElement === input;
  const requests = latestOnly(
    (/** @type {Search} */ { source, text }) => {
      const { lat, lng } = map.getCenter().wrap();
      return fetchMatches(store.get(), source, text, { lat, lon: lng });
    },
    {
      onReply: (reply, { question, current }) => current && input.isConnected && present(question, reply),
      onProblem(problem, { current }) {
        if (!current || !search) return;
        search.answered = true;
        list([], complaint(problem));
      },
    },
  );

  /**
   * Show the matches. A field that was left says instead that its text is not in force.
   * @param {Match[]} matches
   */
  function list(matches, message = "") {
    if (hasFocus()) return suggestions.show({ field: input, matches, onPick: pick }, message);
    input.setAttribute("aria-invalid", "true");
    suggestions.show(
      { field: input, matches: [], onPick: pick },
      t("search.notTaken", { text: input.value }),
    );
  }

  /**
   * @param {Search} answered
   * @param {Awaited<ReturnType<typeof fetchMatches>>} reply
   */
  function present(answered, { matches, lacks = [], can_ask_online }) {
    const { text, source, submitted } = Object.assign(answered, { answered: true });
    /** @type {Match[]} */
    const options = [...matches];
    if (can_ask_online && hasFocus() && !matches.some(isCoordinates))
      options.push({ kind: "ask", name: t("search.askOnline", { text }) });
    const doubt = doubtOf(matches, submitted) || roughness(matches[0], lacks);
    const nothing = t(source === "online" ? "search.nothingOnline" : "search.nothing");
    const lacking = matches.length ? [] : lacks.map((kind) => t(`search.lacks.${kind}`));
    if (submitted && options.length && !doubt) pick(options[0]);
    else list(options, [options.length ? doubt : nothing, ...lacking].join(" ").trim());
  }

  /** @param {Search["source"]} source */
  function start(source, submitted = false) {
    search = { source, submitted, text: input.value.trim() };
    input.removeAttribute("aria-invalid");
    if (search.text) return requests.ask(search);
    requests.cancel();
    suggestions.close(input);
  }

  function stop() {
    search = null;
    requests.cancel();
    suggestions.close(input);
    input.removeAttribute("aria-invalid");
    input.value = shown.label;
  }

  /** @param {Match} match */
  function pick(match) {
    if (match.position) {
      stop();
      onFound({ ...match.position, name: isCoordinates(match) ? undefined : match.name });
    } else {
      list([], t("search.asking"));
      start("online");
    }
  }

  /** @param {FocusEvent} event */
  function leave({ relatedTarget }) {
    // A field keeps the focus while the user is in another window.
    if (!search || hasFocus()) return;
    // A click on the map places the point instead.
    if (!search.text || relatedTarget === map.getContainer()) return stop();
    const match = suggestions.highlighted(input);
    if (!search.answered) {
      search.submitted = true;
      suggestions.close(input);
    } else if (match?.position) pick(match);
    else list([]);
  }

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    // While Chinese is being composed, these keys belong to the input method.
    if (!search || event.isComposing) return;
    const steps = KEY_STEPS[event.key];
    if (steps) suggestions.move(steps);
    else if (event.key === "Escape") stop();
    else if (event.key === "Enter") submit(search);
    else return;
    event.preventDefault();
  }

  /** @param {Search} submitted */
  function submit(submitted) {
    const match = suggestions.highlighted(input);
    // The list may still be for fewer letters than were typed.
    if (!submitted.answered) submitted.submitted = submitted.source === "network";
    else if (match) pick(match);
    else start("network", suggestions.hasMatches());
  }

  return {
    input,
    /**
     * The field's point, and what the field says while no search is under way in it.
     * @param {Point | null} point
     * @param {string} label
     */
    show(point, label) {
      const isMoved = point !== shown.point;
      shown = { point, label };
      if (search && isMoved && !hasFocus()) stop();
      if (search || input.value === label) return;
      input.value = label;
      if (hasFocus()) input.select();
    },
  };
}

/**
 * Why the first match may not be the one that is meant. It is empty if there is no such doubt.
 * @param {Match[]} matches
 */
function doubtOf(matches, submitted = false) {
  if (matches.filter(isCoordinates).length > 1) return t("search.otherDatum");
  return submitted && matches[0]?.is_sure === false ? t("search.onlySimilar") : "";
}

/**
 * Why a match is only rough. It is empty for one that is not.
 * @param {Match | undefined} match
 * @param {string[]} lacks What the network has none of.
 */
function roughness(match, lacks) {
  const { missing_number: number, unknown_town: town } = match ?? {};
  return [
    number && t(lacks.includes("addresses") ? "search.lacks.addresses" : "search.noNumber", { number }),
    number && t("search.rough"),
    town && t("search.noTown", { town }),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * Where the text is at fault, trying again is no advice.
 * @param {import("../server/replies.js").Problem} problem
 */
function complaint(problem) {
  if (BAD_COORDINATES.includes(problem.reason)) return t("search.badCoordinates");
  if (problem.code !== "bad_input") return `${t("search.failed")} ${causeWords(problem)}`;
  return problem.reason ? causeWords(problem) : t("search.unreadable");
}

/** @param {Match} match */
function isCoordinates({ kind }) {
  return ["coordinates", "swapped", "gcj02", "bd09"].includes(kind);
}
