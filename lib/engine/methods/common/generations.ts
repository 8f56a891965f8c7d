import type { Context } from "../../../domain/evaluate/context";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import type { Search } from "../../search/search";
import { writePlan } from "./write-plan";

/** A genetic algorithm, as far as running it goes. */
export interface Evolution {
  /** Draws and scores a new first population. */
  restart(): void;
  breed(): void;
  best(): FuelPlan;
}

/** A search whose iterations are generations. After `generations` of them it starts again, `runs` times in all. */
export function searchOf(evolution: Evolution, { generations = Infinity, runs = Infinity }): Search<FuelPlan> {
  let bred = 0;
  const finished = () => bred >= generations * runs;
  evolution.restart();
  return {
    advance(iterations) {
      for (let step = 0; step < iterations && !finished(); step++) {
        if (bred > 0 && bred % generations === 0) evolution.restart();
        evolution.breed();
        bred++;
      }
    },
    bestCost: () => evolution.best().summary.cost,
    bestPlan: () => evolution.best(),
    finished,
  };
}

/** For a problem with nothing to deliver, or nothing to deliver it with. */
export function idleSearch(context: Context): Search<FuelPlan> {
  const { plan } = writePlan(context, []);
  return { advance() {}, bestCost: () => plan.summary.cost, bestPlan: () => plan, finished: () => true };
}
