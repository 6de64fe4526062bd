/** Reach's views Minutes and Nearest place: the areas on the map, their legend, the slider and the files. */

import { typicalWithin } from "../limit/chance.js";
import { pane } from "../map/panes.js";
import { onNewColours } from "../map/scheme.js";
import { swatch } from "../overlay/swatch.js";
import { address } from "../server/api.js";
import { explain } from "../server/causes.js";
import { latestOnly } from "../server/latest.js";
import { Problem } from "../server/replies.js";
import { warningWords } from "../server/warnings.js";
import { setOption } from "../state/state.js";
import { createStore } from "../state/store.js";
import { isTimed, TIME_KEYS } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { distanceUnit, formatCount, formatDecimal, formatTime } from "../text/format.js";
import { find, h, token } from "../ui/dom.js";
import { fetchTimes } from "./calls.js";
import { areasWithin } from "./outlines.js";
import { placeTitle } from "./places.js";
import {
  bandTimes,
  minutesOf,
  MOST_MINUTES,
  placesOf,
  showsAreas,
  timesParameters,
  viewOf,
} from "./question.js";

/** @import { State } from "../state/state.js" */
/** @import { Found } from "./calls.js" */
/** @typedef {import("./outlines.js").Area & {colour: string, title: string}} Shown */

const [BAND_COLOURS, PLACE_COLOURS] = [5, 7];
const MOST_LISTED = 50;

/** @param {number} area_m2 */
function areaParts(area_m2) {
  const { name, length_m } = distanceUnit();
  const area = area_m2 / length_m ** 2;
  return [area < 100 ? formatDecimal(area, 1) : formatCount(area), t("reach.area", { unit: name })];
}

/**
 * The areas of the view, and how much they cover together.
 * @param {Found} found
 * @param {State} state
 * @returns {{areas: Shown[], total_m2: number}}
 */
function areasOf({ mesh, times, margin, placeCount }, state) {
  const times_s = bandTimes(minutesOf(state));
  const sure = margin && { ...margin, confidence: state.confidence, certain_s: 0 };
  /** @param {number} time_s */
  const within = (time_s, count = 0) =>
    areasWithin(mesh, times, sure ? typicalWithin(sure, time_s) : time_s, count);

  if (viewOf(state) === "nearest") {
    const [places, last_s] = [placesOf(state), 60 * minutesOf(state)];
    const areas = within(last_s, placeCount).map((area, at) => ({
      ...area,
      colour: `reach-place-${(at % PLACE_COLOURS) + 1}`,
      title: places[at] ? placeTitle(places[at], at) : "",
    }));
    return { areas, total_m2: within(last_s)[0].area_m2 };
  }
  const bands = times_s.map((time_s) => within(time_s)[0]);
  const areas = bands.map(({ rings, area_m2 }, at) => ({
    // The band before is cut out, as the colours are translucent.
    rings: [...rings, ...(bands[at - 1]?.rings ?? [])],
    area_m2,
    colour: `reach-band-${1 + Math.round((at * (BAND_COLOURS - 1)) / Math.max(1, bands.length - 1))}`,
    title: t("reach.within", { time: formatTime(times_s[at]) }),
  }));
  return { areas, total_m2: bands[bands.length - 1].area_m2 };
}

/**
 * Keep the times in step with the question. The last stay until the next, so that a drag does not flicker.
 * @param {import("../state/state.js").PageStore} store
 */
function followTimes(store) {
  const result = createStore(
    /** @type {{found: Found | Problem | null, pending: boolean}} */ ({ found: null, pending: false }),
  );
  const requests = latestOnly(fetchTimes, {
    onReply(found, { question, current }) {
      if (question.version === store.get().networkInfo?.version) result.set({ found, pending: !current });
    },
    onProblem: (found, { current }) => current && result.set({ found, pending: false }),
    isStillOfUse: () => store.get().gesture,
  });
  /** @type {{version?: string, question?: string}} */
  let asked = {};
  store.watch(["options", "points", "networkInfo", "scenario", "more", ...TIME_KEYS], (state) => {
    const { network, scenario, networkInfo } = state;
    if (!networkInfo || !showsAreas(state) || !placesOf(state).length) {
      asked = {};
      requests.cancel();
      return result.set({ found: null, pending: false });
    }
    const { version } = networkInfo;
    const question = { scope: { network, scenario }, version, parameters: timesParameters(state) };
    if (JSON.stringify(question) === asked.question) return;
    result.set({ pending: true, ...(version !== asked.version && { found: null }) });
    asked = { version, question: JSON.stringify(question) };
    requests.ask(question);
  });
  return result;
}

/**
 * The address of the file that holds what the page shows. With edits, it compares the roads before and after.
 * @param {State} state
 * @param {string} format
 */
