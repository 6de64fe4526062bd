/** The front as a chart of distance against time. Hovering previews a route and clicking picks it. */

import { chosenIndex, limitFor, limitSeconds } from "../limit/limit.js";
import { neededSeconds, realChoices, suggest } from "../limit/selection.js";
import { t } from "../text/catalogue.js";
import { formatAllowance, formatCount, formatDistance, formatRouteTime } from "../text/format.js";
import { h, svg } from "../ui/dom.js";
import { axes, createScales, HEIGHT, PLOT, WIDTH } from "./chart-frame.js";

/** @import { Cost } from "../server/replies.js" */
/** @import { Scales } from "./chart-frame.js" */
/** @import { OnChange, TradeOff } from "./trade-off.js" */

const CROWDED_ROUTES = 40;
const MINOR_RADIUS = 1.3;
const LABEL_REACH = 18;

/**
 * The shortest distance at each limit, as far as `end_s`.
 * @param {string} name Its CSS classes.
 * @param {Cost[]} front
 * @param {Scales} scales
 * @param {number} end_s
 */
export function staircase(name, front, { x, y }, end_s) {
  const [first, ...rest] = front.toReversed();
  if (!first) return null;
  const steps = rest.map((route) => `H${x(neededSeconds(route))}V${y(route.distance_m)}`).join("");
  return svg("path", {
    class: name,
    d: `M${x(neededSeconds(first))} ${y(first.distance_m)}${steps}H${x(end_s)}`,
  });
}

/**
 * The limit's line under its label. For a limit off the axis, the label points the way.
 * @param {number} limit_s
 * @param {Scales} scales
 */
function limitMark(limit_s, { x, low_s, high_s }) {
  const place = limit_s < low_s ? "below" : limit_s > high_s ? "above" : "on";
  const label_x = Math.max(PLOT.left + LABEL_REACH, Math.min(PLOT.right - LABEL_REACH, x(limit_s)));
  return [
    place === "on" && svg("path", { class: "limit-line", d: `M${x(limit_s)} ${PLOT.top}V${PLOT.bottom}` }),
    svg("text", { class: "middle limit-label", x: label_x, y: PLOT.top - 6 }, t(`chart.limit.${place}`)),
  ];
}

/**
 * @param {TradeOff} view
 * @param {Scales} scales
 */
function marks({ front, limit, partial, preview = null, overlays = [] }, scales) {
  const { x, y, high_s } = scales;
  const limit_s = limitSeconds(front, limit);
  const chosen = chosenIndex(front, limit);
  const firstInTime = chosen ?? front.length;
  const [areReal, offered] = [realChoices(front), suggest(front, chosen)];
  const radius = areReal.filter(Boolean).length > CROWDED_ROUTES ? 2.2 : 3.6;
  /**
   * @param {string} name
   * @param {Cost} route
   * @param {number} r
   */
  const dot = (name, route, r) =>
    svg("circle", { class: name, cx: x(neededSeconds(route)), cy: y(route.distance_m), r });
  return [
    svg("path", {
      class: "in-time",
      d: `M${PLOT.left} ${PLOT.top}H${x(limit_s)}V${PLOT.bottom}H${PLOT.left}z`,
    }),
    ...axes(scales),
    ...overlays.flatMap((overlay) => overlay.draw(scales)),
    // Steps would claim that nothing lies between the routes.
    !partial && staircase("stairs late", front, scales, high_s),
    !partial && staircase("stairs", front.slice(firstInTime), scales, limit_s),
    ...limitMark(limit_s, scales),
    ...front.map((route, index) => {
      const name = index < firstInTime ? "dot late" : "dot";
      return areReal[index] ? dot(name, route, radius) : dot(`${name} minor`, route, MINOR_RADIUS);
    }),
    offered !== null && dot("offered", front[offered], 7),
    chosen !== null && dot("halo", front[chosen], 12),
    chosen !== null && dot("chosen", front[chosen], 6.5),
    preview !== null && preview !== chosen && dot("previewed", front[preview], 6),
  ];
}

/** @param {TradeOff} view */
function describe({ front, partial, preview = null }) {
  if (preview === null) {
    if (partial) return t(`chart.${partial}`);
    const many = front[0].allow_s === undefined ? "chart.many" : "chart.manyTimed";
    return t(front.length > 1 ? many : "chart.one", { count: formatCount(front.length) });
  }
  const route = front[preview];
  const figures = { distance: formatDistance(route.distance_m), time: formatRouteTime(route) };
  if (route.allow_s === undefined) return t("chart.route", figures);
  return t("chart.routeTimed", { ...figures, allow: formatAllowance(route.allow_s) });
}

/**
 * @param {HTMLElement} root
 * @param {OnChange} onChange
 * @returns {(view: TradeOff) => void}
 */
export function createChart(root, onChange) {
  /** @type {TradeOff} */
  let view;
  const caption = h("p", { class: "caption" });
  const chart = svg("svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    onpointermove: (event) => onChange({ preview: nearest(event) }),
    onpointerleave: () => onChange({ preview: null }),
    // A click's position is rounded, so among close dots it could miss the one that is previewed.
    onclick: (event) =>
      onChange({ limit: limitFor(view.front, view.front[view.preview ?? nearest(event)], view.limit.mode) }),
  });
  root.append(caption, chart);

  /**
   * The index of the route nearest to the pointer.
   * @param {MouseEvent} event
   */
  function nearest({ clientX, clientY }) {
    const pointer = new DOMPoint(clientX, clientY).matrixTransform(chart.getScreenCTM()?.inverse());
    const { x, y } = createScales(view);
    const gaps = view.front.map((route) =>
      Math.hypot(x(neededSeconds(route)) - pointer.x, y(route.distance_m) - pointer.y),
    );
    return gaps.indexOf(Math.min(...gaps));
  }

  return (next) => {
    view = next;
    caption.textContent = describe(view);
    caption.classList.toggle("previewing", typeof view.preview === "number");
    chart.setAttribute(
      "aria-label",
      view.partial ? t(`chart.${view.partial}`) : t("chart.label", { count: formatCount(view.front.length) }),
    );
    chart.replaceChildren(svg("g", {}, ...marks(view, createScales(view))));
  };
}
