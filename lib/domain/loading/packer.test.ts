import { expect, test } from "vitest";
import { Random } from "../../engine/search/random";
import { resolveTruck } from "../model/defaults";
import { Needs } from "./needs";
import { Packer } from "./packer";
import { Tanker } from "./tanker";

const PRODUCTS = ["diesel", "95", "98"];
const tankerOf = (compartments, metered = true) => new Tanker(resolveTruck({ compartments, metered }), PRODUCTS, 0.8);

function needsOf(metered, loads) {
  const needs = new Needs().begin(metered);
  for (const [product, litres] of loads) needs.add(product, litres);
  return needs;
}

/** Tries every way of giving each compartment to a need. */
function fitsByTrial(compartments, needs, missing = needs.litres.slice(0, needs.count)) {
  if (compartments.length === 0) return missing.every((litres) => litres <= 0);
  const [{ litres, product }, ...others] = compartments;
  return missing.some((_, need) => {
    const allowed = product === undefined || product === PRODUCTS[needs.product[need]];
    return fitsByTrial(others, needs, missing.with(need, missing[need] - (allowed ? litres : 0)));
  });
}

test("finds the way when the largest compartment must go to the smaller need", () => {
  const tanker = tankerOf([8000, 6000, 5000, 2000].map((litres) => ({ litres })));
  const needs = needsOf(true, [
    [0, 11000],
    [1, 10000],
  ]);
  expect(new Packer().fits(tanker, needs)).toBe(true);
  expect(needs.compartments.map((set) => tanker.litresIn[set])).toEqual([11000, 10000]);
});

test("tells how much of a last need there is room for", () => {
  const tanker = tankerOf([8000, 6000, 5000].map((litres) => ({ litres })));
  const needs = needsOf(true, [
    [0, 5500],
    [1, 20000],
  ]);
  expect(new Packer().room(tanker, needs, 0)).toBe(13000);
});

test("agrees with trying every assignment, on seeded loads", () => {
  const random = new Random(7);
  const packer = new Packer();
  let fitting = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const metered = random.chance(0.5);
    const compartments = Array.from({ length: 1 + random.below(6) }, () => ({
      litres: 1000 * (1 + random.below(5)),
      product: random.chance(0.2) ? random.pick(PRODUCTS) : undefined,
    }));
    const loads = Array.from({ length: 1 + random.below(4) }, () => [random.below(3), 500 * (1 + random.below(12))]);
    const needs = needsOf(metered, loads);
    const fits = fitsByTrial(compartments, needs);
    expect(packer.fits(tankerOf(compartments, metered), needs), JSON.stringify({ compartments, loads })).toBe(fits);
    if (fits) fitting++;
  }
  expect(fitting).toBeGreaterThan(300);
  expect(fitting).toBeLessThan(1200);
});
