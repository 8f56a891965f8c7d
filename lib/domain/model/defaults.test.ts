import { expect, test } from "vitest";
import { resolveOrder, resolveTruck } from "./defaults";
import type { Truck } from "./fuel";
import { LOADING_FIELDS, truckKind } from "./truck-kind";

const truck: Truck = { id: "A", terminal: "T", compartments: [{ litres: 9000, product: "D" }], tags: ["a", "b"] };

test("fills what is left out, keeps zeros, and leaves the given value alone", () => {
  const given = { ...truck, maxTrips: 0, cost: { perKm: 0, fixed: undefined } };
  const resolved = resolveTruck(given);
  expect(resolved).toMatchObject({ maxTrips: 0, maxKm: Infinity, metered: true, cost: { perKm: 0, fixed: 0 } });
  expect(resolveTruck(resolved)).toEqual(resolved);
  expect(given).not.toHaveProperty("maxKm");
  expect(resolveOrder({ window: { due: 600, latest: 700 } }).window).toEqual({
    earliest: 0,
    due: 600,
    latest: 700,
    soft: false,
  });
});

test("trucks are of one kind whatever their names, key order and written defaults", () => {
  const twin = { ...truck, id: "B", name: "Bee", maxTrips: 1, cost: { perKm: 1 }, tags: ["b", "a"] };
  expect(truckKind({ ...twin, compartments: [{ product: "D", litres: 9000 }] })).toBe(truckKind(truck));
  for (const change of [{ maxTrips: 2 }, { terminal: "U" }, { maxKm: 0 }, { cost: { perTrip: 1 } }]) {
    expect(truckKind({ ...truck, ...change })).not.toBe(truckKind(truck));
    expect(truckKind({ ...truck, ...change }, LOADING_FIELDS)).toBe(truckKind(truck, LOADING_FIELDS));
  }
  expect(truckKind({ ...truck, metered: false }, LOADING_FIELDS)).not.toBe(truckKind(truck, LOADING_FIELDS));
});
