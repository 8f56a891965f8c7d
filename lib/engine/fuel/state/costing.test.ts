import { expect, test } from "vitest";
import { randomProblem, times } from "../../../../testing/random-problem";
import { Day } from "../../../domain/routing/day";
import { Visit } from "../../../domain/routing/visit";
import { Random } from "../../search/random";
import { Fleet } from "../day/fleet";
import { OrderBook } from "../day/order-book";
import { completePlan } from "../first-plan";
import { Moves } from "../moves/moves";
import { commit } from "../plans/commitments";
import { Costing } from "./costing";
import { Solution } from "./solution";

function firstSolution(seed) {
  const day = new Day(randomProblem(seed));
  const solution = new Solution(day, new Fleet(day, commit(day, {}).terms));
  completePlan(new Moves(solution, new OrderBook(day), new Random(seed)));
  return solution;
}

/** Each trip as it is, backwards, without its first stop, and with half of its litres. */
function questionsOn({ tours, trips }) {
  const halved = ({ deliveries }) =>
    new Visit(deliveries.map(({ demand, litres }) => ({ demand, litres: litres / 2 })));
  return tours.flatMap((tour) =>
    tour.trips.slice(0, tour.count).flatMap((id, slot) => {
      const visits = trips[id].toList();
      return [visits, visits.toReversed(), visits.slice(1), visits.map(halved)].map(
        (draft) => (costing, limit) => costing.costWith(tour, slot, slot + 1, draft, draft.length, limit),
      );
    }),
  );
}

test("neither a limit nor an earlier question changes what a truck's day costs", () => {
  let cutOff = 0;
  for (const seed of times(40, (index) => index + 1)) {
    const solution = firstSolution(seed);
    const { day, fleet, trips, costing } = solution;
    for (const ask of questionsOn(solution)) {
      const cost = ask(new Costing(day, fleet.timed, trips), Infinity);
      const underLowLimit = ask(costing, 0);
      if (underLowLimit !== cost) cutOff++;
      expect([cost, Infinity]).toContain(underLowLimit);
      expect(ask(costing, cost + 0.01)).toBe(cost);
      expect(ask(costing, Infinity)).toBe(cost);
    }
  }
  expect(cutOff).toBeGreaterThan(50);
});
