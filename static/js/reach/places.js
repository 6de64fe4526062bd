/** Reach's places: a list with a field that adds one, and a pin for each. */

import { createPin } from "../map/markers.js";
import { searchFields } from "../search/fields.js";
import { t } from "../text/catalogue.js";
import { formatPoint } from "../text/format.js";
import { find, h, icon, iconButton, translate } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { placesOf, setPlaces, showsAreas } from "./question.js";

/** @import { Point } from "../server/replies.js" */

/** With more places, pins would hide the bands, so they are dots. */
const MOST_PINS = 30;

/**
 * @param {Point} place
 * @param {number} index
 */
export const placeTitle = ({ name }, index) => name ?? t("reach.place", { number: index + 1 });

/**
 * @param {import("../app.js").App} app
 * @returns {(place: Point) => void} Adds one.
 */
export function addPlaces(app) {
  const { store, map, camera, draw } = app;
  /** @param {(places: Point[]) => Point[]} change */
  const changed = (change) => setPlaces(store.get(), change(placesOf(store.get())));
  /** @param {Point} place */
  const add = (place) => store.set(changed((places) => [...places, place]));
  /** @param {number} index */
  const remove = (index) => store.set(changed((places) => places.toSpliced(index, 1)));

  const { input } = searchFields(
    app,
    find("#search"),
  )((place) => {
    add(place);
    camera.uncover(L.latLng(place.lat, place.lon));
  });
  const list = h("ol", { "data-label": "reach.places" });
  const clear = iconButton(ICONS.close, "reach.clear", () => {
    store.set(changed(() => []));
    map.getContainer().focus();
  });
  const adding = h("div", {}, icon(ICONS.plus), input, clear);
  const box = h("div", { id: "reach-places" }, list, adding);
  store.watch(["options"], (state) => {
    if (!showsAreas(state)) box.remove();
    else if (!box.isConnected) find("#search").before(box);
  });

  /** @param {number} index */
  function createPlace(index) {
    /** @param {Point} point */
    const moved = (point) => changed((places) => places.with(index, { ...places[index], ...point }));
    const { marker, element } = createPin(app, moved, () => remove(index));
    element.dataset.role = "place";
    find("span", element).textContent = `${index + 1}`;
    const title = h("span", { class: "grow" });
    const onclick = () => {
      remove(index);
      if (!button.isConnected) map.getContainer().focus();
    };
    const button = h("button", { type: "button", class: "icon-button repeats", onclick }, icon(ICONS.minus));
    const row = list.appendChild(h("li", {}, h("b", {}, `${index + 1}`), title, button));
    return { marker, element, row, title, button };
  }

  /** @type {ReturnType<typeof createPlace>[]} */
  const shown = [];
  let drawn = "";
  draw(["options", "points"], (state) => {
    const places = showsAreas(state) ? placesOf(state) : [];
    if (drawn === (drawn = JSON.stringify([places, state.language]))) return;
    Object.assign(input, { placeholder: t("reach.add"), ariaLabel: t("reach.add") });
    translate(box);
    clear.hidden = places.length < 2;
    for (const { marker, row } of shown.splice(places.length)) [marker, row].forEach((each) => each.remove());
    places.forEach((place, index) => {
      const { marker, element, title, button } = (shown[index] ??= createPlace(index));
      const name = placeTitle(place, index);
      marker.setLatLng([place.lat, place.lon]);
      element.classList.toggle("dot", places.length > MOST_PINS);
      element.ariaLabel = t("reach.marker", { number: index + 1, name });
      element.title = name;
      title.textContent = place.name ?? formatPoint(place);
      button.title = button.ariaLabel = t("reach.remove", { name });
    });
  });
  return add;
}
