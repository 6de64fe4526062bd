/** The map menu's way to close a road, without the drawer. */

import { onShownRoute } from "../map/on-route.js";
import { modeOf } from "../state/mode.js";
import { t } from "../text/catalogue.js";
import { roadTitle } from "../text/titles.js";
import { toast } from "../ui/toast.js";
import { selectorsOf } from "./carriageways.js";
import { fetchRoad } from "./hover.js";

/**
 * @param {import("../app.js").App} app
 * @param {import("./editor.js").Editor} editor
 */
export function addClosing(app, editor) {
  /** @param {import("../server/replies.js").Point} point */
  async function act(point) {
    let road = /** @type {import("./replies.js").Road | null} */ (null);
    await editor.attempt(async () => (road = await fetchRoad(app, onShownRoute(app.map, point))));
    if (road)
      await editor.revise({ last: selectorsOf(road).map((selector) => ({ ...selector, closed: true })) });
    const { problem } = editor.get();
    if (problem) {
      app.store.set({ drawer: "edit" });
      editor.set({ problem });
    } else
      toast(
        road
          ? t(modeOf(app.store.get()) === "rounds" ? "edit.closedInRounds" : "edit.closedHere", {
              name: roadTitle(road) ?? t("edit.unnamed"),
            })
          : t("edit.hint.missed"),
      );
  }
  app.menuItems.push({ text: "edit.closeHere", act });
}
