/** When there is no route to show: what happened, and what to do. */

import { networkBounds } from "../map/camera.js";
import { explain } from "../server/causes.js";
import { pointRole, showExample } from "../state/state.js";
import { hasText, t } from "../text/catalogue.js";
import { formatHourOn } from "../text/clock.js";
import { formatAllowance, formatDistance } from "../text/format.js";
import { stopTitle } from "../text/titles.js";
import { h, icon } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";

/** @type {Record<string, string | undefined>} */
const CALM_ICONS = { loading: ICONS.wait, working: ICONS.wait, empty: ICONS.pin, source_only: ICONS.pin };

/** Changing the trip may not get the user out of these. */
const DEAD_ENDS = ["failed", "not_found"];
const MOST_MISSED = 3;

/**
 * The trip with latitude and longitude swapped wherever only that lies on the network, or null if nowhere.
 * @param {import("../state/state.js").State} state
 */
function unswapped({ networkInfo, points }) {
  if (!networkInfo) return null;
  const bounds = networkBounds(networkInfo);
  const mended = points.map((point) => {
    const { lat, lon } = point;
    return !bounds.contains([lat, lon]) && bounds.contains([lon, lat]) ? { lat: lon, lon: lat } : point;
  });
  return mended.some((point, index) => point !== points[index]) ? mended : null;
}

/**
 * The letter of the first marker that stands on a closed road, or nothing.
 * @param {import("../state/state.js").State} state
 */
function shutIn({ answer }) {
  const waypoints = answer?.waypoints ?? [];
  const index = waypoints.findIndex((waypoint) => waypoint.road_is_closed);
  return index < 0 ? "" : pointRole(index, waypoints.length).letter;
}

/**
 * The marker that the server found too far from a road, and how far that is.
 * @param {import("../state/state.js").State} state
 */
function strayed({ problem, points }) {
  const { position = "", gap_km = 0 } = problem?.values ?? {};
  const [lat, lon] = `${position}`.split(",").map(Number);
  const index = points.findIndex((point) => Math.hypot(point.lat - lat, point.lon - lon) < 1e-6);
  if (index < 0) return "";
  const { role, letter } = pointRole(index, Math.max(points.length, 2));
  const point = role === "via" ? t("trip.via", { number: letter }) : letter;
  return t("notice.strayed", { point, gap: formatDistance(Number(gap_km) * 1000) });
}

/**
 * A sentence for each of the first few windows that no route keeps.
 * @param {import("../server/replies.js").Answer | null} answer
 */
export function missedSentences(answer) {
  const { missed = [], waypoints = [], depart = "", time_zone = "UTC" } = answer ?? {};
  const sentences = missed.slice(0, MOST_MISSED).map(({ stop, window, late_s }) =>
    t("notice.missed", {
      number: stop,
      name: stopTitle(waypoints[stop]),
      hour: formatHourOn(Date.parse(window.closes ?? ""), Date.parse(depart), time_zone),
      time: formatAllowance(late_s),
    }),
  );
  const count = missed.length - MOST_MISSED;
  return count > 0 ? [...sentences, t("notice.missedMore", { count })] : sentences;
}

/**
 * @param {import("../state/state.js").State} state
 * @param {string} code The problem's.
 */
function trouble(state, code) {
  if (code === "far_from_road" && unswapped(state)) return "swapped";
  if (code === "not_found" && state.networkInfo && state.traffic) return "no_model";
  if (state.problem?.reason === "bad_window") return "bad_window";
  return hasText(`notice.${code}`) ? code : "failed";
}

/** @param {import("../state/state.js").State} state */
function situation(state) {
  const { problem, networkInfo, points, answer } = state;
  if (problem) return trouble(state, problem.code);
  if (!networkInfo) return "loading";
  if (!points.length) return "empty";
  if (points.length === 1) return "source_only";
  if (!answer || answer.status === "source_only") return "working";
  return answer.status === "unreachable" ? whyUnreachable(state) : answer.status;
}

/** @param {import("../state/state.js").State} state */
function whyUnreachable(state) {
  if (state.answer?.vehicle && state.free?.status !== "unreachable") return "no_fit";
  if (!state.scenario) return "unreachable";
  return shutIn(state) ? "on_closed_road" : "closed_off";
}

/**
 * @param {import("../state/state.js").State} state
 * @param {string} kind
 */
function causeNote(state, kind) {
  const cause = state.problem;
  if (cause?.code === "far_from_road") return h("p", { class: "note" }, strayed(state));
  return cause?.message ? h("p", { class: "note" }, ...explain(cause, kind !== "failed")) : null;
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function addNotice({ store, camera, draw }, root) {
  function openExample() {
    const { networkInfo } = store.get();
    if (networkInfo) store.set(showExample(networkInfo, store.get()));
    camera.revealTrip();
  }

  function swapBack() {
    const points = unswapped(store.get());
    if (points) store.set({ points });
    camera.frameTrip();
  }

  const dropModel = () => store.set({ traffic: null });

  let shown = "";
  draw(["problem", "networkInfo", "points", "answer", "free"], (state) => {
    const kind = situation(state);
    const cause = state.problem;
    // Most changes leave the words as they are, and a screen reader should hear them once.
    const letter = kind === "on_closed_road" ? shutIn(state) : "";
    const missed = missedSentences(state.answer);
    const words = `${kind} ${missed} ${cause?.message} ${letter} ${strayed(state)} ${state.language}`;
    if (words === shown) return;
    shown = words;
    root.dataset.kind = kind;
    root.classList.toggle("trouble", !CALM_ICONS[kind]);
    if (kind === "ok") return root.replaceChildren();

    const offerExample = kind === "empty" && Boolean(state.networkInfo?.example);
    root.replaceChildren(
      icon(CALM_ICONS[kind] ?? ICONS.warning),
      h(
        "div",
        {},
        h("h2", {}, t(`notice.${kind}`)),
        ...missed.map((sentence) => h("p", { class: "missed" }, sentence)),
        h("p", {}, t(`notice.${kind}.detail`, { letter })),
        causeNote(state, kind),
        offerExample &&
          h("button", { type: "button", class: "button", onclick: openExample }, t("notice.example")),
        kind === "swapped" &&
          h("button", { type: "button", class: "button", onclick: swapBack }, t("notice.swapBack")),
        kind === "no_model" &&
          h("button", { type: "button", class: "button", onclick: dropModel }, t("notice.dropModel")),
        DEAD_ENDS.includes(kind) && h("a", { class: "button", href: "./" }, t("notice.restart")),
      ),
    );
  });
}
