/** Where the map looks. */

import { find } from "../ui/dom.js";

const MARGIN_PX = 56;
const NARROWEST_VIEW_PX = 280;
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
  /** The part of the map that the panel, the toolbar and an open drawer leave free, in pixels. */
  function freeArea() {
    const size = map.getSize();
    const panel = find("#panel").getBoundingClientRect();
    const toolbar = find("#toolbar").getBoundingClientRect();
    const drawer = document.querySelector(".drawer:not([hidden])")?.getBoundingClientRect();
    const top = Math.min(panel.top, drawer?.top ?? Infinity);
    const left = drawer && drawer.left - panel.right > NARROWEST_VIEW_PX ? drawer.left : toolbar.left;
    const isSheet = panel.width > size.x * 0.9;
    return isSheet
      ? L.bounds([MARGIN_PX / 2, toolbar.bottom + MARGIN_PX], [size.x - MARGIN_PX, top - MARGIN_PX / 2])
      : L.bounds([panel.right + MARGIN_PX, MARGIN_PX * 1.5], [left - MARGIN_PX / 2, size.y - MARGIN_PX]);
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

  /** @param {import("../server/replies.js").Point} point */
  function isInSight({ lat, lon }) {
    return freeArea()
      .pad(0.05)
      .contains(map.latLngToContainerPoint([lat, lon]));
  }

  /** Move the map only if a point of the trip is out of sight. */
  function revealTrip() {
    if (!store.get().points.every(isInSight)) showTrip(false);
  }

  /** @type {unknown} */
  let tripToFrame = null;

  /** Show the present trip once its routes are known. */
  function frameTrip() {
    const { points } = store.get();
    if (points.length < 2) revealTrip();
    else tripToFrame = points;
  }

  /** Frame each network as it opens, and once more when the routes of the trip that it opened with are known. */
  function followNetwork() {
    store.watch(["networkInfo"], ({ networkInfo, points }) => {
      if (!networkInfo) return;
      tripToFrame = points;
      showTrip(false);
    });
    store.watch(["answer", "problem"], ({ answer, problem, points }) => {
      if (points !== tripToFrame || !(answer || problem)) return;
      tripToFrame = null;
      showTrip(false);
    });
  }

  return { freeArea, isInSight, show, showTrip, revealTrip, frameTrip, followNetwork };
}
