/** Whatever stands for a stop or a vehicle, on the map, the timeline or the panel, marks all else that does. */

import { find } from "../ui/dom.js";

/**
 * The stop and the vehicle that an element stands for.
 * @param {EventTarget | null} target
 */
export function subjectOf(target) {
  /** @param {string} name */
  const nearest = (name) =>
    (target instanceof Element && target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`)) || null;
  const row = nearest("stop");
  return { row: row === null ? null : Number(row), vehicle: nearest("vehicle") };
}

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addPointing({ map, camera }, desk, root) {
  const areas = [root, map.getContainer()];
  /** @param {string} selector */
  const all = (selector) => areas.flatMap((area) => [...area.querySelectorAll(selector)]);

  /** @param {EventTarget | null} target */
  function point(target) {
    const [{ row, vehicle }, { pointed }] = [subjectOf(target), desk.get()];
    if (row === (pointed?.row ?? null) && vehicle === (pointed?.vehicle ?? null)) return;
    desk.set({ pointed: row === null && vehicle === null ? null : { row, vehicle } });
  }

  /** @param {MouseEvent} event */
  function choose(event) {
    const { row } = subjectOf(event.target);
    if (row === null) return;
    event.stopPropagation();
    desk.set({ selected: row });
    const position = desk.get().reading?.stops.find((stop) => stop.row === row)?.position;
    if (position && !camera.isInSight(position))
      map.panBy(
        map.latLngToContainerPoint([position.lat, position.lon]).subtract(camera.freeArea().getCenter()),
      );
    const isByKeyboard = !event.detail;
    if (isByKeyboard) find("#rounds-stop", root).focus();
  }

  for (const area of areas) {
    for (const name of ["pointerover", "focusin"]) area.addEventListener(name, ({ target }) => point(target));
    area.addEventListener("pointerleave", () => point(null));
    area.addEventListener("click", choose, { capture: true });
  }
  root.addEventListener("focusout", () => point(null));

  desk.watch(["pointed", "selected", "shown", "reading"], ({ pointed, selected, shown }) => {
    for (const element of all(".pointed, .chosen-stop")) element.classList.remove("pointed", "chosen-stop");
    const row = pointed?.row ?? selected;
    const vehicle = pointed && (pointed.vehicle ?? shown?.byRow.get(row ?? -1)?.drive.vehicle.name);
    const isDriven = shown?.drives.some((drive) => drive.vehicle.name === vehicle);
    map.getContainer().classList.toggle("one-round", Boolean(isDriven));
    if (vehicle)
      for (const element of all(`[data-vehicle="${CSS.escape(vehicle)}"]`)) element.classList.add("pointed");
    for (const element of all(`[data-stop="${row}"], [data-window="${row}"]`))
      element.classList.add("chosen-stop");
  });
  desk.watch(["selected"], ({ selected }) => {
    if (selected !== null && getComputedStyle(find("#rounds-timeline", root)).position === "fixed")
      root
        .querySelector(`.visit[data-stop="${selected}"]`)
        ?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}
