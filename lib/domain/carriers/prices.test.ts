import { expect, test } from "vitest";
import { SMALL_DAY } from "../../../testing/compass-day";
import { carrierInputSchema } from "./carrier";
import { priceOf, withCarrierPrices } from "./prices";

const ORDER = { station: "alder", litres: 3000 };
const ZONES = [
  { name: "Far", upToKm: 50, price: 200 },
  { name: "Near", upToKm: 15, price: 80, perLitre: 0.01 },
  { name: "Island", stations: ["elm"], price: 500 },
];

test.each([
  ["by the litre", { perLitre: 0.025 }, 10, 75],
  ["by the kilometre", { perKm: 3.2 }, 10, 32],
  ["by both", { perLitre: 0.025, perKm: 3.2 }, 10, 107],
  ["at its minimum", { perLitre: 0.025, minimum: 120 }, 10, 120],
  ["in the narrowest band, at that zone's rate", { perLitre: 0.02, zones: ZONES }, 15, 110],
  ["in a wider band, at the card's rate", { perLitre: 0.02, zones: ZONES }, 15.1, 260],
  ["not beyond its zones", { perLitre: 0.02, zones: ZONES }, 51, undefined],
  ["not by the kilometre where no road leads", { perKm: 3 }, undefined, undefined],
])("a card prices an order %s", (_, card, km, price) => {
  expect(priceOf({ name: "Hauler", ...card }, ORDER, km)).toBe(price);
});

test("a zone that names a station comes before any band", () => {
  expect(priceOf({ name: "Hauler", zones: ZONES }, { ...ORDER, station: "elm" }, 10)).toBe(500);
});

test("each order gets the cheapest carrier in use, unless it has a price of its own", () => {
  const day = { ...SMALL_DAY, orders: SMALL_DAY.orders.with(4, { ...SMALL_DAY.orders[4], outsourcePrice: 999 }) };
  const carriers = [
    { id: "l", name: "Litres", perLitre: 0.02 },
    { id: "k", name: "Kilometres", perKm: 4 },
    { id: "x", name: "Resting", minimum: 1, inService: false },
  ];
  const { orders } = withCarrierPrices(day, carriers, ["depot"]);
  expect(orders.map(({ carrier, outsourcePrice }) => `${carrier?.name} ${outsourcePrice}`)).toEqual([
    "Kilometres 40",
    "Litres 60",
    "Kilometres 40",
    "Litres 60",
    "undefined 999",
  ]);
});

test("a card that would carry for nothing is refused", () => {
  const pathOf = (card) => carrierInputSchema.safeParse({ name: "Hauler", ...card }).error?.issues[0].path.join(".");
  expect(pathOf({})).toBe("perLitre");
  expect(pathOf({ zones: [{ name: "Near", upToKm: 10 }] })).toBe("zones.0.price");
  expect(pathOf({ zones: [{ name: "Nowhere", price: 10 }] })).toBe("zones.0.upToKm");
  expect(pathOf({ zones: ZONES })).toBeUndefined();
});
