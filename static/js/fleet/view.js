/** A fleet's case, as the drawer and the hand-out show it. */

import { createSpot } from "../map/spot.js";
import { ratesFor } from "../savings/rates.js";
import { ratesWords, savingWords } from "../savings/words.js";
import { createStore } from "../state/store.js";
import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { roadTitle } from "../text/titles.js";
import { h } from "../ui/dom.js";
import { roadChanges, stretchChanges, totalOf, tripChanges } from "./case.js";
import { curveChart } from "./curve.js";
import { boundsOf, createFlowLayer } from "./flows.js";
import { formatHours, formatTotal, signed, tableReport, tripName } from "./words.js";

/** @import { Fleet, FleetTrip, Plan } from "./case.js" */
/** @import { Rates } from "../savings/rates.js" */
/**
 * @typedef {object} Shown
 * @property {Fleet | null} fleet
 * @property {number} slack_percent
 * @property {string} against `fastest`, or `before`, which holds only under a scenario.
 */

const LISTED_TRIPS = 5;
const LISTED_ROADS = 4;

/** @param {FleetTrip[]} trips */
function endsOf(trips) {
  return L.latLngBounds(trips.flatMap(({ points }) => points.map(({ lat, lon }) => L.latLng(lat, lon))));
}

/**
 * The box round the trips' points, and every road that gains or loses traffic.
 * @param {Fleet} fleet
 */
export function fleetBounds(fleet) {
  return endsOf(fleet.trips).extend(boundsOf(fleet, Object.keys(fleet.roads).map(Number)));
}

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} root
 * @param {(trip: FleetTrip, slack_percent: number) => void} [openTrip] Without it, a trip is shown by its ends.
 */
export function createFleetView({ store, map, camera, draw }, root, openTrip) {
  const view = createStore(/** @type {Shown} */ ({ fleet: null, slack_percent: 10, against: "before" }));
  const drawFlows = createFlowLayer(map);
  const spots = [createSpot(map), createSpot(map)];
  const [report, answer, chart, table, trips, roads, rates] = [
    "report",
    "answer",
    "chart",
    "table",
    "trips",
    "roads",
    "rates",
  ].map((name) => h("div", { class: `fleet-${name}` }));
  const slider = h("input", {
    type: "range",
    min: 0,
    "data-label": "fleet.slack",
    oninput: () => view.set({ slack_percent: slider.valueAsNumber }),
  });
  const choices = ["before", "fastest"].map((value) =>
    h("input", { type: "radio", name: "fleet-against", value, onchange: () => view.set({ against: value }) }),
  );
  const against = h(
    "div",
    { class: "segmented" },
    ...choices.map((choice) =>
      h("label", {}, choice, h("span", { "data-text": `fleet.against.${choice.value}` })),
    ),
  );
  const body = h(
    "div",
    { class: "fleet-body stack" },
    answer,
    h("div", { class: "fleet-curve" }, chart, slider),
    table,
    against,
    roads,
    trips,
    rates,
  );
  answer.setAttribute("role", "status");
  root.append(body, report);
  /** @type {number[][]} */
  let curves = [];

  /** @param {FleetTrip} [trip] */
  function markEnds(trip) {
    spots.forEach((mark, end) => mark(trip?.points.at(-end)));
  }

  /**
   * @param {Fleet} fleet
   * @param {Plan} plan
   * @param {Plan} other
   */
  function tripRows(fleet, plan, other) {
    return tripChanges(fleet, plan, other)
      .slice(0, LISTED_TRIPS)
      .map(({ trip, distance_m, time_s }) => {
        const onclick = () => (openTrip ? openTrip(trip, plan.slack_percent) : camera.show(endsOf([trip])));
        const name = t("fleet.atLine", { line: trip.line, words: tripName(trip) });
        const events = { onclick, onpointerenter: () => markEnds(trip), onpointerleave: () => markEnds() };
        return row(events, name, signed(distance_m, formatTotal), signed(time_s, formatHours));
      });
  }

  /**
   * @param {Fleet} fleet
   * @param {Map<number, number>} changes
   * @param {1 | -1} sign
   */
  function roadRows(fleet, changes, sign) {
    const all = roadChanges(fleet, changes).filter(({ distance_m }) => distance_m * sign >= 1);
    return (sign > 0 ? all : all.toReversed()).slice(0, LISTED_ROADS).map(({ distance_m, stretches }) => {
      const most = stretches.reduce(
        (greatest, stretch) => Math.max(greatest, sign * (changes.get(stretch) ?? 0)),
        0,
      );
      const onclick = () => camera.show(boundsOf(fleet, stretches));
      return row(
        { onclick },
        roadTitle(fleet.roads[stretches[0]]) ?? t("fleet.unnamed"),
        signed(distance_m, formatTotal),
        t(most === 1 ? "fleet.mostTrips.one" : "fleet.mostTrips", {
          count: signed(sign * most, formatCount),
        }),
      );
    });
  }

  function drawSlack() {
    const { fleet, against: wanted } = view.get();
    const slack_percent = Math.min(view.get().slack_percent, fleet?.most_slack_percent ?? 0);
    markEnds();
    body.hidden = !fleet?.trips.length;
    if (!fleet?.trips.length) return drawFlows(null);
    const plan = { index: fleet.flows.length - 1, slack_percent };
    const [fastest, before] = [
      { ...plan, slack_percent: 0 },
      { ...plan, index: 0 },
    ];
    const isCompared = plan.index > 0;
    const other = isCompared && wanted === "before" ? before : fastest;
    const own = ratesFor(store.get().rates, fleet.limits);
    const changes = stretchChanges(fleet, plan, other);

    Object.assign(slider, { max: fleet.most_slack_percent, value: slack_percent });
    slider.setAttribute("aria-valuetext", `+${slack_percent}%`);
    answer.replaceChildren(...headline(fleet, plan, own));
    chart.replaceChildren(curveChart(curves, slack_percent));
    table.replaceChildren(...(isCompared ? comparison(fleet, plan, own) : []));
    table.hidden = against.hidden = !isCompared;
    choices.forEach((choice) => (choice.checked = choice.value === wanted));
    roads.replaceChildren(
      ...list("gain", roadRows(fleet, changes, 1)),
      ...list("lose", roadRows(fleet, changes, -1)),
    );
    trips.replaceChildren(...list(other === before ? "moved" : "gainers", tripRows(fleet, plan, other)));
    rates.textContent = ratesWords(own);
    drawFlows(fleet, changes);
  }

  function drawReport() {
    const { fleet } = view.get();
    report.replaceChildren(...(fleet ? tableReport(fleet) : []));
    report.hidden = !report.childElementCount;
  }

  view.watch(["fleet"], ({ fleet }) => {
    const slacks = Array.from({ length: (fleet?.most_slack_percent ?? 0) + 1 }, (_, percent) => percent);
    curves =
      fleet?.flows.map((_, index) =>
        slacks.map((slack_percent) => totalOf(fleet, { index, slack_percent }).distance_m),
      ) ?? [];
    drawReport();
  });
  view.watch(["fleet", "slack_percent", "against"], drawSlack);
  draw(["rates"], drawSlack);
  draw([], drawReport);
  return view;
}

