/** Where the map looks. */

import { modeOf } from "../state/mode.js";
import { createStore } from "../state/store.js";
import { find } from "../ui/dom.js";
import { prefersStillness } from "../ui/motion.js";

const MARGIN_PX = 56;
const NARROWEST_VIEW_PX = 280;
const SHORT_PANEL_SHARE = 0.33;
const PIN_HEAD_PX = 30;
const CLOSEST_FIT_ZOOM = 16;
/** In widths of the network. */
const FARTHEST_SHOWN = 5;
/** A margin may be eaten into by this much before the map moves. */
const LEEWAY_PX = 14;
/** A free part that grows by less, as when a line of the answer goes, is not worth a move. */
const WORTHWHILE_GROWTH = 1.15;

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
 * Where a card stands once it has slid in.
 * @param {Element | null} card
 */
function placeOf(card) {
  if (!(card instanceof HTMLElement)) return null;
  return new DOMRect(card.offsetLeft, card.offsetTop, card.offsetWidth, card.offsetHeight);
}

/** Where a phone's toolbar stands while it is folded. Unfolded, it lies over the map for a moment only. */
function firstToolRow() {
  return (document.querySelector("#more-tools") ?? find("#toolbar")).getBoundingClientRect();
}

/**
 * @param {import("../state/state.js").PageStore} store
 * @param {L.Map} map
 */
