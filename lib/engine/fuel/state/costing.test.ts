import { expect, test } from "vitest";
import { movesOn } from "../../../../testing/moves-on";
import { randomProblem, times } from "../../../../testing/random-problem";
import { Visit } from "../../../domain/routing/visit";
import { completePlan } from "../first-plan";
import { Costing } from "./costing";

function firstSolution(seed) {
  const { moves, solution } = movesOn(randomProblem(seed), [], seed);
  completePlan(moves);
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
        (draft) => (costing, limit) =>
          costing.costWith(tour, slot, slot + 1, trips[id].terminal, draft, draft.length, limit),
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
