import fc from "fast-check";
import { expect, test } from "vitest";
import { isUnusual, QUANTITIES, quantityIn, readNumber, writeNumber } from "./numbers";

test("typed numbers may have thousands marks or a decimal comma", () => {
  const read = (text) => readNumber(text);
  expect(["12,000", "12 000", "0,84", "0,845", "1.5", "−3"].map(read)).toEqual([12_000, 12_000, 0.84, 0.845, 1.5, -3]);
  expect(["", "1e3", "1,2,3", "ten", "800\t900", "80 90"].map(read)).toEqual(Array(6).fill(undefined));
});

test.each([
  ["12.500", "L", 12_500],
  ["4,000", "L", 4000],
  ["1500,5", "L", 1500.5],
  ["12\u202f500 l", "L", 12_500],
  ["24.000 kg", "kg", 24_000],
  ["1,025", "kg/L", 1.025],
  ["92,500", "%", 92.5],
  ["1.250", "EUR", 1.25],
  ["500 kg", "L", undefined],
])("%s in a field of %s is %s", (text, unit, value) => {
  expect(readNumber(text, quantityIn(unit))).toBe(value);
});

test("every field reads back what it shows", () => {
  const quantities = fc.constantFrom({}, ...Object.values(QUANTITIES));
  const readsBack = (thousandths, quantity) =>
    readNumber(writeNumber(thousandths / 1000, quantity), quantity) === thousandths / 1000;
  fc.assert(fc.property(fc.integer({ min: -2e6, max: 2e6 }), quantities, readsBack), { seed: 1, numRuns: 2000 });
});

test("an order of 12.5 or 800,900 litres is queried, and none or a truckload is not", () => {
  expect([12.5, 800_900, 0, 36_000].map((litres) => isUnusual(litres, QUANTITIES.load))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
