import { expect, test } from "vitest";
import { times } from "../../../../testing/random-problem";
import { randomBulkWeek } from "../../../../testing/random-week";
import { evaluate } from "../../../domain/evaluate";
import { parseAnyProblem } from "../../../domain/model/problem";
import { Random } from "../../search/random";
import { Schedule } from "../schedule";
import { createWeekSearch } from "../search";
import { Week } from "../week";
import { BulkSearch } from "./bulk-search";
import { BulkWeek, isBulk } from "./bulk-week";
import { followOutline } from "./follow";

function searched(week, iterations, onSlice = (_search) => {}) {
  const search = createWeekSearch(week, { seed: 1 });
  for (let slice = 0; slice < 20; slice++) {
    search.advance(iterations / 20, [slice / 20, (slice + 1) / 20]);
    onSlice(search);
  }
  return search.bestPlan();
}

/** Two houses, 30 and 31 km down one road, each of which needs 600 L on the second night. The truck holds 1,000 L. */
const twoHouses = {
  version: 1,
  kind: "week",
  days: 2,
  products: [{ id: "oil" }],
  sites: [0, 30, 31].map((x) => ({ id: `${x}`, x, y: 0 })),
  travel: { kind: "straight", speedKmh: 60 },
  trucks: [{ id: "T", terminal: "0", compartments: [{ litres: 1000 }], shift: [0, 600] }],
  tanks: ["30", "31"].map((id) => ({
    ...{ id, station: id, product: "oil", litres: 600, safeFill: id === "30" ? 800 : 700, sales: [600, 600] },
    hours: times(24, (hour) => (hour === 23 ? 1 : 0)),
  })),
};

test("an outline brings early what a later trip has no room for, to the nearer house", () => {
  const week = new Week(parseAnyProblem(twoHouses));
  const search = BulkSearch.of(new BulkWeek(week), new Random(1), 30, 0.1);
  for (let slice = 1; slice <= 10; slice++) search.advance(100, slice / 10);
  expect(search.best.cost).toBe(60 + 62);
  expect([...search.best.litres]).toEqual([200, 400, 0, 0, 600, 0]);
});

test("a week with anything that an outline leaves out is not outlined", () => {
  const isOutlined = (change) => isBulk(new Week(parseAnyProblem({ ...twoHouses, ...change })));
  expect(isOutlined({})).toBe(true);
  for (const change of [
    { orders: [{ id: "own", day: 0, station: "30", product: "oil", litres: 5 }] },
    { drivers: [{ id: "P", terminal: "0", shift: [0, 600] }] },
    { allocations: [{ terminal: "0", product: "oil", litres: 900 }] },
    { tanks: twoHouses.tanks.map((tank) => ({ ...tank, hours: undefined })) },
    { sites: twoHouses.sites.map((site) => ({ ...site, open: [[100, 200]] })) },
  ])
    expect(isOutlined(change), Object.keys(change)[0]).toBe(false);
});

test("nearly all outlines of random weeks can be driven, and every plan keeps the rules", () => {
  let followed = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const problem = parseAnyProblem(randomBulkWeek(seed));
    expect(evaluate(problem, searched(problem, 20)).broken, `seed ${seed}`).toEqual([]);
    const week = new Week(problem);
    const search = isBulk(week) && BulkSearch.of(new BulkWeek(week), new Random(seed), 20, 0.02);
    if (!search) continue;
    search.advance(200, 0.9);
    if (followOutline(new Schedule(week), search.best)) followed++;
  }
  expect(followed).toBeGreaterThan(30);
});

test("the best outline can be had at any moment, and asking for it changes nothing", () => {
  const week = randomBulkWeek(3, 25);
  const costs = [];
  const watched = searched(week, 200, (search) => costs.push(evaluate(week, search.bestPlan()).summary.cost));
  expect(costs[15]).toBeLessThan(createWeekSearch(week, { seed: 1 }).bestPlan().summary.cost);
  expect(watched).toEqual(searched(week, 200));
});
