/** Text fields that search as one types. Only picking the last suggestion asks OpenStreetMap. */

import { fetchMatches } from "../server/api.js";
import { causeWords } from "../server/causes.js";
import { latestOnly } from "../server/latest.js";
import { t } from "../text/catalogue.js";
import { h } from "../ui/dom.js";
import { createSuggestions } from "./suggestions.js";

/** @import { Match, Point } from "../server/replies.js" */
/** @typedef {(point: Point, name: string | null) => void} OnFound The name is null for coordinates. */
/** @typedef {{input: HTMLInputElement, onFound: OnFound, label: string}} Field */
/** @typedef {{field: Field, text: string, source: "network" | "online", answered?: boolean, submitted?: boolean}} Search */

const LONGEST_QUERY = 2000;
const BAD_COORDINATES = ["bad_latitude", "bad_longitude", "bad_angle", "same_axis"];
/** @type {Record<string, number | undefined>} */
const KEY_STEPS = { ArrowDown: 1, ArrowUp: -1 };

/**
 * Returns a function that makes a field. All fields share one list, in `root`.
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function searchFields({ store, map }, root) {
  /** @type {Search | null} */
  let search = null;
  const suggestions = createSuggestions(map, root, pick);
  const requests = latestOnly(
    (/** @type {Search} */ { source, text }) => {
      const { lat, lng } = map.getCenter().wrap();
      return fetchMatches(store.get(), source, text, { lat, lon: lng });
    },
    {
      onReply: (reply, { question, current }) => current && present(question, reply),
      onProblem(problem, { current }) {
        if (!current || !search) return;
        search.answered = true;
        suggestions.show(search.field.input, [], complaint(problem));
      },
    },
  );

  /**
   * @param {Search} answered
   * @param {Awaited<ReturnType<typeof fetchMatches>>} reply
   */
  function present(answered, { matches, can_ask_online }) {
    const { field, text, source, submitted } = Object.assign(answered, { answered: true });
    /** @type {Match[]} */
    const options = [...matches];
    if (can_ask_online && !matches.some(isCoordinates))
      options.push({ kind: "ask", name: t("search.askOnline", { text }) });
    const isInDoubt = matches.filter(isCoordinates).length > 1;
    const nothing = t(source === "online" ? "search.nothingOnline" : "search.nothing");
    const isPoor = matches[0]?.is_sure === false;
    const doubt = isInDoubt ? t("search.otherDatum") : isPoor && submitted ? t("search.onlySimilar") : "";
    suggestions.show(field.input, options, options.length ? doubt : nothing);
    if (submitted && options.length && !doubt) pick(options[0]);
  }

  /**
   * @param {Field} field
   * @param {Search["source"]} source
   * @param {boolean} submitted
   */
  function start(field, source, submitted = false) {
    search = { field, source, submitted, text: field.input.value.trim() };
    if (search.text) return requests.ask(search);
    requests.cancel();
    suggestions.show(field.input);
  }

  function stop() {
    if (!search) return;
    const { input, label } = search.field;
    search = null;
    requests.cancel();
    suggestions.show(input);
    input.value = label;
  }

  /** @param {Match} match */
  function pick(match) {
    if (!search) return;
    const { field } = search;
    if (match.position) {
      stop();
      field.onFound(match.position, isCoordinates(match) ? null : match.name);
    } else {
      suggestions.show(field.input, [], t("search.asking"));
      start(field, "online");
    }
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
    const match = suggestions.highlighted();
    // The list may still be for fewer letters than were typed.
    if (!submitted.answered) submitted.submitted = submitted.source === "network";
    else if (match) pick(match);
    else start(submitted.field, "network", suggestions.hasMatches());
  }

  /** @param {OnFound} onFound */
  return (onFound) => {
    const input = h("input", {
      role: "combobox",
      "aria-controls": "suggestions",
      "aria-expanded": "false",
      "aria-autocomplete": "list",
      autocomplete: "off",
      spellcheck: "false",
      enterkeyhint: "search",
      maxlength: LONGEST_QUERY,
      onfocus: () => input.select(),
      oninput: () => start(field, "network"),
      onblur: stop,
      onkeydown,
    });
    /** @type {Field} */
    const field = { input, onFound, label: "" };
    return {
      input,
      /**
       * What the field says whenever no search is under way in it.
       * @param {string} label
       */
      setLabel(label) {
        field.label = label;
        if (search?.field === field || input.value === label) return;
        input.value = label;
        if (document.activeElement === input) input.select();
      },
    };
  };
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
