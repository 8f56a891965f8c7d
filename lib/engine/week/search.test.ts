import { expect, test } from "vitest";
import { times } from "../../../testing/random-problem";
import { randomWeek } from "../../../testing/random-week";
import { smallWeek } from "../../../testing/small-week";
import { evaluate } from "../../domain/evaluate";
import { parseAnyProblem } from "../../domain/model/problem";
import { generateWeek } from "../generate/week";
import { createWeekSearch } from "./search";

function searched(week, iterations = 150, options = {}) {
  const search = createWeekSearch(week, options);
  for (let tenth = 0; tenth < 10; tenth++) search.advance(iterations / 10, [tenth / 10, (tenth + 1) / 10]);
  const plan = search.bestPlan();
  return { plan, stated: search.bestCost(), ...evaluate(week, plan) };
}

const stopsOf = ({ tanks }) => tanks[0].deliveries.map(({ day, litres }) => [day, litres]);

test("random weeks keep every rule, cost no more than the search thinks, and can be taken up again", () => {
  for (const seed of times(150, (at) => at + 1)) {
    const week = parseAnyProblem(randomWeek(seed));
    const { plan, broken, summary, stated } = searched(week, 40, { seed });
    expect(broken, `seed ${seed}`).toEqual([]);
    // A tank that is filled sooner than the search reckons holds its stock longer, and if it was dry, ends emptier.
    if (summary.dryLitres === 0 && week.tanks.every(({ holdLitre = 0 }) => holdLitre <= 0))
      expect(summary.cost, `seed ${seed}`).toBeLessThan(stated + 0.01);
    const emptier = {
      ...week,
      tanks: week.tanks.map((tank, at) => ({ ...tank, litres: tank.litres * (at % 2 ? 0.7 : 1.3) })),
    };
    expect(searched(emptier, 10, { start: plan }).broken, `seed ${seed}, again`).toEqual([]);
  }
});

test("one stop is enough when it comes before the tank is dry", () => {
  const { summary, tanks } = searched(smallWeek());
  expect(summary).toMatchObject({ cost: 60, dryLitres: 0 });
  expect(tanks[0].deliveries[0].litres).toBeGreaterThanOrEqual(4200);
});

test("a day on which nothing drives pulls its litres forward, and dear stock is brought late and sparingly", () => {
  const trucks = [{ id: "T1", terminal: "depot", compartments: [{ litres: 8000 }], shift: [0, 1200] }];
  expect(stopsOf(searched(smallWeek({ holdLitre: 0.001 }, { trucks })))).toEqual([[1, 4200]]);
  expect(stopsOf(searched(smallWeek({ holdLitre: 0.001 }, { trucks, off: [{ day: 1, site: "depot" }] })))).toEqual([
    [0, 4200],
  ]);
});

test("a pin and a forbidden day are kept", () => {
  expect(stopsOf(searched(smallWeek({ holdLitre: 0.001, pinned: [{ day: 0, litres: 4500 }] })))).toEqual([[0, 4500]]);
  expect(stopsOf(searched(smallWeek({ holdLitre: 0.001, notOn: [1] })))).toEqual([[0, 4200]]);
});

test("a customer's own order comes before a top-up", () => {
  const orders = [{ id: "dealer", day: 0, station: "alder", product: "diesel", litres: 7000 }];
  const week = smallWeek({ litres: 2500, endLitre: 1 }, { days: 1, orders });
  const result = searched(week);
  expect(result.summary.shortLitres).toBe(0);
  expect(stopsOf(result)).toEqual([[0, 1000]]);
});

test("the same seed gives the same plan, and a start plan changes little", () => {
  const week = generateWeek({ stations: 15 });
  const first = searched(week, 200);
  expect(searched(week, 200).plan).toEqual(first.plan);
  const visits = ({ tanks }) =>
    new Set(tanks.flatMap(({ tank, deliveries }) => deliveries.map(({ day }) => `${tank.station} ${day}`)));
  const moved = (other) => [...visits(first)].filter((visit) => !visits(other).has(visit)).length;
  expect(moved(searched(week, 200, { seed: 2, start: first.plan }))).toBeLessThan(
    moved(searched(week, 200, { seed: 2 })) / 2,
  );
});
