import { describe, expect, it } from "vitest";
import { front } from "./front";
import { runHere } from "./solve";

/** Stations 10 km north and 10 km south of the terminal, with 1,000 L each unless the order says otherwise. */
function day(trucks, orders, prices) {
  return {
    version: 1,
    kind: "fuel",
    products: [{ id: "diesel" }],
    sites: [
      { id: "T", x: 0, y: 0 },
      { id: "N", x: 0, y: 10 },
      { id: "S", x: 0, y: -10 },
    ],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: trucks.map(([litres, cost], index) => ({
      id: `${index}`,
      terminal: "T",
      compartments: [{ litres }],
      cost,
    })),
    orders: ["N", "S"].map((station, index) => ({
      id: station,
      station,
      product: "diesel",
      litres: 1000,
      ...orders?.[index],
    })),
    prices,
  };
}

const pointsOf = async (problem, axis) =>
  (await front(runHere, problem, axis, { iterations: 5000 })).map(({ cost, value }) => [
    Number(cost.toFixed(2)),
    Number(value.toFixed(2)),
  ]);

const TWO_SMALL_AND_A_DEAR_LARGE = [[1000], [1000], [2000, { perKm: 3 }]];

describe("the front", () => {
  it.each(["trucks", "trips"])("trades cost against %s, and stops where fuel would go short", async (axis) => {
    expect(await pointsOf(day(TWO_SMALL_AND_A_DEAR_LARGE), axis)).toEqual([
      [40, 2],
      [120, 1],
    ]);
  });

  it("runs down to no trucks with outsourcing, even where going short would be cheaper than the carrier", async () => {
    const problem = day([[1000], [1000]], [{ outsourcePrice: 500 }, { outsourcePrice: 700 }], {
      shortLitre: 0.1,
      unevenLitre: 0,
    });
    expect(await pointsOf(problem, "trucks")).toEqual([
      [40, 2],
      [520, 1],
      [1200, 0],
    ]);
  });

  it("ends at no trucks even when there is no time to walk there", async () => {
    const problem = day([[1000], [1000]], [{ outsourcePrice: 500 }, { outsourcePrice: 700 }]);
    expect((await front(runHere, problem, "trucks", { seconds: 0 })).at(-1)).toMatchObject({ cost: 1200, value: 0 });
  });

  it("is one plan when fewer trucks would leave more short than the cheapest does", async () => {
    const [only, ...others] = await front(runHere, day([[800], [800]]), "trucks", { iterations: 5000 });
    expect([only.value, only.plan.summary.shortLitres, others]).toEqual([2, expect.closeTo(400), []]);
  });

  it("trades cost against satisfaction, with each plan's summary at the problem's own prices", async () => {
    // One truck meets one due time, and is 20 minutes of 40 off the other. A second truck meets both.
    const window = { earliest: 60, due: 100, latest: 140 };
    const problem = day(
      [
        [2000, { fixed: 50 }],
        [2000, { fixed: 50 }],
      ],
      [{ window }, { window }],
    );
    const points = await front(runHere, problem, "satisfaction", { iterations: 5000 });
    expect(points.slice(-2).map(({ cost, value, plan }) => [cost, value, plan.summary.cost])).toEqual([
      [90, 0.75, 100],
      [140, 1, 140],
    ]);
  });

  it("refuses an axis that the problem or the method does not have", async () => {
    await expect(pointsOf(day([[1000]]), "satisfaction")).rejects.toThrow("No order has a due time");
    await expect(front(runHere, day([[1000]]), "trips", { method: "fuzzy-ga" })).rejects.toThrow("keeps no front");
  });
});
