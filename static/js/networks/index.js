/** The Networks drawer: switch between road networks, download one, or import one. */

import { explain } from "../server/causes.js";
import { find } from "../ui/dom.js";
import { createDesk } from "./desk.js";
import { addJobCards } from "./jobs.js";
import { addNetworkList } from "./list.js";
import { createOutline } from "./outline.js";
import { addPresetButton } from "./preset.js";
import { addRectangleTool } from "./rectangle.js";
import { addPlaceSearch } from "./search.js";
import { addUpload } from "./upload.js";

export { texts } from "./texts.js";

export const icon = "M9 4.5L3.5 6.5v13L9 17.5l6 2 5.5-2v-13L15 6.5zM9 4.5v13m6-11v13";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const desk = createDesk(app.store);
  const outline = createOutline(app);
  const part = (/** @type {string} */ name) => find(`#networks-${name}`, drawer);
  const tab = (/** @type {string} */ way) =>
    /** @type {HTMLInputElement} */ (find(`[value=${way}]`, part("ways")));

  addJobCards(desk, part("jobs"));
  addNetworkList(app, desk, part("list"));
  addPresetButton(app, desk, drawer);
  addPlaceSearch(desk, outline, part("place"));
  const stopDrawing = addRectangleTool(app, desk, outline, part("box"));
  addUpload(desk, part("file"), () => tab("file").click());

  function clearMap() {
    stopDrawing();
    outline.clear();
  }

  function showChosenWay() {
    for (const way of ["place", "box", "file"]) part(way).hidden = !tab(way).checked;
    clearMap();
  }
  part("ways").addEventListener("change", showChosenWay);

  desk.draw(["shelf"], ({ shelf }) => {
    if (!shelf) return;
    tab("place").disabled = !(shelf.can_search && shelf.can_download);
    tab("box").disabled = !shelf.can_download;
    part("offline").hidden = shelf.can_download;
    if (part("ways").querySelector(":checked:disabled")) tab("file").click();
  });
  desk.draw(["trouble"], ({ trouble }) => {
    part("trouble").replaceChildren(...(trouble ? explain(trouble) : []));
  });
  app.store.watch(["networkInfo", "drawer"], clearMap);
  app.store.watch(
    ["drawer"],
    (state) => state.drawer === "networks" && desk.loadShelf().then(desk.followJobs),
  );
  desk.loadShelf();
}
