/** The networks that can be opened. Each unfolds to its report, its exports and its removal. */

import { serverWords } from "../server/sentences.js";
import { t } from "../text/catalogue.js";
import { formatCount } from "../text/format.js";
import { networkTitle } from "../text/titles.js";
import { h, icon } from "../ui/dom.js";
import { exportAddress } from "./calls.js";
import { reportList } from "./jobs.js";
import { formatLength } from "./words.js";

/** @import { Entry } from "./calls.js" */

const EXPORTS = { gpkg: "GeoPackage", graphml: "GraphML" };
const CHEVRON = "M7 10l5 5 5-5";

/**
 * @param {import("../app.js").App} app
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addNetworkList({ store }, desk, root) {
  /** @type {string | null} */
  let unfolded = null;
  let isConfirming = false;

  /** @type {(name: string | null, confirming: boolean, focus: string) => void} */
  function unfold(name, confirming, focus) {
    [unfolded, isConfirming] = [name, confirming];
    draw(focus);
  }

  /** @type {(role: string, key: string, onclick: () => void) => HTMLElement} */
  const button = (role, key, onclick) =>
    h("button", { type: "button", class: `button ${role}`, "data-focus": role, onclick }, t(key));

  /** @param {Entry} entry */
  function actions({ name, origin, problem }) {
    if (isConfirming) {
      return [
        h(
          "p",
          { class: "question", role: "alert" },
          t("networks.remove.question", { name: networkTitle(name) }),
        ),
        button("danger", "networks.remove.yes", () =>
          desk.remove(name).then(() => unfold(null, false, "first")),
        ),
        button("keep", "networks.remove.no", () => unfold(name, false, "remove")),
      ];
    }
    const links = Object.entries(problem ? {} : EXPORTS).map(([format, label]) => {
      const link = { href: exportAddress(name, format), download: true, "data-focus": format };
      return h(
        "a",
        { class: "button", "aria-label": t("networks.export", { format: label }), ...link },
        `↓ ${label}`,
      );
    });
    return [
      ...links,
      origin === "stored" && button("remove", "networks.remove", () => unfold(name, true, "keep")),
    ];
  }

  /** @param {Entry} entry */
  function summary({ name, origin, report, problem }) {
    if (desk.get().opening === name) return t("networks.opening");
    if (!report) return t(problem ? "networks.unreadable" : `networks.origin.${origin}`);
    return t("networks.size", {
      length: formatLength(report.length_km),
      junctions: formatCount(report.junctions),
    });
  }

  /** @type {(entry: Entry, index: number) => HTMLElement} */
  function row(entry, index) {
    const { name, report, problem } = entry;
    const title = networkTitle(name);
    const [isShown, isUnfolded] = [store.get().networkInfo?.name === name, unfolded === name];
    const choose = {
      class: "choice grow",
      "data-focus": index ? `open ${name}` : "first",
      disabled: Boolean(problem),
      onclick: () => isShown || desk.open(name),
    };
    const more = {
      class: "icon-button",
      "data-focus": `more ${name}`,
      "aria-label": t("networks.more", { name: title }),
      "aria-expanded": `${isUnfolded}`,
      onclick: () => unfold(isUnfolded ? null : name, false, `more ${name}`),
    };
    return h(
      "li",
      { "aria-current": `${isShown}` },
      h("button", choose, h("strong", {}, title), h("span", { class: "note" }, summary(entry))),
      h("button", more, icon(CHEVRON)),
      isUnfolded &&
        h(
          "div",
          { class: "unfolded" },
          report ? reportList(report) : null,
          problem ? h("p", { class: "complaint" }, serverWords(problem)) : null,
          h("div", { class: "row" }, ...actions(entry)),
        ),
    );
  }

  /** The rows are made anew, so the focus is put back by name. */
  function draw(focus = root.querySelector(":focus")?.getAttribute("data-focus")) {
    root.replaceChildren(...(desk.get().shelf?.networks ?? []).map(row));
    const controls = /** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll("[data-focus]"));
    [...controls].find((control) => control.dataset.focus === focus)?.focus();
  }

  desk.draw(["shelf", "opening"], () => draw());
  store.watch(["networkInfo"], () => draw());
}
