/** Roads and edits in the reader's words. */

import { hasText, t } from "../text/catalogue.js";
import { distanceUnit, formatCount, formatDecimal, formatSpeed, formatTime } from "../text/format.js";
import { roadTitle } from "../text/titles.js";

/** @import { Direction, ListedEdit, Passage, Positions, Road, Saved } from "./replies.js" */

const COMPASS = ["n", "ne", "e", "se", "s", "sw", "w", "nw"];

/** @param {number} count */
export function countEdits(count) {
  return t(`edit.count.${["none", "one"][count] ?? "many"}`, { count: formatCount(count) });
}

/**
 * @param {string} name
 * @param {number} editCount
 */
export function describeScenario(name, editCount) {
  return t("edit.status.saved", { name, count: countEdits(editCount) });
}

/**
 * A scenario's name. A copy has the same id as its original, which goes first unless the user chose the copy.
 * @param {Saved[]} saved
 * @param {string | null | undefined} id
 * @param {string} [chosen]
 */
export function savedName(saved, id, chosen) {
  const copies = saved.filter((each) => each.id === id).sort((a, b) => a.saved_at.localeCompare(b.saved_at));
  return (copies.find(({ name }) => name === chosen) ?? copies.at(0))?.name ?? null;
}

/** @param {string} highway */
export function className(highway) {
  const key = `edit.class.${highway.replace(/_link$/, "")}`;
  if (!hasText(key)) return highway;
  return highway.endsWith("_link") ? t("edit.class.link", { name: t(key) }) : t(key);
}

/** The unit in which the reader types speeds. */
export function speedUnit() {
  const kmh = distanceUnit().length_m / 1000;
  return { kmh, name: t(kmh === 1 ? "unit.kmh" : "unit.mph") };
}

/**
 * Which way a stretch leads, as "Northbound".
 * @param {Positions} stretch
 * @param {Direction} direction
 */
export function heading(stretch, direction) {
  const points = direction === "forward" ? stretch : stretch.toReversed();
  const [lon, lat] = points[0];
  // A loop ends where it begins, so it goes by how it sets out.
  const last = points[points.length - 1];
  const [toLon, toLat] = last[0] === lon && last[1] === lat ? points[1] : last;
  const turns = Math.atan2((toLon - lon) * Math.cos((lat * Math.PI) / 180), toLat - lat) / (2 * Math.PI);
  return t(`edit.heading.${COMPASS.at(Math.round(turns * COMPASS.length))}`);
}

/** @param {Passage} passage */
export function passageWords({ speed_kmh, time_s, source }) {
  if (speed_kmh === null || time_s === null) return t("edit.is.closed");
  return `${t(`edit.source.${source}`, { speed: speedWords(speed_kmh) })} · ${formatTime(time_s)}`;
}

/**
 * A crawl keeps its decimals, so that it never reads as a standstill.
 * @param {number} speed_kmh
 */
function speedWords(speed_kmh) {
  const { kmh, name } = speedUnit();
  return speed_kmh < 10 ? `${formatDecimal(speed_kmh / kmh, 2)}\u00a0${name}` : formatSpeed(speed_kmh);
}

/** @param {Pick<ListedEdit, "selector" | "target"> & {road: Pick<Road, "name" | "translations" | "highway"> | null}} edit */
export function subjectOf({ selector, target, road }) {
  /** @type {Record<string, () => string>} */
  const subjects = {
    // A road's number selects roads of many names, so it stays as it is.
    name: () =>
      (road && [road.name, ...Object.values(road.translations)].includes(target) ? roadTitle(road) : null) ??
      target,
    highway: () => t("edit.subject.highway", { name: className(target) }),
    area: () => t("edit.subject.area"),
    everything: () => t("edit.subject.everything"),
    stretch: () => roadTitle(road) ?? (road ? className(road.highway) : t("edit.subject.stretch")),
    osm_way_id: () => roadTitle(road) ?? t("edit.subject.way", { id: target }),
    from_node: () => roadTitle(road) ?? t("edit.subject.nodes", { from: target[0], to: target[1] }),
  };
  return subjects[selector]();
}

/** @param {ListedEdit} edit */
export function effectOf({ effect, amount, direction, selector, target }) {
  const value = Number(amount);
  const effects = {
    speed_limit_kmh: () => t("edit.is.limited", { speed: speedWords(value) }),
    speed_kmh: () => t("edit.is.measured", { speed: speedWords(value) }),
    time_s: () => t("edit.is.timed", { time: formatTime(value) }),
    factor: () => t("edit.is.slowed", { factor: formatDecimal(value, 2) }),
    closed: () => t(amount ? "edit.is.closed" : "edit.is.reopened"),
  };
  if (direction && selector === "stretch") return `${effects[effect]()} · ${heading(target, direction)}`;
  const extent = direction ? "edit.extent.oneWay" : `edit.extent.${selector}`;
  return [effects[effect](), ...(hasText(extent) ? [t(extent)] : [])].join(" · ");
}

/** @param {ListedEdit} edit */
export function describeEdit(edit) {
  return t("edit.described", { subject: subjectOf(edit), effect: effectOf(edit) });
}
