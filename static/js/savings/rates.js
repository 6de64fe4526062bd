/** What a route uses and costs. docs/fleet.md gives the model and the sources of its figures. */

/** @typedef {keyof typeof ENGINES} EngineName */
/**
 * What the reader has set. A rate that is absent is the engine's own.
 * @typedef {object} Rates
 * @property {EngineName} engine
 * @property {number} [use] Litres or kWh per 100 km at 60 km/h. It scales the whole curve.
 * @property {number} [price] Of a litre or kWh.
 * @property {number} [co2_kg] From a litre or kWh.
 * @property {number} [wage] For an hour.
 * @property {string} [currency]
 * @property {Record<string, number>} [setAside] What was typed for other engines, by `asideKey`.
 */
/** @typedef {{time_s: number, effort: number[]}} Drive One route, or the sum of many. */

export const NUMBERS = /** @type {const} */ (["use", "price", "co2_kg", "wage"]);
export const GREATEST_RATE = 1e6;
const DOLLARS = ["$", "US$", "USD"];
const OF_AN_ENGINE = /** @type {const} */ (["use", "price", "co2_kg"]);
const REFERENCE_KMH = 60;
const PETROL = { unit: "L", price: 0.87, co2_kg: 2.35 };
const DIESEL = { unit: "L", price: 0.99, co2_kg: 2.69 };

/** `curve` is `a`, `b`, `c` and `d` of the use per kilometre, `a / v + b + c * v + d * v ** 2`. */
export const ENGINES = {
  petrol: { ...PETROL, curve: [1.11932, 0.0440048, -8.13834e-5, 2.44908e-6] },
  diesel: { ...DIESEL, curve: [0.492146, 0.062182, -5.90984e-4, 4.64689e-6] },
  electric: { unit: "kWh", price: 0.16, co2_kg: 0.54, curve: [0.1, 0.0509, 0, 1.198e-5] },
  van: { ...DIESEL, curve: [1.39688, 0.0334774, -2.29978e-4, 7.6732e-6] },
  lorry: { ...DIESEL, curve: [1.43145, 0.258021, -3.90664e-3, 3.36231e-5] },
};

/**
 * Until the reader sets a rate, the engine is that of the vehicle that was planned for.
 * @param {Rates | null} own
 * @param {{vehicle?: {kind: string}} | null} planned
 * @returns {Rates}
 */
export function ratesFor(own, planned) {
  const kind = planned?.vehicle?.kind;
  return own ?? { engine: kind === "van" || kind === "lorry" ? kind : "petrol" };
}

/**
 * @param {number[]} curve
 * @param {number[]} effort
 */
const usedOn = (curve, effort) => curve.reduce((sum, factor, term) => sum + factor * effort[term], 0);

/** @param {EngineName} engine */
export function defaultsOf(engine) {
  const effort = [-1, 0, 1, 2].map((power) => 100 * REFERENCE_KMH ** power);
  return { ...ENGINES[engine], use: usedOn(ENGINES[engine].curve, effort), wage: 0, currency: "$" };
}

/**
 * Whether money can be worked out. The default prices are in US dollars, and hold for no other currency.
 * @param {Rates} rates
 */
export function hasPrice({ price, currency = "$" }) {
  return price !== undefined || DOLLARS.includes(currency.toUpperCase());
}

/**
 * The rates for another engine. What was typed for the present one is set aside until that is chosen again.
 * @param {Rates} rates
 * @param {EngineName} engine
 * @returns {Rates}
 */
export function withEngine(rates, engine) {
  const typed = OF_AN_ENGINE.map((name) => [asideKey(name, rates.engine), rates[name]]);
  const setAside = { ...rates.setAside, ...Object.fromEntries(typed) };
  const restored = OF_AN_ENGINE.map((name) => [name, setAside[asideKey(name, engine)]]);
  return { ...rates, ...Object.fromEntries(restored), engine, setAside };
}

/**
 * All engines that burn litres share a typed price. Use and CO₂ belong to one engine.
 * @param {string} name
 * @param {EngineName} engine
 */
function asideKey(name, engine) {
  return `${name} ${name === "price" ? ENGINES[engine].unit : engine}`;
}

/**
 * Keep what is usable of rates that were stored.
 * @param {any} saved
 * @returns {Rates | null}
 */
export function checkedRates(saved) {
  if (!Object.hasOwn(ENGINES, saved?.engine ?? "")) return null;
  const names = NUMBERS.filter((name) => isRate(saved[name]));
  const currency = saved.currency && typeof saved.currency === "string" ? { currency: saved.currency } : {};
  const aside = Object.entries(saved.setAside ?? {}).filter(([, rate]) => isRate(rate));
  return {
    engine: saved.engine,
    ...Object.fromEntries(names.map((name) => [name, saved[name]])),
    ...currency,
    ...(aside.length ? { setAside: Object.fromEntries(aside) } : {}),
  };
}

/** @param {unknown} value */
export function isRate(value) {
  return typeof value === "number" && value >= 0 && value <= GREATEST_RATE;
}

/**
 * What `drive` saves against `other`. Each figure is negative where it takes more.
 * @param {Drive} drive
 * @param {Drive} other
 * @param {Rates} rates
 */
export function savingOf(drive, other, rates) {
  const own = defaultsOf(rates.engine);
  const { curve, use, price, co2_kg, wage } = { ...own, ...rates };
  const energy = ((usedOn(curve, other.effort) - usedOn(curve, drive.effort)) * use) / own.use;
  const money = energy * price + ((other.time_s - drive.time_s) / 3600) * wage;
  const energy_share = 1 - usedOn(curve, drive.effort) / usedOn(curve, other.effort) || 0;
  return { energy, energy_share, money, co2_kg: energy * co2_kg };
}
