/** Reports and areas in plain words. */

import { currentLanguage, t } from "../text/catalogue.js";
import { distanceUnit, formatCount } from "../text/format.js";
import { REASONS_ZH } from "./reasons.zh.js";

const REASONS_SHOWN = 5;

/** @param {number} length_km */
export function formatLength(length_km) {
  const { name, length_m } = distanceUnit();
  const length = (length_km * 1000) / length_m;
  return `${length < 10 ? length.toFixed(1) : formatCount(length)}\u00a0${name}`;
}

/** @param {number} size_km2 */
export function formatArea(size_km2) {
  const { name, length_m } = distanceUnit();
  const size = size_km2 / (length_m / 1000) ** 2;
  return t("networks.area", { size: size < 10 ? size.toFixed(2) : formatCount(size), unit: name });
}

/** @param {string} reason `service=parking_aisle` becomes `parking aisle`. */
function plainReason(reason) {
  if (reason === "no highway tag") return t("networks.report.notRoad");
  const plain = reason.replace(/^(highway|service)=/, "").replaceAll("_", " ");
  return (currentLanguage() === "zh" && REASONS_ZH[plain]) || plain;
}

/** @param {Record<string, number>} counts By reason. */
function tally(counts) {
  const ranked = Object.entries(counts).sort(([, one], [, other]) => other - one);
  const reasons = ranked
    .slice(0, REASONS_SHOWN)
    .map(([reason, count]) => `${plainReason(reason)} (${formatCount(count)})`);
  const sum = (/** @type {typeof ranked} */ some) => some.reduce((total, [, count]) => total + count, 0);
  const [total, others] = [sum(ranked), sum(ranked.slice(REASONS_SHOWN))];
  if (others) reasons.push(`${t("networks.report.others")} (${formatCount(others)})`);
  return total ? { count: formatCount(total), reasons: reasons.join(", ") } : null;
}

/**
 * @param {import("./calls.js").Report} report
 * @returns {string[]} Sentences.
 */
export function describeReport(report) {
  const counted = (/** @type {number} */ count) => (count ? { count: formatCount(count) } : null);
  const measured = (/** @type {number} */ km) => (km >= 0.1 ? { length: formatLength(km) } : null);
  const figuresByLine = {
    kept: { length: formatLength(report.length_km), junctions: formatCount(report.junctions) },
    dropped: tally(report.ways_dropped),
    assumed: { percent: Number((100 * report.assumed_speed_share).toFixed(1)) },
    restrictions: counted(report.restrictions_used),
    unusable: tally(report.restrictions_unusable),
    barriers: counted(report.barriers),
    gaps: counted(report.ways_with_gaps),
    local: measured(report.local_km),
    parts: report.parts > 1 ? counted(report.parts) : null,
    fragments: measured(report.unsnappable_km),
  };
  return Object.entries(figuresByLine).flatMap(([line, figures]) =>
    figures ? t(`networks.report.${line}`, figures) : [],
  );
}
