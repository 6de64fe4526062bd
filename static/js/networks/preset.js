/** The one button that gets Chongming Island: over the built-in network's map, and in the drawer. */

import { t } from "../text/catalogue.js";
import { find, h, icon } from "../ui/dom.js";
import { startDownload } from "./calls.js";

const PRESET = "chongming";
const DOWNLOAD_ICON = "M12 5v11m-4.5-4.5L12 16l4.5-4.5M5 19h14";

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} drawer
 */
export function addPresetButton({ store }, desk, drawer) {
  const isStored = () => Boolean(desk.get().shelf?.networks.some(({ name }) => name === PRESET));
  const onclick = () =>
    isStored() ? desk.open(PRESET) : desk.start("download", PRESET, () => startDownload({ preset: PRESET }));
  const inDrawer = /** @type {HTMLButtonElement} */ (find("#networks-preset", drawer));
  const [arrow, label] = [icon(DOWNLOAD_ICON), h("span")];
  const onMap = h("button", { type: "button", id: "preset-offer", class: "button", onclick }, arrow, label);
  inDrawer.addEventListener("click", onclick);
  find("#toolbar").after(onMap);

  function draw() {
    const { shelf, jobs } = desk.get();
    const { networkInfo, drawer: open } = store.get();
    const isUnderWay = jobs.some(({ name, state }) => name === PRESET && state === "running");
    const isOnBuiltIn = Boolean(networkInfo) && networkInfo?.name === shelf?.networks[0].name;
    inDrawer.hidden = isStored();
    inDrawer.disabled = isUnderWay || !shelf?.can_download;
    onMap.hidden = !isOnBuiltIn || open !== null || isUnderWay || !(isStored() || shelf?.can_download);
    arrow.toggleAttribute("hidden", isStored());
    label.textContent = t(isStored() ? "networks.preset.open" : "networks.preset");
  }
  desk.draw(["shelf", "jobs"], draw);
  store.watch(["networkInfo", "drawer"], draw);
}
