/** Reads typed numbers and lengths of time as the library does. tests/typed_cases.json holds both to the same cases. */

import { t } from "./catalogue.js";

/**
 * What a text was read as. Without a value it was refused, and `doubt` is set if it could mean two things.
 * @typedef {{value?: number, doubt?: string}} Reading
 */

const DECIMAL = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,3})?$/;
const DECIMAL_OR_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const GROUPED = /^([-+]?[1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

const AMOUNT = String.raw`(\d{1,9}(?:\.\d*)?|\.\d+)\s*`;
const WITH_UNITS = new RegExp(
  String.raw`^(?:${AMOUNT}(?:h|hrs?|hours?|个?小时|时)\s*)?` +
    String.raw`(?:${AMOUNT}(?:m|mins?|minutes?|分钟?|$)\s*)?` +
    String.raw`(?:${AMOUNT}(?:s|secs?|seconds?|秒钟?))?$`,
);
const CLOCK = /^(\d{1,9}):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;
const MINUTES_OR_HOURS = /^(\d{1,9}):([0-5]\d)$/;

/**
 * A Chinese keyboard types wide digits, and `。` for a point.
 * @param {string} text
 */
const normalised = (text) => text.normalize("NFKC").replace("。", ".").trim().toLowerCase();

/**
 * Read a number with a decimal point or comma, and any marks between its thousands.
 * @param {string} text
 * @param {RegExp} [unit] Matches a unit that may follow.
 * @returns {Reading}
 */
export function readNumber(text, unit = /$/) {
  const plain = normalised(text).replace(unit, "").trim().replace("−", "-");
  if (DECIMAL_OR_THOUSANDS.test(plain))
    return doubtful(text, plain.replace(",", ""), `${Number(plain.replace(",", "."))}`);
  const [, whole, mark, fraction = 0] = GROUPED.exec(plain) ?? [];
  const spelled = DECIMAL.test(plain)
    ? plain.replace(",", ".")
    : `${whole?.replaceAll(mark, "")}.${fraction}`;
  return Number.isFinite(Number(spelled)) ? { value: Number(spelled) } : {};
}

/**
 * Read `45min`, `1h30`, `1,5 h`, `42分钟`, `2700s` or `0:45:00`, in seconds. A bare number is minutes.
 * @param {string} text
 * @returns {Reading}
 */
export function readDuration(text) {
  const plain = normalised(text)
    .replace(/(?<=[a-z])(?:\.(?!\d)|,)| and\b/g, "")
    .replace(/(?<=\d),(?=\d\d?(?!\d))/g, ".")
    .replace(/^(\d*)个?半个?小时$/, "$1.5h");
  const [, first, second] = MINUTES_OR_HOURS.exec(plain) ?? [];
  if (first) return doubtful(text, `${first}h${second}`, `${first}min${second}s`);
  const match = plain && (WITH_UNITS.exec(plain) ?? CLOCK.exec(plain));
  if (!match) return {};
  const [hours, minutes, seconds] = match.slice(1).map((part) => Number(part ?? 0));
  return { value: Number((hours * 3600 + minutes * 60 + seconds).toFixed(6)) };
}

/**
 * @param {string} text
 * @param {string} one
 * @param {string} other
 */
function doubtful(text, one, other) {
  return { doubt: t("typed.doubt", { text: text.trim(), one, other }) };
}
