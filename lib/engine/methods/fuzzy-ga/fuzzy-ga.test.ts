import { describe, expect, it } from "vitest";
import { contextOf } from "../../../domain/evaluate/context";
import { solve } from "../../solve/solve";
import { customersOf } from "../common/customers";
import { writePlan } from "../common/write-plan";
import { linExample } from "../examples/lin";
import { Decoder } from "./decoder";
import { EQUAL_WEIGHTS, fitnessOf, linMeasures } from "./measures";

const problem = linExample();

/** The genes of the paper's Table 9: who serves whom, the ranks, and the start times. */
const TABLE_9 = [
  "00000001 00101000 00010010 11000100",
  "010 100 001 001 100 001 101 001  011 101 100 000 010 001 111 101",
  "011 111 111 100 100 000 001 111  000 111 000 110 111 000 011 101",
  "01001110 00101001 01001010 01010101",
].join("");

describe("Lin's Table 9", () => {
  const context = contextOf(problem);
  const decoder = new Decoder(context, customersOf(context, "station"), problem.trucks);
  const bits = Uint8Array.from(TABLE_9.replaceAll(" ", ""), Number);
  const { plan, valid } = writePlan(context, decoder.routes(bits));

  it("decodes to the paper's paths and start times", () => {
    expect([valid, bits.length, decoder.layout.length]).toEqual([true, 160, 160]);
    const paths = plan.routes.map(({ trips }) => trips[0].stops.map(({ station }) => station).join(" "));
    expect(paths).toEqual(["C8", "C3 C5", "C4 C7", "C2 C1 C6"]);
    expect(plan.routes.map(({ trips }) => (trips[0].start / 60).toFixed(4))).toEqual([
      "7.3412",
      "3.8588",
      "6.9647",
      "8.0000",
    ]);
  });

  it.each([
    ["the chromosome", () => decoder.measure(bits).measures],
    ["the plan", () => linMeasures(problem, plan)],
  ])("has the paper's U, S and DL, and the W and D of its equations, measured on %s", (_, measure) => {
    // The paper prints W = 0.1600 and D = 0.4469, which its equations 7 and 9 do not give.
    const measures = Object.values(measure()).map((value) => value.toFixed(4));
    expect(measures).toEqual(["0.1629", "0.0156", "0.1564", "0.0000", "0.5802"]);
  });

  it("has the paper's fitness for the paper's measures", () => {
    expect(fitnessOf({ U: 0.1629, S: 0.0156, W: 0.16, DL: 0, D: 0.4469 }, EQUAL_WEIGHTS)).toBeCloseTo(0.5143, 4);
  });

  it("has no fitness once a customer is served twice", () => {
    expect(decoder.measure(bits.with(0, 1))).toBeUndefined();
  });
});

describe("fuzzy-ga", () => {
  const weighing = async (measure) => {
    const settings = { generations: 100, U: 0.05, S: 0.05, W: 0.05, DL: 0.05, D: 0.05, [measure]: 0.8 };
    return linMeasures(problem, await solve(problem, { method: "fuzzy-ga", iterations: 1000, settings }));
  };

  it("follows the user's weights", async () => {
    const [full, punctual, short] = [await weighing("U"), await weighing("S"), await weighing("D")];
    expect(full.U).toBeGreaterThan(Math.max(punctual.U, short.U));
    expect(punctual.S).toBeGreaterThan(Math.max(0.1208, full.S, short.S));
    expect(short.D).toBeLessThan(punctual.D);
  });

  it("returns no late plan where windows are hard, although lateness has no weight", async () => {
    const orders = problem.orders.map((order) => ({ ...order, window: { ...order.window, soft: false } }));
    const plan = await solve({ ...problem, orders }, { method: "fuzzy-ga", iterations: 250, settings: { DL: 0 } });
    expect(plan.summary.shortLitres).toBe(0);
    expect(linMeasures(problem, plan).DL).toBe(0);
  });
});
