import { describe, expect, it } from "vitest";
import { Random } from "../../search/random";
import { solve } from "../../solve/solve";
import { roundLength } from "../common/legs";
import { singaporeExample } from "../examples/drawn";
import { layeredOrder } from "./layers";
import { ration } from "./ration";

/** Places on a line, with the terminal at 0. Nearest neighbour zigzags across it; the shortest round does not. */
function onLine(count) {
  const places = [0, ...Array.from({ length: count }, (_, index) => (-3) ** index)];
  const km = places.map((from) => Float64Array.from(places, (to) => Math.abs(from - to)));
  const order = layeredOrder(km, 0, [...places.keys()].slice(1), new Random(1));
  return { order, length: roundLength(km, 0, order), shortest: 2 * (Math.max(...places) - Math.min(...places)) };
}

describe("layered-ea", () => {
  it("finds the shortest round of six stations, goes by nearest neighbour from seven, and evolves from seventeen", () => {
    expect(onLine(6).length).toBe(onLine(6).shortest);
    expect(onLine(7).order).toEqual([1, 2, 3, 4, 5, 6, 7]);
    const greedyOf17 = (4 * (3 ** 16 - 1)) / 2 + 1 + 3 ** 16;
    expect(onLine(17).length).toBeLessThan(greedyOf17);
    expect(new Set(onLine(17).order).size).toBe(17);
  });

  it("rations by priority, then in proportion, and gives nothing rather than less than the minimum", () => {
    const orders = [
      { litres: 1000 },
      { litres: 3000 },
      { litres: 2000, priority: "high" },
      { litres: 5000, minLitres: 4000 },
    ];
    expect(ration(orders, 5000).map(({ litres }) => litres)).toEqual([750, 2250, 2000, 0]);
  });

  it("delivers everything with the loose fleet, and close to all that it can with the one that is too small", async () => {
    const options = { method: "layered-ea", iterations: 300 };
    expect((await solve(singaporeExample("loose"), options)).summary.shortLitres).toBe(0);
    const { shortLitres } = (await solve(singaporeExample("under"), options)).summary;
    expect(shortLitres).toBeGreaterThanOrEqual(2600 - 1e-6);
    expect(shortLitres).toBeLessThanOrEqual(2800);
  });

  it("uses second trips, and stops after the runs that it is asked for", async () => {
    const problem = singaporeExample("under");
    const twice = { ...problem, trucks: problem.trucks.map((truck) => ({ ...truck, maxTrips: 2 })) };
    let generations = 0;
    const onProgress = ({ iterations }) => (generations = iterations);
    const plan = await solve(twice, { method: "layered-ea", iterations: 1000, settings: { runs: 1 }, onProgress });
    expect(plan.summary.shortLitres).toBe(0);
    expect(generations).toBe(100);
  });
});
