import { describe, expect, it } from "vitest";
import { Random } from "../../search/random";
import { invert, onePointCrossover, partiallyMatchedCrossover, segmentCrossover } from "./operators";
import { deterministicSample, rouletteWheel } from "./selection";

const genes = (...values) => Int32Array.from(values);

describe("genetic operators", () => {
  it("crosses at two points as in the 2005 paper's Figure 5", () => {
    expect(segmentCrossover(genes(1, 2, 1, 1, 2, 2), genes(1, 1, 2, 1, 1, 2), [1, 2])).toEqual(genes(1, 1, 1, 1, 2, 2));
  });

  it("follows PMX's mapping through a chain", () => {
    // The segment 2 4 replaces 1 2, so the 4 outside it becomes 2, and then 1.
    expect(partiallyMatchedCrossover(genes(0, 1, 2, 3, 4), genes(3, 2, 4, 0, 1), [1, 3])).toEqual(genes(0, 2, 4, 3, 1));
  });

  it("completes a head in the other parent's order, and inverts between cuts", () => {
    const child = onePointCrossover(genes(0, 1, 2, 3, 4), genes(4, 1, 3, 0, 2), 2);
    expect(child).toEqual(genes(0, 1, 4, 3, 2));
    invert(child, [1, 4]);
    expect(child).toEqual(genes(0, 3, 4, 1, 2));
  });

  it("samples whole parts first, and then the largest fractions", () => {
    // Over the average of 10: 2.3, 0.9, 0.6 and 0.2.
    expect(deterministicSample([23, 9, 6, 2])).toEqual([0, 0, 1, 2]);
  });

  it("spins in proportion to fitness", () => {
    const spin = rouletteWheel([1, 0, 3], new Random(1));
    const spins = Array.from({ length: 4000 }, spin);
    expect(spins).not.toContain(1);
    expect(spins.filter((index) => index === 2).length / 4000).toBeCloseTo(0.75, 1);
  });
});
