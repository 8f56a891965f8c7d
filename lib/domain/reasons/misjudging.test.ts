import { describe, expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { createEngine } from "../../engine/fuel/engine";
import { runSearch } from "../../engine/search/run";
import { EMPTY_PLAN } from "../edit/draft";
import { explainShortfall } from "./";

async function explained(changes) {
  const day = lineDay(changes);
  return explainShortfall(day, await runSearch(createEngine(day), { iterations: 100 }));
}

const sized = (...sizes) => ({ compartments: sizes.map((litres) => ({ litres })) });

// A trip to A takes an hour and 60 km.
describe("a trip to spare is no help to an order whose minimum is more than it brings", () => {
  const order = { litres: 25_000, minLitres: 25_000 };
  test.each([
    ["the shift of T1 holds only 2 trips of 10,000 L.", [{ maxTrips: 5, shift: [0, 150] }]],
    ["T1 can make only 1 trip of 10,000 L.", [{ maxTrips: 5, maxKm: 100 }]],
    [
      "the trucks with trips to spare can bring only 16,000 L, on 2 trips.",
      [{}, sized(6000)].map((truck) => ({ ...truck, maxTrips: 3, shift: [0, 90] })),
    ],
  ])("%s", async (words, trucks) => {
    expect(await explained({ trucks, orders: [order] })).toMatchObject([
      { cause: "minimum", reason: `It takes no less than 25,000 L, and ${words}` },
    ]);
  });

  test("nor is a small truck, to an order that must come in one stop", async () => {
    const whole = { litres: 10_000, minLitres: 10_000 };
    const [found] = await explained({ trucks: [{}, sized(4000)], orders: [{ ...whole, priority: "high" }, whole] });
    expect(found.reason).toBe(
      "It takes no less than 10,000 L in one stop, and T2, the largest with a trip to spare, carries 4,000 L.",
    );
  });

  test("but trips that add up to it are still said to be spare", () => {
    const day = lineDay({ trucks: [{ maxTrips: 3 }], orders: [order] });
    expect(explainShortfall(day, EMPTY_PLAN)[0].cause).toBe("unplanned");
  });
});

describe("compartments", () => {
  test("a truck that is full to the last fraction has no space left", async () => {
    const [found] = await explained({ trucks: [sized(1000.6, 2000.6, 3000.6, 500.6)], orders: [{ litres: 7000 }] });
    expect(found.reason).toBe("The fleet is full: it carries 6,502 L on 1 trip, and may make no more.");
    // 7,000 less 6,502.4, rounded up.
    expect(found.remedy.text).toMatch(/^498 L more capacity in compartment \d of T1 would fill this order\.$/);
  });

  test("space that holds another product is named", async () => {
    const trucks = [{ compartments: [{ litres: 2000 }, { litres: 5000, product: "95" }] }];
    const [found] = await explained({ trucks, orders: [{ litres: 3000 }] });
    expect(found.reason).toContain(
      "The 5,000 L of space left is not free for this diesel: the largest part is in compartment 2 on trip 1 of T1.",
    );
  });

  test("no more are asked to take a product than it needs", async () => {
    const compartments = [2000, 5000, 3000].map((litres) => ({ litres, product: "95" }));
    const [found] = await explained({ trucks: [{ compartments }], orders: [{ litres: 7000 }] });
    expect(found.remedy.text).toContain("Let compartments 2 and 3 of T1 take diesel: then T1 can bring all 7,000 L.");
  });
});

describe("a remedy", () => {
  const tooShort = { shift: [100, 130] };

  test("says what it adds to the cost", async () => {
    const orders = [{ window: { latest: 110, soft: true } }];
    const [found] = await explained({ trucks: [{ shift: [100, 130], cost: { perKm: 2 } }], orders });
    expect(found.remedy.text).toBe(
      "End the shift of T1 30 min later, at 02:40: then T1 can bring all 1,000 L. That adds 120 to the cost, and 20 in penalties.",
    );
  });

  test.each([
    // It would arrive at minute 130 at the soonest, or at 30 if the shift began at midnight.
    ["lateness would cost 6,500", { lateMinute: 50 }, {}],
    ["the delivery would cost 1,200", { lateMinute: 0 }, { cost: { perKm: 20 } }],
  ])("that the optimiser would not use is none, and the reason says that %s", async (words, prices, truck) => {
    const [found] = await explained({
      trucks: [{ ...tooShort, ...truck }],
      orders: [{ window: { latest: 0, soft: true } }],
      prices: { shortLitre: 1, unevenLitre: 0, ...prices },
    });
    expect(found.remedy).toBeUndefined();
    expect(found.reason).toContain(
      `“End the shift of T1 30 min later, at 02:40” is no remedy: ${words}, more than the shortfall's 1,000.`,
    );
  });

  test("asks no hours for a few litres", async () => {
    const day = (litres) => ({
      trucks: [{ shift: [0, 30] }],
      sites: { A: { x: 195 } },
      orders: [{ litres }],
    });
    expect((await explained(day(52)))[0].remedy).toBeUndefined();
    expect((await explained(day(5200)))[0].remedy.text).toContain("End the shift of T1 6 h later");
  });

  test("asks nothing at all for a splash towards a large shortfall", async () => {
    // The payload leaves out 25 L that there is space for, and then 5,000 L are still missing.
    const [found] = await explained({ trucks: [{ payloadKg: 7980 }], orders: [{ litres: 15_000 }] });
    expect(found.cause).toBe("weight");
    expect(found.remedy.text).toContain("One more trip for T1: then T1 can bring the missing 5,025 L.");
  });

  test("promises nothing that other short orders could take", async () => {
    const whole = { litres: 10_000 };
    const found = await explained({ orders: [whole, whole, whole].map((order) => ({ ...order, minLitres: 10_000 })) });
    expect(found.map(({ remedy }) => remedy.text)).toEqual(
      Array(2).fill(
        "One more trip for T1: then T1 has room for all 10,000 L. That adds 60 to the cost. Other short orders may get the room first.",
      ),
    );
  });
});