export function createCamera(store, map) {
  const isSheet = () => find("#panel").offsetWidth > map.getSize().x * 0.9;

  /** What the camera last showed, until the user moves the map or changes the trip. */
  const framing = createStore({ subject: /** @type {L.LatLngBounds | "trip" | null} */ (null) });
  let isMoving = false;
  map.on("dragstart", () => (isMoving = false));
  map.on("movestart dragstart", () => isMoving || framing.set({ subject: null }));
  map.on("moveend", () => (isMoving = false));
  store.watch(["points"], () => framing.get().subject === "trip" && framing.set({ subject: null }));

  /** @type {Map<string, () => L.LatLngBounds | null>} */
  const modeBounds = new Map();

  /** The box round what the present mode shows. Outside Trip that is the network, unless the mode says otherwise. */
  function shownBounds() {
    const state = store.get();
    if (modeOf(state) === "trip" || !state.networkInfo) return tripBounds(state);
    return modeBounds.get(modeOf(state))?.() ?? networkBounds(state.networkInfo);
  }

  /** The part of the map that the panel, the toolbar, an open drawer and a footer leave free, in pixels. */
  function freeArea() {
    const size = map.getSize();
    const panel = find("#panel").getBoundingClientRect();
    const toolbar = find("#toolbar").getBoundingClientRect();
    const [drawer, caption] = [".drawer:not(.caption)", ".drawer.caption"].map((kind) =>
      placeOf(document.querySelector(`${kind}:not([hidden])`)),
    );
    if (isSheet()) {
      const top = (caption ?? firstToolRow()).bottom + MARGIN_PX;
      const bottom = Math.min(panel.top, drawer?.top ?? Infinity) - MARGIN_PX / 2;
      return L.bounds([MARGIN_PX / 2, top], [size.x - MARGIN_PX * 1.4, Math.max(bottom, top + 1)]);
    }
    const top = (caption?.bottom ?? 0) + MARGIN_PX * 1.5;
    const left = drawer && drawer.left - panel.right > NARROWEST_VIEW_PX ? drawer.left : toolbar.left;
    const footer = placeOf(document.querySelector(".map-footer"));
    const bottom = footer?.height ? Math.max(footer.top - MARGIN_PX / 2, top + 1) : size.y - MARGIN_PX;
    // Beside a drawer, there is more room under a panel as short as a fleet's.
    if (drawer && panel.bottom < size.y * SHORT_PANEL_SHARE)
      return L.bounds([MARGIN_PX, panel.bottom + MARGIN_PX / 2], [left - MARGIN_PX, bottom]);
    return L.bounds([panel.right + MARGIN_PX * 0.75, top], [left - MARGIN_PX * 0.75, bottom]);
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
   * @param {boolean} animate
   * @param {L.LatLngBounds | "trip"} subject
   */
  function show(bounds, animate = true, subject = bounds) {
    map.stop();
    isMoving = true;
    map.fitBounds(bounds, { ...fitting(animate), maxZoom: CLOSEST_FIT_ZOOM });
    framing.set({ subject });
  }

  /** Show the trip with all its routes, or what another mode shows in its place, or else the network. */
  function showTrip(animate = true) {
    const { points, networkInfo, problem } = store.get();
    if (!networkInfo) return;
    const [trip, network] = [shownBounds(), networkBounds(networkInfo)];
    if (modeOf(store.get()) !== "trip" || (points.length >= 2 && !problem))
      return show(trip, animate, "trip");
    // With a point on another continent, the roads would be a speck.
    const isNear = trip.isValid() && network.pad(FARTHEST_SHOWN).contains(trip);
    show(isNear ? network.extend(trip) : network, animate, "trip");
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
    if (modeOf(store.get()) === "trip" && !store.get().points.every(isInSight)) showTrip(false);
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

  /**
   * @param {L.Bounds} area
   * @param {L.LatLngBounds} bounds
   * @param {number} leeway_px
   */
  function holds(area, bounds, leeway_px) {
    const leeway = L.point(leeway_px, leeway_px);
    const wider = L.bounds(area.getTopLeft().subtract(leeway), area.getBottomRight().add(leeway));
    const corners = bounds.isValid() ? [bounds.getNorthWest(), bounds.getSouthEast()] : [];
    return corners.every((corner) => wider.contains(map.latLngToContainerPoint(corner)));
  }

  /**
   * What was wholly in sight stays so as the sheet, a drawer or the window takes its room, and it takes back the room
   * that they leave. A closer view was chosen, and is left alone. Call it once the drawers are there.
   */
  function followRoom() {
    let area = freeArea();
    let hasActed = false;

    function adjust() {
      const [earlier, { subject }, state] = [area, framing.get(), store.get()];
      if (state.gesture) return;
      area = freeArea();
      if (area.equals(earlier) || area.getSize().y < PIN_HEAD_PX) return;
      const [before, now] = [earlier.getSize(), area.getSize()];
      const hasGrown = Math.max(now.x / before.x, now.y / before.y) > WORTHWHILE_GROWTH;
      const bounds = subject instanceof L.LatLngBounds ? subject : shownBounds();
      const isLost =
        !holds(area, bounds, subject ? LEEWAY_PX : MARGIN_PX / 2) &&
        (subject || holds(earlier, bounds, MARGIN_PX / 2));
      if (!isLost && !(subject && (hasGrown || !hasActed))) return;
      if (subject instanceof L.LatLngBounds) show(subject, false);
      else showTrip(false);
    }

    const sizes = new ResizeObserver(adjust);
    for (const cover of document.querySelectorAll("#panel, #toolbar, .drawer, .map-footer"))
      sizes.observe(cover);
    map.on("resize", adjust);
    store.watch(["drawer", "gesture"], adjust);
    // Until then the panel may still grow, as a link's comparison and Reach arrive.
    for (const act of ["pointerdown", "keydown", "wheel"])
      addEventListener(act, () => (hasActed = true), { capture: true, passive: true, once: true });
  }

  return {
    freeArea,
    isInSight,
    show,
    showTrip,
    uncover,
    revealTrip,
    frameTrip,
    followNetwork,
    followRoom,
    /**
     * Say what a mode shows, which is framed as the mode opens and by the map's button. Null is the whole network.
     * @param {import("../state/mode.js").Mode} mode
     * @param {() => L.LatLngBounds | null} bounds
     */
    frameMode: (mode, bounds) => void modeBounds.set(mode, bounds),
    /** @param {(showsTrip: boolean) => void} react */
    watchFraming: (react) => framing.watch(["subject"], ({ subject }) => react(subject === "trip")),
  };
}
