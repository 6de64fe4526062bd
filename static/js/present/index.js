/** Present: a guided tour. Its drawer is a caption over the map, and the tour lasts while that is open. */

import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { createGuide } from "./guide.js";
import { STEPS } from "./steps.js";

export { texts } from "./texts.js";
export const icon = "M3 4.5h18M4.5 4.5V16h15V4.5M12 16v2m-3.5 2.5L12 18l3.5 2.5M10.5 8v4.5l4-2.25z";

/**
 * A presenter's clicker sends the page keys.
 * @type {Record<string, number | undefined>}
 */
const KEY_STEPS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/**
 * @param {import("../app.js").App} app
 * @param {HTMLElement} drawer
 */
export function setUp(app, drawer) {
  const card = find("#drawer-present");
  const [sentence, progress, back, next] = ["sentence", "progress", "back", "next"].map((name) =>
    find(`#present-${name}`, drawer),
  );
  const guide = createGuide(app);
  card.classList.add("caption");
  progress.append(...STEPS.map(() => h("span")));

  /** @param {number} steps */
  function move(steps) {
    const { step, trouble } = guide.get();
    if (step === null) return;
    const wanted = trouble && steps > 0 ? step : step + steps;
    if (wanted in STEPS) guide.go(wanted);
  }

  const isAtEnd = () => guide.get().step === STEPS.length - 1 && !guide.get().trouble;
  back.addEventListener("click", () => move(-1));
  next.addEventListener("click", () => (isAtEnd() ? find("header button", card).click() : move(1)));
  document.addEventListener("keydown", (event) => {
    const steps = KEY_STEPS[event.key];
    const hasOwnKeys = event.target instanceof Element && event.target.closest("input, .folium-map");
    if (!steps || guide.get().step === null || hasOwnKeys || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(steps);
  });

  function draw() {
    const { step, words, trouble } = guide.get();
    document.body.dataset.tourStep = step === null ? "" : STEPS[step].name;
    if (step === null) return;
    sentence.textContent = t(trouble ?? words.key, words.parts);
    progress.setAttribute("aria-label", t("present.progress", { number: step + 1, count: STEPS.length }));
    [...progress.children].forEach((dash, index) => dash.classList.toggle("reached", index <= step));
    // Not `disabled`, which would drop the keyboard's focus.
    back.setAttribute("aria-disabled", `${step === 0}`);
    next.textContent = t(trouble ? "present.retry" : isAtEnd() ? "present.finish" : "present.next");
  }
  guide.watch(["step", "words", "trouble"], draw);
  app.draw(["drawer"], (state) => {
    draw();
    if (state.drawer === "present") next.focus();
  });
}
