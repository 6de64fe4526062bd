/** While the drawer is open, the road under the pointer is outlined and described. */

import { toPoint } from "../map/clicks.js";
import { pane } from "../map/panes.js";
import { request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { t } from "../text/catalogue.js";
import { formatDistance } from "../text/format.js";
import { roadTitle } from "../text/titles.js";
import { h } from "../ui/dom.js";
import { aimedAt } from "./aim.js";
import { className, heading, passageWords } from "./words.js";

/** @import { Positions, Road } from "./replies.js" */

const REACH_PX = 18;

/**
 * The stretch within a fingertip of a point, or null.
 * @param {import("../app.js").App} app
 * @param {import("../server/replies.js").Point} point
 * @returns {Promise<Road | null>}
 */
export function fetchRoad(app, point) {
  const [{ store, map }, { lat, lon }] = [app, aimedAt(app, point)];
  const beside = map.containerPointToLatLng(map.latLngToContainerPoint([lat, lon]).add([REACH_PX, 0]));
  return request("page/road", store.get(), [
    ["at", `${lat},${lon}`],
    ["within_m", beside.distanceTo([lat, lon]).toFixed(1)],
  ]);
}

/** @param {Positions} positions */
export function toLatLngs(positions) {
  return positions.map(([lon, lat]) => L.latLng(lat, lon));
}

/**
 * A stretch's class and length, and how it is driven: in one line if both directions are alike.
 * @param {Road} road
 */
export function roadFacts({ highway, length_m, stretch, directions, opposite }) {
  const words = directions.map(passageWords);
  const passages =
    words[0] === words[1]
      ? [words[0]]
      : directions.map(({ direction }, index) =>
          t("edit.passage", { heading: heading(stretch, direction), facts: words[index] }),
        );
  const kind = [
    className(highway),
    formatDistance(length_m),
    ...(words[1] ? [] : [t(opposite ? "edit.divided" : "edit.oneWay")]),
  ];
  return [kind.join(" · "), ...passages].map((line) => h("p", { class: "note" }, line));
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 */
export function addHover(app, editor) {
  const { map } = app;
  const renderer = L.svg({ pane: pane(map, "editing") });
  const outline = L.polyline([], { renderer, className: "edit-hover", interactive: false }).addTo(map);
  const tooltip = L.tooltip({ direction: "top", offset: [0, -14], className: "edit-tooltip", opacity: 1 });

  const requests = latestOnly((/** @type {L.LatLng} */ position) => fetchRoad(app, toPoint(position)), {
    onReply(road, { question }) {
      outline.setLatLngs(road ? toLatLngs(road.stretch) : []);
      if (!road) return void tooltip.remove();
      const content = h("div", {}, h("strong", {}, roadTitle(road) ?? t("edit.unnamed")), ...roadFacts(road));
      tooltip.setLatLng(question).setContent(content).addTo(map);
    },
    onProblem: hide,
  });

  function hide() {
    requests.cancel();
    outline.setLatLngs([]);
    tooltip.remove();
  }

  map.on("mousemove", ({ latlng, originalEvent }) => {
    const { isOpen, scope, tool } = editor.get();
    if (isOpen && scope && tool !== "area" && !originalEvent.buttons) requests.ask(latlng);
  });
  map.on("mouseout movestart click", hide);
  editor.watch(["isOpen", "scope"], hide);
}
