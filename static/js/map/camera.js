/** Where the map looks. */

import { find } from "../ui/dom.js";
import { prefersStillness } from "../ui/motion.js";

const MARGIN_PX = 56;
const NARROWEST_VIEW_PX = 280;
const PIN_HEAD_PX = 30;
const CLOSEST_FIT_ZOOM = 16;

/** @param {import("../server/replies.js").NetworkInfo} networkInfo */
export function networkBounds({ bounds }) {
  return L.latLngBounds([bounds.south, bounds.west], [bounds.north, bounds.east]);
}

/**
 * The box round a trip's points and routes, and round those that it is compared with.
 * @param {import("../state/state.js").State} state
 */
export function tripBounds({ points, answer, before }) {
  const ends = points.map(({ lat, lon }) => L.latLng(lat, lon));
  const answers = [answer, before?.isCurrent ? before.answer : null];
  return L.latLngBounds([...ends, ...answers.flatMap((each) => each?.lines.flat() ?? [])]);
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {L.Map} map
 */
export function createCamera(store, map) {
  const isSheet = () => find("#panel").offsetWidth > map.getSize().x * 0.9;

  /** The part of the map that the panel, the toolbar and an open drawer leave free, in pixels. */
  function freeArea() {
    const size = map.getSize();
    const panel = find("#panel").getBoundingClientRect();
    const toolbar = find("#toolbar").getBoundingClientRect();
    const [drawer, caption] = [".drawer:not(.caption)", ".drawer.caption"].map((kind) =>
      document.querySelector(`${kind}:not([hidden])`)?.getBoundingClientRect(),
    );
    if (isSheet()) {
      const bottom = Math.min(panel.top, drawer?.top ?? Infinity) - MARGIN_PX / 2;
      return L.bounds([MARGIN_PX / 2, (caption ?? toolbar).bottom + MARGIN_PX], [size.x - MARGIN_PX, bottom]);
    }
    const top = (caption?.bottom ?? 0) + MARGIN_PX * 1.5;
    const left = drawer && drawer.left - panel.right > NARROWEST_VIEW_PX ? drawer.left : toolbar.left;
    return L.bounds([panel.right + MARGIN_PX, top], [left - MARGIN_PX / 2, size.y - MARGIN_PX]);
  }

  /**
   * Leaflet's options for a move into the free part.
   * @param {boolean} animate
   */
  function fitting(animate) {
    const area = freeArea();
    return {
      paddingTopLeft: area.getTopLeft(),
      paddingBottomRight: map.getSize().subtract(area.getBottomRight()),
      animate: animate && !prefersStillness(),
    };
  }

  /**
   * Fill the free part of the map with `bounds`.
   * @param {L.LatLngBounds} bounds
   */
  function show(bounds, animate = true) {
    map.fitBounds(bounds, { ...fitting(animate), maxZoom: CLOSEST_FIT_ZOOM });
  }

  /** Show the trip with all its routes, or the network if there is no trip. */
  function showTrip(animate = true) {
    const { points, networkInfo, problem } = store.get();
    if (!networkInfo) return;
    const bounds = tripBounds(store.get());
    show(points.length < 2 || problem ? bounds.extend(networkBounds(networkInfo)) : bounds, animate);
  }

  /** @param {import("../server/replies.js").Point} point */
  function isInSight({ lat, lon }) {
    return freeArea()
      .pad(0.05)
      .contains(map.latLngToContainerPoint([lat, lon]));
  }

  /**
   * Pan a marker out from under the panel, the toolbar or a drawer, where it could not be picked up again.
   * @param {L.LatLng} position
   */
  function uncover(position) {
    const { x, y } = map.latLngToContainerPoint(position);
    if (document.elementFromPoint(x, y - PIN_HEAD_PX)?.closest(".card"))
      map.panInside(position, fitting(true));
  }

  /** Move the map only if a point of the trip is out of sight. */
  function revealTrip() {
    if (!store.get().points.every(isInSight)) showTrip(false);
  }

  /**
   * When this drawer opens, a view of the whole trip stays one. A closer view was chosen, and is left alone.
   * @param {string} name
   */
  function keepTripBeside(name) {
    store.watch(["drawer"], ({ drawer, points }) => {
      if (drawer === name && points.every(({ lat, lon }) => map.getBounds().contains([lat, lon])))
        revealTrip();
    });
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
    followSheet();
  }

  /** On a phone the panel grows as a link's comparison and Reach arrive. Follow it until the user acts. */
  function followSheet() {
    const growth = new ResizeObserver(() => isSheet() && showTrip(false));
    growth.observe(find("#panel"));
    for (const act of ["pointerdown", "keydown", "wheel", "focusin", "click"])
      addEventListener(act, (event) => event.isTrusted && growth.disconnect(), {
        capture: true,
        passive: true,
      });
  }

  return {
    freeArea,
    isInSight,
    show,
    showTrip,
    uncover,
    revealTrip,
    keepTripBeside,
    frameTrip,
    followNetwork,
  };
}