/**
 * @param {Fleet} fleet
 * @param {Plan} plan
 * @param {Rates} rates
 */
function headline(fleet, plan, rates) {
  const [total, fastest] = [totalOf(fleet, plan), totalOf(fleet, { ...plan, slack_percent: 0 })];
  const saved_m = fastest.distance_m - total.distance_m;
  const count = formatCount(fleet.trips.length);
  const trade = {
    distance: formatTotal(saved_m),
    share: ((100 * saved_m) / fastest.distance_m).toFixed(1),
    time: formatHours(total.time_s - fastest.time_s),
  };
  const left = fleet.left_out.length ? t("fleet.without", { count: formatCount(fleet.left_out.length) }) : "";
  return [
    h(
      "p",
      { class: "note" },
      t(count === "1" ? "fleet.headline.one" : "fleet.headline", { count, slack: plan.slack_percent }),
      left,
    ),
    h("p", { class: "total" }, formatTotal(total.distance_m)),
    h("p", {}, saved_m ? t("fleet.saved", trade) : t("fleet.fastest")),
    h("p", { class: "note" }, savingWords(total, fastest, rates)),
  ];
}

/**
 * Before against after, at the same slack.
 * @param {Fleet} fleet
 * @param {Plan} plan
 * @param {Rates} rates
 */
function comparison(fleet, plan, rates) {
  const [before, after] = [totalOf(fleet, { ...plan, index: 0 }), totalOf(fleet, plan)];
  const heads = ["before", "after", "change"].map((name) => h("th", {}, t(`fleet.${name}`)));
  const rows = /** @type {const} */ ([
    ["distance_m", formatTotal],
    ["time_s", formatHours],
  ]).map(([name, format]) => {
    const cells = [format(before[name]), format(after[name]), signed(after[name] - before[name], format)];
    return h("tr", {}, h("th", {}, t(`fleet.${name}`)), ...cells.map((cell) => h("td", {}, cell)));
  });
  return [
    h("table", { class: "table" }, h("tr", {}, h("td"), ...heads), ...rows),
    h("p", { class: "note" }, t("fleet.scenario", { saving: savingWords(after, before, rates) })),
  ];
}

/**
 * @param {string} kind
 * @param {HTMLElement[]} rows
 */
function list(kind, rows) {
  const items = rows.length ? rows : [h("li", { class: "note" }, t("fleet.none"))];
  return [h("h3", { class: `label ${kind}` }, t(`fleet.list.${kind}`)), h("ol", {}, ...items)];
}

/**
 * @param {import("../ui/dom.js").Attributes} events
 * @param {string} name
 * @param {string} figure
 * @param {string} aside
 */
function row(events, name, figure, aside) {
  const cells = [h("span", { title: name }, name), h("b", {}, figure), h("small", {}, aside)];
  return h("li", {}, h("button", { type: "button", ...events }, ...cells));
}
