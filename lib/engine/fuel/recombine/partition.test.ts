import { expect, test } from "vitest";
import { Random } from "../../search/random";
import { cheaperPartition } from "./partition";

function leastByTrial({ rowCount, groupSizes, columns }, covered = []) {
  if (covered.length === rowCount) return 0;
  const row = Array.from({ length: rowCount }, (_, at) => at).find((at) => !covered.includes(at));
  const costs = columns
    .filter(
      ({ rows, group }) => rows.includes(row) && groupSizes[group] > 0 && !rows.some((at) => covered.includes(at)),
    )
    .map(({ rows, group, cost }) => {
      const left = groupSizes.with(group, groupSizes[group] - 1);
      return cost + leastByTrial({ rowCount, groupSizes: left, columns }, [...covered, ...rows]);
    });
  return Math.min(...costs);
}

test("finds the cheapest partition that the groups allow, on seeded problems", () => {
  const random = new Random(3);
  let solvable = 0;
  for (let trial = 0; trial < 200; trial++) {
    const columns = Array.from({ length: 50 }, () => {
      const rows = random.shuffle([0, 1, 2, 3, 4, 5, 6, 7, 8]).slice(0, 1 + random.below(4));
      return { rows, group: random.below(2), cost: 10 + random.below(10 * rows.length) };
    });
    const problem = { rowCount: 9, groupSizes: [2, 2], columns };
    const chosen = cheaperPartition(problem, 1000, 1e9);
    expect(chosen?.reduce((total, column) => total + columns[column].cost, 0) ?? Infinity).toBe(leastByTrial(problem));
    if (chosen) solvable++;
  }
  expect(solvable).toBeGreaterThan(150);
});

test("returns nothing when what is known cannot be beaten", () => {
  const columns = [
    { rows: [0, 1], group: 0, cost: 10 },
    { rows: [0], group: 0, cost: 6 },
    { rows: [1], group: 0, cost: 6 },
  ];
  expect(cheaperPartition({ rowCount: 2, groupSizes: [2], columns }, 10, 1e6)).toBeNull();
});
