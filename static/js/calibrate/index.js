/** The choice of a traffic model, with the way to fit a new one. */

import { isTimed } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { find, h } from "../ui/dom.js";
import { fetchModels } from "./calls.js";
import { setUpDialog } from "./dialog.js";

export { texts } from "./texts.js";

const SHOWN_ID_LENGTH = 6;

/** @param {import("../app.js").App} app */
export function setUpCalibration(app) {
  /** @type {import("./calls.js").Model[]} */
  let models = [];
  const onchange = () => app.store.set({ traffic: choice.value || null });
  const choice = h("select", { class: "field", onchange });
  // The choice lies in a fold, so a line that is always in sight names a model that is not the default.
  const inForce = h("p", { id: "model-in-force", class: "note" });
  find("#when").after(inForce);

  function draw() {
    const traffic = app.store.get().traffic ?? "";
    const listed = [{ id: "", name: t("calibrate.default") }, ...models];
    // A link may name a model, or carry one whose name has moved on.
    const id = (listed.find((each) => each.id === traffic) ?? models.find(({ name }) => name === traffic))
      ?.id;
    if (id === undefined)
      listed.push({ id: traffic, name: t("calibrate.unnamed", { id: traffic.slice(0, SHOWN_ID_LENGTH) }) });
    choice.replaceChildren(...listed.map((each) => h("option", { value: each.id }, each.name)));
    choice.value = id ?? traffic;
    const isInForce = traffic && isTimed(app.store.get());
    inForce.textContent = isInForce ? t("calibrate.inForce", { name: choice.selectedOptions[0].text }) : "";
  }

  /** @param {typeof models} stored */
  function list(stored) {
    models = stored;
    draw();
  }

  const open = setUpDialog(app, list);
  find("#traffic-model").append(
    h("label", { class: "grow" }, h("span", { class: "label", "data-text": "calibrate.model" }), choice),
    h("button", { type: "button", class: "button", "data-text": "calibrate.open", onclick: open }),
  );
  app.draw(["traffic", "depart", "arrive"], draw);
  app.store.watch(["traffic"], ({ traffic }) => traffic && fetchModels().then(list, draw));
  // Asked for whenever the choice comes into view, so it costs the page's start nothing and is never old.
  new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) fetchModels().then(list, draw);
  }).observe(choice);
}
