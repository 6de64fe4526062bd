/** The limits besides time, as links and requests say them. */

/**
 * @typedef {object} More
 * @property {Record<string, number>} at_most Turns, and metres of each other budget.
 * @property {string[]} avoid
 * @property {string} vehicle
 * @property {Record<string, number>} sizes In metres and tonnes. One that is absent is the vehicle's usual.
 * @property {string[][]} unread Parameters that the page would not have written, for the server to judge.
 */

/** @type {More} */
export const NO_MORE = { at_most: {}, avoid: [], vehicle: "car", sizes: {}, unread: [] };
/** @type {Record<string, string>} */
export const AVOIDED_BY_BUDGET = { toll: "tolls", motorway: "motorways", unpaved: "unpaved" };
export const BUDGETS = ["turns", ...Object.keys(AVOIDED_BY_BUDGET)];
const AVOIDABLE = [...Object.values(AVOIDED_BY_BUDGET), "ferries"];
const VEHICLES = ["car", "van", "lorry"];
/** @type {Record<string, number>} */
export const LARGEST_BY_SIZE = { height: 10, width: 10, length: 60, weight: 200, axle_load: 30 };
export const MORE_PARAMETERS = ["at_most", "avoid", "vehicle", ...Object.keys(LARGEST_BY_SIZE)];

/**
 * What decides which roads are open and how quick. A DT graph follows these, and no budget.
 * @param {More} more
 * @returns {string[][]}
 */
export function drivingParameters({ avoid, vehicle, sizes, unread }) {
  return [
    ...(avoid.length ? [["avoid", avoid.join()]] : []),
    ...(vehicle === NO_MORE.vehicle ? [] : [["vehicle", vehicle]]),
    ...Object.entries(sizes).map(([name, size]) => [name, `${size}`]),
    ...unread.filter(([name]) => name !== "at_most"),
  ];
}

/**
 * @param {More} more
 * @returns {string[][]}
 */
export function moreParameters(more) {
  return [
    ...Object.entries(more.at_most).map(([name, most]) => [
      "at_most",
      `${name}=${most}${name === "turns" ? "" : "m"}`,
    ]),
    ...more.unread.filter(([name]) => name === "at_most"),
    ...drivingParameters(more),
  ];
}

/** @param {More} more */
export function hasMore(more) {
  return moreParameters(more).length > 0;
}

/**
 * Whether it was found under budgets, and so with no DT graph and no tree.
 * @param {import("../server/replies.js").Answer | null} answer
 */
export function isBudgeted(answer) {
  return Object.keys(answer?.at_most ?? {}).length > 0;
}

/**
 * @param {URLSearchParams} query
 * @returns {More}
 */
export function readMore(query) {
  return [...query]
    .filter(([name, text]) => MORE_PARAMETERS.includes(name) && text.trim())
    .reduce(
      (more, [name, text]) =>
        withParameter(more, name, text) ?? { ...more, unread: [...more.unread, [name, text]] },
      NO_MORE,
    );
}

/**
 * Null unless the parameter is as the page writes it, and says something new.
 * @param {More} more
 * @param {string} name
 * @param {string} text
 */
function withParameter(more, name, text) {
  if (name === "at_most") {
    const [, budget, amount] =
      /^(turns(?==\d+$)|(?:toll|motorway|unpaved)(?=.*m$))=(\d{1,9}(?:\.\d+)?)m?$/.exec(text) ?? [];
    const isNew = budget && !(budget in more.at_most);
    return isNew ? { ...more, at_most: { ...more.at_most, [budget]: Number(amount) } } : null;
  }
  if (name === "avoid") {
    const avoid = [...new Set([...more.avoid, ...text.split(",")])];
    return avoid.every((kind) => AVOIDABLE.includes(kind)) ? { ...more, avoid } : null;
  }
  if (name === "vehicle")
    return VEHICLES.includes(text) && more.vehicle === NO_MORE.vehicle ? { ...more, vehicle: text } : null;
  const size = /^\d+(\.\d+)?$/.test(text) ? Number(text) : 0;
  return size > 0 && size <= LARGEST_BY_SIZE[name] && !(name in more.sizes)
    ? withSize(more, name, size)
    : null;
}

/**
 * The limits as the server understood them, with nothing left unread.
 * @param {More} more
 * @param {import("../server/replies.js").Answer} answer
 * @returns {More}
 */
export function asUnderstood(more, { at_most = {}, avoid = [], vehicle }) {
  if (!vehicle) return NO_MORE;
  const given = drivingParameters(more).map(([name]) => name);
  const sizes = Object.entries(vehicle).filter(([name]) => given.includes(name));
  return {
    at_most,
    avoid,
    vehicle: vehicle.kind,
    sizes: /** @type {More["sizes"]} */ (Object.fromEntries(sizes)),
    unread: [],
  };
}

/**
 * Set a budget, or lift it with null. To allow none of a kind of road is to avoid it.
 * @param {More} more
 * @param {string} name
 * @param {number | null} most
 * @returns {More}
 */
export function withBudget(more, name, most) {
  const kind = AVOIDED_BY_BUDGET[name];
  const isAvoided = Boolean(kind) && most === 0;
  return {
    ...withAvoided(more, kind, isAvoided),
    at_most: withEntry(more.at_most, name, isAvoided ? null : most),
  };
}

/**
 * The inverse of `withBudget`.
 * @param {More} more
 * @param {string} name
 * @returns {number | null}
 */
export function budgetOf({ at_most, avoid }, name) {
  return avoid.includes(AVOIDED_BY_BUDGET[name]) ? 0 : (at_most[name] ?? null);
}

/**
 * @param {More} more
 * @param {string} kind
 * @param {boolean} isAvoided
 * @returns {More}
 */
export function withAvoided(more, kind, isAvoided) {
  return {
    ...more,
    avoid: AVOIDABLE.filter((each) => (each === kind ? isAvoided : more.avoid.includes(each))),
  };
}

/**
 * @param {More} more
 * @param {string} name
 * @param {number | null} size Null is the vehicle's usual.
 * @returns {More}
 */
export function withSize(more, name, size) {
  return { ...more, sizes: withEntry(more.sizes, name, size) };
}

/**
 * @param {Record<string, number>} record
 * @param {string} name
 * @param {number | null} value
 */
function withEntry(record, name, value) {
  const others = Object.entries(record).filter(([other]) => other !== name);
  return value === null ? Object.fromEntries(others) : { ...record, [name]: value };
}
