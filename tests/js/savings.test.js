import assert from "node:assert/strict";
import { test } from "node:test";

import { checkedRates, defaultsOf, ratesFor, savingOf, withEngine } from "../../static/js/savings/rates.js";
import { texts } from "../../static/js/savings/texts.js";
import { savingWords, shorterWords } from "../../static/js/savings/words.js";
import { addTexts } from "../../static/js/text/catalogue.js";

addTexts(texts);

const drive = (km, speed) => ({
  time_s: (3600 * km) / speed,
  effort: [-1, 0, 1, 2].map((power) => km * speed ** power),
});
const PETROL = { engine: "petrol" };

test("the use that is set is that at 60 km/h, and money and CO₂ follow from it", () => {
  const rates = { engine: "diesel", use: 10, price: 2, co2_kg: 3, currency: "EUR" };
  const words = savingWords(drive(80, 60), drive(100, 60), rates);
  assert.equal(words, "Saves about EUR\u00a04.00: 2.0 L less fuel, 6.0 kg less CO₂");
  assert.equal(defaultsOf("petrol").use.toFixed(1), "6.7");
});

test("a trip names money only where it matters, and says why a shorter route costs more", () => {
  const words = (route, rates) => shorterWords(route, drive(10, 60), rates ?? PETROL, Boolean(rates));
  assert.equal(words(drive(9.9, 60)), "");
  assert.match(words(drive(8, 60)), /^About 20% less fuel, and 0\.\d\d kg less CO₂$/);
  assert.match(words(drive(9, 20)), /^About \d+% more fuel, as its speeds and waits/);
  assert.match(words(drive(8, 60), PETROL), /^Saves about \$0\./);
  assert.match(words(drive(8, 40), { ...PETROL, wage: 30 }), /^Costs about .* The extra minutes/);
  assert.match(shorterWords(drive(80, 60), drive(100, 60), PETROL, false), /^Saves about \$1\./);
});

test("a shorter route on slow roads can use more, and the words say so", () => {
  assert.match(savingWords(drive(9, 20), drive(10, 70), PETROL), /^Costs about \$0\.\d\d more: .* more CO₂$/);
  assert.ok(savingOf(drive(9, 20), drive(10, 70), { engine: "electric" }).energy > 0);
  assert.match(savingWords(drive(9, 60), drive(9.01, 60), PETROL), /about the same/);
});

test("the driver's time can outweigh the fuel", () => {
  const [short, quick] = [drive(50, 50), drive(60, 80)];
  const { money } = savingOf(short, quick, PETROL);
  assert.ok(money > 0);
  assert.equal(savingOf(short, quick, { ...PETROL, wage: 20 }).money, money - 5);
});

test("the default price is not relabelled in another currency", () => {
  const words = (rates) => savingWords(drive(80, 60), drive(100, 60), { ...PETROL, currency: "¥", ...rates });
  assert.match(words({}), /^No price is set: 1\.3 L less fuel/);
  assert.match(words({ price: 8 }), /^Saves about ¥10\./);
});

test("a typed price lasts through other engines, and is never taken for a kWh's", () => {
  const choose = (rates, engine) => checkedRates(withEngine(rates, engine));
  const van = choose({ ...PETROL, price: 8, use: 6 }, "van");
  const electric = choose(van, "electric");
  const again = choose({ ...electric, price: 0.6 }, "petrol");
  assert.deepEqual([van.price, van.use, electric.price], [8, undefined, undefined]);
  assert.deepEqual([again.price, again.use, choose(again, "electric").price], [8, 6, 0.6]);
});

test("the engine follows the vehicle until one is set, and stored rates are checked", () => {
  const lorry = { vehicle: { kind: "lorry" } };
  assert.deepEqual([ratesFor(null, lorry), ratesFor(PETROL, lorry)], [{ engine: "lorry" }, PETROL]);
  assert.deepEqual(checkedRates({ ...PETROL, use: -1, price: "2", wage: 9 }), { ...PETROL, wage: 9 });
  assert.equal(checkedRates({ engine: "constructor" }), null);
});
