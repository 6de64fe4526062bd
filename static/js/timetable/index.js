/** The Timetable drawer. It is offered once the trip has a stop, and makes no request. */

import { keepsWindows } from "../limit/chance.js";
import { modeOf } from "../state/mode.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { timetableView } from "./table.js";

export { texts } from "./texts.js";
export const icon = "M4 5h16v15H4zM4 9.5h16M8 3v4M16 3v4M7.5 13h2m3 0h4M7.5 16.5h2m3 0h4";

/** Where the drawer leaves the slider and some of the map in sight. */
const ROOMY = "(width >= 1100px)";

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp({ store, draw, addAnswerLine }, drawer) {
  const [tool, sheet] = [find("[aria-controls=drawer-timetable]"), find(".stack", drawer)];
  store.watch(["points"], (state) => {
    tool.hidden = state.points.length < 3;
    if (tool.hidden && state.drawer === "timetable") store.set({ drawer: null });
  });

  // It opens by itself once, when a trip first has a window.
  let wasOffered = false;
  store.watch(["answer"], (state) => {
    if (wasOffered || modeOf(state) !== "trip" || !keepsWindows(state.answer)) return;
    wasOffered = true;
    if (!state.drawer && matchMedia(ROOMY).matches) store.set({ drawer: "timetable" });
  });

  addAnswerLine(["answer", "drawer"], ({ answer, drawer: open }) => {
    if (open === "timetable" || !(answer?.late ?? answer)?.front[0]?.legs) return null;
    return h(
      "button",
      { type: "button", class: "to-timetable", onclick: () => tool.click() },
      t("timetable.show"),
    );
  });

  draw(["drawer", "answer", "limit", "pending", "gesture", "stale"], (state) => {
    if (state.drawer !== "timetable") return;
    sheet.setAttribute("aria-busy", `${state.stale}`);
    sheet.replaceChildren(...timetableView(state));
  });
}
