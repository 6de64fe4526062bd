/** What lies over the map: zoom buttons, the scale, the credits and the keyboard's cross. */

import { t } from "../text/catalogue.js";
import { h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { addCrosshair } from "./crosshair.js";

/** Leaflet's scale bar, with its unit in the reader's language. */
class Scale extends L.Control.Scale {
  /**
   * @param {HTMLElement} bar
   * @param {string} text Such as `500 m`.
   * @param {number} share
   */
  _updateScale(bar, text, share) {
    const worded = text.replace(/[a-z]+$/, (unit) => t(`unit.${unit}`));
    Reflect.get(L.Control.Scale.prototype, "_updateScale").call(this, bar, worded, share);
  }
}

/**
 * @param {L.Map} map
 * @param {HTMLElement} element
 */
function addToCorner(map, element) {
  L.DomEvent.disableClickPropagation(element);
  Object.assign(new L.Control({ position: "bottomright" }), { onAdd: () => element }).addTo(map);
}

/** @param {import("../app.js").App} app */
export function addControls({ map, camera, draw }) {
  // Leaflet's own attribution control would treat the network's credit as markup.
  const credit = h("span");
  const osmLink = { href: "https://www.openstreetmap.org/copyright", target: "_blank", rel: "noopener" };
  addToCorner(map, h("div", { class: "credits" }, credit, h("a", { ...osmLink, "data-text": "map.osm" })));
  draw(["networkInfo"], ({ networkInfo }) => {
    const others = networkInfo?.attribution.replace(/(Map data )?©\s*OpenStreetMap contributors[,.;\s]*/, "");
    credit.textContent = others ? `${others} · ` : "";
    map.getContainer().setAttribute("aria-label", t("map.label"));
  });

  const scales = {
    km: new Scale({ position: "bottomleft", imperial: false }),
    mi: new Scale({ position: "bottomleft", metric: false }),
  };
  draw([], ({ units }) => {
    for (const scale of Object.values(scales)) scale.remove();
    scales[units].addTo(map);
  });

  const fit = iconButton(ICONS.fit, "map.fit", () => {
    map.getContainer().focus();
    camera.showTrip();
  });
  camera.watchFraming((showsTrip) => (fit.hidden = showsTrip));
  const steps = [
    iconButton(ICONS.plus, "map.zoomIn", () => map.zoomIn()),
    iconButton(ICONS.minus, "map.zoomOut", () => map.zoomOut()),
  ];
  for (const step of steps) step.classList.add("zoom-step", "repeats");
  addToCorner(map, h("div", { class: "zoom card" }, fit, ...steps));
  map.getContainer().setAttribute("role", "application");
  addCrosshair(map);
}
