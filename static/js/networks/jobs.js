/** A card for each download or import: its progress, and then its report or what went wrong. */

import { explain } from "../server/causes.js";
import { serverWords } from "../server/sentences.js";
import { t } from "../text/catalogue.js";
import { networkTitle } from "../text/titles.js";
import { h, iconButton } from "../ui/dom.js";
import { ICONS } from "../ui/icons.js";
import { describeReport } from "./words.js";

/** @param {import("./calls.js").Report} report */
export function reportList(report) {
  const lines = [...describeReport(report), ...report.notes.map(serverWords)];
  return h("ul", { class: "report" }, ...lines.map((line) => h("li", {}, line)));
}

/** @param {import("./calls.js").Cause} cause */
function wayOut({ extract, command }) {
  if (!extract || !command) return [];
  const link = h("a", { href: extract, target: "_blank", rel: "noopener" }, new URL(extract).host);
  return [h("p", {}, t("networks.wayOut"), " ", link), h("code", {}, command)];
}

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addJobCards(desk, root) {
  /** @type {Map<string, ReturnType<typeof createCard>>} */
  const cards = new Map();
  desk.draw(["jobs"], ({ jobs }) => {
    for (const [id, card] of cards) {
      if (jobs.some((job) => job.id === id)) continue;
      card.element.remove();
      cards.delete(id);
    }
    for (const job of jobs) {
      const card = cards.get(job.id) ?? createCard(desk, job.id);
      card.show(job);
      if (cards.has(job.id)) continue;
      cards.set(job.id, card);
      root.prepend(card.element);
      root.closest(".drawer")?.scrollTo(0, 0);
    }
  });
}

/**
 * A card is updated in place, so that its button keeps the focus from one poll to the next.
 * @param {import("./desk.js").Desk} desk
 * @param {string} id
 */
function createCard(desk, id) {
  const words = h("div", { class: "grow", role: "status" });
  const bar = h("progress", { "data-label": "networks.progress" });
  const onclick = () => desk.cancel(id);
  const cancel = h("button", { type: "button", class: "button", "data-text": "networks.cancel", onclick });
  const dismiss = iconButton(ICONS.close, "networks.dismiss", () => desk.dismiss(id));
  // It lies outside the status, which a screen reader would otherwise read out every second.
  const countdown = h("p", { role: "timer" });
  const underWay = h("div", { class: "row" }, bar, countdown, cancel);
  const element = h("article", { class: "job" }, words, dismiss, underWay);

  /** @type {(job: import("./calls.js").Job) => void} */
  function show(job) {
    const { kind, state, step, done, total, server = "", wait_s, error, report } = job;
    element.dataset.state = state;
    const hadFocus = document.activeElement === cancel;
    underWay.hidden = state !== "running";
    dismiss.hidden = state === "running";
    if (hadFocus && underWay.hidden) dismiss.focus();
    if (total > 1) bar.value = (done + 0.5) / total;
    if (total < 2 || ["building", "storing"].includes(step)) bar.removeAttribute("value");
    countdown.hidden = !wait_s;
    countdown.textContent = t("networks.countdown", { seconds: wait_s ?? 0 });

    const details = {
      running: () => h("p", {}, t(`networks.step.${step}`, { part: done + 1, total, server })),
      done: () => report && reportList(report),
      failed: () => error && h("div", {}, h("p", {}, ...explain(error)), ...wayOut(error)),
      cancelled: () => h("p", {}, t("networks.nothingStored")),
    };
    const name = networkTitle(job.name);
    const title = t(`networks.${state === "running" ? kind : "job"}.${state}`, { name });
    const fresh = h("div", {}, h("h3", {}, title), details[state]());
    if (fresh.textContent !== words.textContent) words.replaceChildren(fresh);
  }
  return { element, show };
}