function fileAddress(state, format) {
  const { network, scenario, options, language, confidence } = state;
  return address("api/v1/reach", { network, scenario: scenario && options.compare }, [
    ...timesParameters(state),
    ...placesOf(state).flatMap(({ name }, at) => (name ? [["name", `${at + 1}=${name}`]] : [])),
    ...bandTimes(minutesOf(state)).map((time_s) => ["within_s", `${time_s}`]),
    ...(isTimed(state) ? [["confidence", `${confidence}`]] : []),
    ...(scenario ? [["compare", scenario]] : []),
    ["language", language],
    ["format", format],
  ]);
}

/**
 * @param {Found} found
 * @param {State} state
 * @returns {string[]}
 */
function warningsOf({ warnings }, { more }) {
  const others = warnings.filter(({ code }) => code !== "moved_far");
  const count = warnings.length - others.length;
  return [
    ...(Object.keys(more.at_most).length ? [t("reach.unbudgeted")] : []),
    ...(count ? [t("reach.far", { count })] : []),
    ...others.map((each) => warningWords(each)),
  ];
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 */
export function addAreas({ store, map, draw }, root) {
  const result = followTimes(store);
  const [status, body, headline] = ["[role=status]", ".reach-body", ".headline"].map((at) => find(at, root));
  const slider = h("input", { type: "range", min: 1, max: MOST_MINUTES });
  slider.oninput = () => store.set({ ...setOption(store.get(), "within", slider.value), gesture: true });
  for (const event of ["pointerup", "keyup", "blur", "change"])
    slider.addEventListener(event, () => store.set({ gesture: false }));
  const renderer = L.canvas({ pane: pane(map, "shading"), padding: 0.3 });
  const layer = L.layerGroup().addTo(map);

  /** @param {Shown[]} areas */
  function paint(areas) {
    layer.clearLayers();
    if (!areas.length) renderer.remove();
    const style = {
      renderer,
      interactive: false,
      fillOpacity: 0.5,
      weight: 1,
      opacity: 0.9,
      smoothFactor: 0.5,
    };
    for (const { rings, colour } of areas.toReversed())
      if (rings.length) L.polygon(rings, { ...style, color: token(colour) }).addTo(layer);
  }

  function show() {
    const [state, { found }] = [store.get(), result.get()];
    status.hidden = !(body.hidden = !found || found instanceof Problem);
    if (!found || found instanceof Problem) {
      const lack = t(placesOf(state).length ? "reach.working" : "reach.empty");
      status.className = found ? "complaint" : "note";
      status.replaceChildren(...(found ? explain(found) : [lack]));
      slider.remove();
      return paint([]);
    }
    const [{ areas, total_m2 }, minutes] = [areasOf(found, state), minutesOf(state)];
    const [[amount, unit], time] = [areaParts(total_m2), formatTime(60 * minutes)];
    paint(areas);
    find("strong", headline).replaceChildren(amount, h("small", {}, ` ${unit}`));
    find("span", headline).textContent = t(
      `reach.${state.options.towards === "on" ? "towards" : "from"}.${found.placeCount > 1 ? "many" : "one"}`,
      { time, count: formatCount(found.placeCount) },
    );
    if (!slider.isConnected) find(".slider", root).append(slider);
    Object.assign(slider, { value: minutes, ariaLabel: t("reach.limit"), ariaValueText: time });
    root.style.setProperty("--share", `${(minutes - 1) / (MOST_MINUTES - 1)}`);
    const rows = areas.slice(0, MOST_LISTED).map(({ colour, title, area_m2 }) => {
      const area = h("b", {}, areaParts(area_m2).join("\u00a0"));
      return h("li", {}, swatch(colour), h("span", { class: "grow" }, title), area);
    });
    find(".road-legend", root).replaceChildren(...rows);
    find(".complaint", body).textContent = warningsOf(found, state).join(" ");
    find(".compared", root).hidden = !state.scenario;
    for (const link of root.querySelectorAll("a")) link.href = fileAddress(state, link.dataset.format ?? "");
  }

  // In a drag or a slide, several changes may come within one frame.
  let frame = 0;
  function showSoon() {
    root.ariaBusy = "true";
    frame ||= requestAnimationFrame(() => {
      frame = 0;
      show();
      root.ariaBusy = `${result.get().pending}`;
    });
  }
  let drawn = "";
  draw(["options", "confidence", "more"], (state) => {
    const { confidence, language, units, options, more } = state;
    const look = [
      viewOf(state),
      minutesOf(state),
      options.compare,
      confidence,
      language,
      units,
      ...Object.keys(more.at_most),
    ].join();
    if (drawn !== (drawn = look) || !result.get().found) showSoon();
  });
  result.watch(["found", "pending"], showSoon);
  store.watch(["options"], (state) => showsAreas(state) || slider.remove());
  onNewColours(showSoon);
}
