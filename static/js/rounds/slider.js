/** The slider for the whole day, over its curve of hours against kilometres. It makes no request. */

import { t } from "../text/catalogue.js";
import { formatDistanceGap, formatEstimate } from "../text/format.js";
import { find, svg } from "../ui/dom.js";
import { stepsOf } from "./pace.js";
import { lengthWords } from "./words.js";

/** @type {Record<string, number | undefined>} */
const KEY_STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10 };

/**
 * @param {import("./desk.js").Desk} desk
 * @param {HTMLElement} root
 */
export function addSlider(desk, root) {
  const box = find("#rounds-pace", root);
  const range = /** @type {HTMLInputElement} */ (find("input", box));
  const [area, curve] = [svg("path", { class: "area" }), svg("path", { class: "curve" })];
  find(".plot", box).prepend(
    svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "aria-hidden": "true" }, area, curve),
  );
  let [steps, at] = [stepsOf([]), 0];

  /** @param {number | null} pace */
  function setPace(pace) {
    const { day } = desk.get();
    if (day && day.pace !== pace) desk.set({ day: { ...day, pace }, earlier: null, showsBefore: false });
  }

  range.addEventListener("input", () => {
    setPace(
      (steps.findLast(({ time_s }) => time_s - steps[0].time_s <= range.valueAsNumber + 0.5) ?? steps[0])
        .pace,
    );
  });
  range.addEventListener("keydown", (event) => {
    const moved = KEY_STEPS[event.key];
    if (!moved) return;
    event.preventDefault();
    range.value = "";
    setPace(steps[Math.min(Math.max(at + moved, 0), steps.length - 1)].pace);
    draw(desk.get());
  });
  range.addEventListener("change", () => draw(desk.get()));
  find("button", box).onclick = () => (setPace(null), range.focus());

  /** @param {import("./desk.js").DeskState} state */
  function draw({ plan, day }) {
    steps = stepsOf(plan?.drives.map(({ round }) => round) ?? []);
    box.hidden = !plan || steps.length < 2;
    if (!plan || box.hidden) return;
    const [first, last, { totals }] = [steps[0], steps[steps.length - 1], plan];
    /** @param {{time_s: number, distance_m: number}} step */
    const place = ({ time_s, distance_m }) => [
      (100 * (time_s - first.time_s)) / (last.time_s - first.time_s || 1),
      (100 * (first.distance_m - distance_m)) / (first.distance_m - last.distance_m || 1),
    ];
    const line = `M${steps.map(place).join("L")}`;
    curve.setAttribute("d", line);
    area.setAttribute("d", `${line}H0Z`);
    place(totals).forEach((share, axis) => box.style.setProperty(`--${"xy"[axis]}`, `${share}%`));
    at = Math.max(
      steps.findLastIndex(({ distance_m }) => distance_m >= totals.distance_m - 0.01),
      0,
    );
    range.max = `${last.time_s - first.time_s}`;
    if (!range.matches(":active")) range.value = `${totals.time_s - first.time_s}`;
    /** @param {{time_s: number, distance_m: number}} step */
    const both = ({ time_s, distance_m }) => `${formatEstimate(time_s)} · ${lengthWords(distance_m)}`;
    const trade = {
      distance: formatDistanceGap(first.distance_m, totals.distance_m),
      time: formatEstimate(Math.round(totals.time_s - first.time_s)),
    };
    const words = at ? t("rounds.pace.trade", trade) : t("rounds.pace.none");
    range.setAttribute("aria-valuetext", `${both(totals)}. ${words}`);
    find("output", box).textContent = words;
    find("button", box).hidden = day?.pace === null;
    find(".quickest", box).textContent = both(first);
    find(".shortest", box).textContent = both(last);
  }
  desk.draw(["plan"], draw);
}
