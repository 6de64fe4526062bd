/** What a driver should know of the trip, and of the route that the limit picks. */

import { outcomeOf } from "../limit/outcome.js";
import { warningWords } from "../server/warnings.js";
import { pointRole } from "../state/state.js";
import { t } from "../text/catalogue.js";
import { formatDistance, listed } from "../text/format.js";
import { h } from "../ui/dom.js";

/** @import { Warning, Waypoint } from "../server/replies.js" */

const MOST_FAR_SENTENCES = 2;

/**
 * @param {Warning[]} warnings
 * @param {string} name
 */
function distinct(warnings, name) {
  return [...new Set(warnings.map(({ values }) => values?.[name]).filter(Boolean))];
}

/**
 * @param {Warning[]} far
 * @param {Waypoint[]} waypoints
 */
function manyFarSentence(far, waypoints) {
  const letters = waypoints.flatMap(({ lat, lon }, index) =>
    far.some(({ values }) => values?.lat === lat && values.lon === lon)
      ? [pointRole(index, waypoints.length).letter]
      : [],
  );
  const gap_m = Math.max(...far.map(({ values }) => Number(values?.gap_m ?? 0)));
  return t("warning.manyFar", { points: listed(letters, "and"), gap: formatDistance(gap_m) });
}

/**
 * One sentence for warnings of one kind.
 * @param {Warning[]} alike
 * @param {Waypoint[]} waypoints
 */
export function warningSentence(alike, waypoints = []) {
  if (alike[0].code === "moved_far" && alike.length > 1) return manyFarSentence(alike, waypoints);
  const values = alike[0].values ?? {};
  const names = distinct(alike, "road").join(", ");
  const index = waypoints.findIndex(({ lat, lon }) => lat === values.lat && lon === values.lon);
  const { role, letter } = pointRole(index, waypoints.length);
  const kinds = values.tags ? `${values.tags}`.split(", ").map((tag) => t(`warning.tag.${tag}`)) : [];
  return warningWords(alike[0], {
    road: names && t("warning.roads", { names }),
    point: role === "via" ? t("trip.via", { number: letter }) : letter,
    kinds: listed(kinds, "or"),
    gap: formatDistance(Number(values.gap_m ?? 0)),
  });
}

/**
 * Roads with the same warning share a sentence. Their rules are quoted as the map has them.
 * @param {Pick<import("../state/state.js").State, "answer" | "limit">} state
 */
export function warningsOf({ answer, limit }) {
  if (!answer) return [];
  const ofRoute = answer.front.length ? outcomeOf(answer.front, limit).route.warnings : [];
  const far = (answer.warnings ?? []).filter(({ code }) => code === "moved_far");
  const manyFar = far.length > MOST_FAR_SENTENCES ? far : [];
  const groups = [
    ...(manyFar.length ? [manyFar] : []),
    ...(answer.warnings ?? []).filter((each) => !manyFar.includes(each)).map((warning) => [warning]),
    ...[...new Set(ofRoute?.map(({ code }) => code))].map((kind) =>
      (ofRoute ?? []).filter(({ code }) => code === kind),
    ),
  ];
  return groups.map((alike) => ({
    words: warningSentence(alike, answer.waypoints),
    rules: distinct(alike, "rule"),
  }));
}

/** @param {import("../state/state.js").State} state */
export function warningsLine(state) {
  const lines = warningsOf(state).map(({ words, rules }) =>
    h("span", { class: "warning" }, words, ...rules.map((rule) => h("code", {}, `${rule}`))),
  );
  return lines.length ? h("span", {}, ...lines) : null;
}
