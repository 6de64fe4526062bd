/** Where the map looks. */

import { find } from "../ui/dom.js";

const MARGIN_PX = 56;
const CLOSEST_FIT_ZOOM = 16;

/** @param {import("../server/replies.js").NetworkInfo} networkInfo */
export function networkBounds({ bounds }) {
  return L.latLngBounds([bounds.south, bounds.west], [bounds.north, bounds.east]);
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {L.Map} map
 */
export function createCamera(store, map) {
  /** The part of the map that the panel and the toolbar leave free, in pixels. */
  function freeArea() {
    const size = map.getSize();
    const panel = find("#panel").getBoundingClientRect();
    const toolbar = find("#toolbar").getBoundingClientRect();
    const isSheet = panel.width > size.x * 0.9;
    return isSheet
      ? L.bounds([MARGIN_PX / 2, toolbar.bottom + MARGIN_PX], [size.x - MARGIN_PX, panel.top - MARGIN_PX / 2])
      : L.bounds(
          [panel.right + MARGIN_PX, MARGIN_PX * 1.5],
          [toolbar.left - MARGIN_PX / 2, size.y - MARGIN_PX],
        );
  }

  /**
   * Fill the free part of the map with `bounds`.
   * @param {L.LatLngBounds} bounds
   */
  function show(bounds, animate = true) {
    const area = freeArea();
    const paddingBottomRight = map.getSize().subtract(area.getBottomRight());
    map.fitBounds(bounds, {
      paddingTopLeft: area.getTopLeft(),
      paddingBottomRight,
      maxZoom: CLOSEST_FIT_ZOOM,
      animate,
    });
  }

  /** Show the trip with all its routes, or the network if there is no trip. */
  function showTrip(animate = true) {
    const { points, answer, networkInfo, problem } = store.get();
    if (!networkInfo) return;
    const ends = points.map(({ lat, lon }) => L.latLng(lat, lon));
    const bounds = L.latLngBounds([...ends, ...(answer?.lines.flat() ?? [])]);
    show(points.length < 2 || problem ? bounds.extend(networkBounds(networkInfo)) : bounds, animate);
  }

  /** Move the map only if a point of the trip is out of sight. */
  function revealTrip() {
    const area = freeArea().pad(0.05);
    const inSight = store
      .get()
      .points.every(({ lat, lon }) => area.contains(map.latLngToContainerPoint([lat, lon])));
    if (!inSight) showTrip(false);
  }

  /** Frame each network as it opens, and once more when the routes of the trip that it opened with are known. */
  function followNetwork() {
    /** @type {unknown} */
    let openingTrip = null;
    store.watch(["networkInfo"], ({ networkInfo, points }) => {
      if (!networkInfo) return;
      openingTrip = points;
      showTrip(false);
    });
    store.watch(["answer", "problem"], ({ answer, problem, points }) => {
      if (points !== openingTrip || !(answer || problem)) return;
      openingTrip = null;
      showTrip(false);
    });
  }

  return { freeArea, show, showTrip, revealTrip, followNetwork };
}
