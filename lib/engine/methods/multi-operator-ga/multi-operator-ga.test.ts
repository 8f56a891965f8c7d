import { describe, expect, it } from "vitest";
import { evaluate } from "../../../domain/evaluate";
import { contextOf } from "../../../domain/evaluate/context";
import { solve } from "../../solve/solve";
import { customersOf } from "../common/customers";
import { kaabachiExample } from "../examples/drawn";
import { populationFor } from ".";
import { Decoder } from "./decoder";

/** Stations 0, 1 and 2 lie 10, 20 and 30 km along one road. Each takes 400 L of diesel and 100 L of petrol. */
function decoderFor(truck, count = 3) {
  const compartments = [
    { litres: 800, product: "diesel" },
    { litres: 800, product: "petrol" },
  ];
  const stations = ["0", "1", "2"];
  const problem = {
    products: [{ id: "diesel" }, { id: "petrol" }],
    sites: [{ id: "T", x: 0, y: 0 }, ...stations.map((id) => ({ id, x: 10 + 10 * id, y: 0, stopMinutes: 10 }))],
    travel: { kind: "straight", speedKmh: 60 },
    trucks: Array.from({ length: count }, (_, id) => ({ id: `${id}`, terminal: "T", compartments, ...truck })),
    orders: stations.flatMap((station) => [
      { id: `d${station}`, station, product: "diesel", litres: 400 },
      { id: `p${station}`, station, product: "petrol", litres: 100 },
    ]),
  };
  const context = contextOf(problem);
  const decoder = new Decoder(context, customersOf(context, "station"), problem.trucks);
  return (...genes) => {
    const pathways = [];
    return { distance: decoder.distance(Int32Array.from(genes), pathways), pathways };
  };
}

describe("multi-operator-ga", () => {
  it("ends a pathway at a zero", () => {
    expect(decoderFor()(0, 3, 4, 1, 2)).toEqual({ distance: 20 + 60, pathways: [[0], [1, 2]] });
  });

  it("turns home when one compartment is full, though the truck is not", () => {
    expect(decoderFor()(0, 1, 2, 3, 4)).toEqual({ distance: 40 + 60, pathways: [[0, 1], [2]] });
  });

  it("turns home at the route's limit, which counts time at stations", () => {
    expect(decoderFor({ maxMinutes: 75 })(0, 3, 4, 1, 2).pathways).toEqual([[0], [1], [2]]);
  });

  it("prices a station that no truck is left for as shortfall", () => {
    expect(decoderFor({}, 1)(0, 1, 2)).toEqual({ distance: 40 + 500 * 10.5, pathways: [[0, 1]] });
  });

  it("improves on its first population, and delivers everything", async () => {
    const [first, last] = await Promise.all(
      [0, 600].map((iterations) => solve(kaabachiExample(15), { method: "multi-operator-ga", iterations })),
    );
    expect(last.summary.shortLitres).toBe(0);
    expect(last.summary.km).toBeLessThan(0.8 * first.summary.km);
  });

  it("has a smaller population for a longer chromosome, within the paper's range", () => {
    expect([2, 20, 100, 2000].map(populationFor)).toEqual([6, 20, 15, 6]);
  });

  it("starts far shorter from savings than from random tours, with every station served once", async () => {
    const problem = kaabachiExample(50);
    const first = (start) => solve(problem, { method: "multi-operator-ga", iterations: 0, settings: { start } });
    const [random, savings] = [await first("random"), await first("savings")];
    expect(evaluate(problem, savings)).toMatchObject({ broken: [], summary: { shortLitres: 0 } });
    expect(savings.summary.km).toBeLessThan(0.7 * random.summary.km);
  });
});
