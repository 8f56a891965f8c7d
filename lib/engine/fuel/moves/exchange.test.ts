import { expect, test } from "vitest";
import { randomDistributor, randomProblem } from "../../../../testing/random-problem";
import { evaluate } from "../../../domain/evaluate";
import { FuelDay } from "../../../domain/routing/day";
import { Random } from "../../search/random";
import { Fleet } from "../day/fleet";
import { OrderBook } from "../day/order-book";
import { completePlan } from "../first-plan";
import { commit } from "../plans/commitments";
import { writePlan } from "../plans/write-plan";
import { snapshotOf } from "../state/snapshot";
import { Solution } from "../state/solution";
import { Moves } from "./moves";
import { GREEDY } from "./tactics";

test.each([
  ["days of every rule", (seed) => randomProblem(seed, { orders: 30 })],
  ["distributors' days", (seed) => randomDistributor(seed, { orders: 30 })],
])("exchanges alone keep the rules and the litres of %s", (_, dayOf) => {
  let made = 0;
  for (let seed = 1; seed <= 25; seed++) {
    const problem = dayOf(seed);
    const day = new FuelDay(problem);
    const commitments = commit(day, {});
    const solution = new Solution(day, new Fleet(day, commitments.terms));
    const moves = new Moves(solution, new OrderBook(day), new Random(seed));
    completePlan(moves);
    const judged = () => evaluate(problem, writePlan(solution, snapshotOf(solution), commitments));
    const before = judged().summary.shortLitres;

    for (let step = 0; step < 60 && moves.book.stations.length > 0; step++) {
      moves.begin(GREEDY);
      if (!moves.exchange.around(moves.ruin.chooseCentre(), 1000, GREEDY)) continue;
      moves.quotas.clear();
      if (moves.recreate.run(Number.MAX_VALUE)) {
        solution.commit();
        made++;
      } else solution.rollback();
    }
    const { broken, summary } = judged();
    expect(broken).toEqual([]);
    expect(summary.cost).toBeCloseTo(solution.cost() + commitments.cost, 2);
    if (before === 0) expect(summary.shortLitres).toBe(0);
  }
  expect(made).toBeGreaterThan(100);
});
