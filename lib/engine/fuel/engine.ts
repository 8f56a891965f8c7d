import { evaluateFuel } from "../../domain/evaluate/fuel";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { FuelDay } from "../../domain/routing/day";
import { Random } from "../search/random";
import type { Search, SearchOptions, Seat } from "../search/search";
import { Fleet } from "./day/fleet";
import { OrderBook } from "./day/order-book";
import { completePlan } from "./first-plan";
import { Moves } from "./moves/moves";
import { type Commitments, commit } from "./plans/commitments";
import { readPlan } from "./plans/read-plan";
import { writePlan } from "./plans/write-plan";
import { Rounds } from "./rounds";
import { Solution } from "./state/solution";

class Engine implements Search<FuelPlan> {
  private readonly solution: Solution;
  private readonly commitments: Commitments;

  private readonly rounds: Rounds;
  private readonly nothingToPlan: boolean;
  /** The starting plan, when it is still valid: the engine must never return a worse one. */
  private readonly fallback: FuelPlan | undefined;
  /** What the starting plan says that the engine does not change. */
  private readonly carried: Pick<FuelPlan, "lockedOrders" | "notBefore"> = {};

  constructor(problem: FuelProblem, options: SearchOptions<FuelPlan>) {
    const day = new FuelDay(problem);
    this.commitments = commit(day, options);
    const { terms } = this.commitments;
    const fleet = new Fleet(day, terms);
    const book = new OrderBook(day);
    this.solution = new Solution(day, fleet);
    const moves = new Moves(this.solution, book, new Random(options.seed ?? 1));

    this.nothingToPlan = book.open.length === 0 || fleet.types.length === 0;

    const { start } = options;
    const lockedOrders = start?.lockedOrders?.filter(
      (lock) => day.demandOf(lock.order) && day.truckIndex.has(lock.truck),
    );
    if (lockedOrders?.length) this.carried.lockedOrders = lockedOrders;
    if (terms.notBefore > 0) this.carried.notBefore = terms.notBefore;
    if (start) {
      readPlan(this.solution, start, this.commitments);
      this.fallback = stillValid(problem, start, terms.notBefore, options.atMost);
    }
    completePlan(moves);
    this.rounds = new Rounds(moves);
  }

  advance(iterations: number, [, to]: readonly [number, number]): void {
    if (this.nothingToPlan) return;
    this.rounds.advance(iterations, to);
  }

  bestCost(): number {
    return Math.min(this.rounds.bestCost + this.commitments.cost, this.fallback?.summary.cost ?? Infinity);
  }

  bestPlan(): FuelPlan {
    const unbeaten = this.fallback && this.fallback.summary.cost <= this.bestCost() + 1e-6;
    const plan = unbeaten ? this.fallback : writePlan(this.solution, this.rounds.best(), this.commitments);
    return { ...plan, ...this.carried };
  }

  adopt(plan: FuelPlan): void {
    if (plan.summary.cost >= this.bestCost()) return;
    this.rounds.adopt(() => readPlan(this.solution, plan, this.commitments));
  }

  takeSeat(seat: Seat): void {
    if (!this.nothingToPlan) this.rounds.takeSeat(seat);
  }

  meeting(): Promise<void> | undefined {
    return this.rounds.meeting();
  }

  finished(): boolean {
    return this.nothingToPlan;
  }
}

/** The plan with its true summary, if it keeps every rule, lock and limit. */
function stillValid(
  problem: FuelProblem,
  { routes, outsourced, lockedOrders = [] }: FuelPlan,
  notBefore: number,
  atMost: SearchOptions<FuelPlan>["atMost"],
): FuelPlan | undefined {
  const plan = { version: 1, kind: "fuel", routes, outsourced } as FuelPlan;
  const { broken, summary } = evaluateFuel(problem, plan);
  const lockedTo = new Map(lockedOrders.map((lock) => [lock.order, lock.truck]));
  const keepsTerms = routes.every(({ truck, trips }) =>
    trips
      .slice(trips.findLastIndex((trip) => trip.left) + 1)
      .every(
        (trip) =>
          trip.start >= notBefore &&
          trip.stops.every((stop) => stop.drops.every((drop) => (lockedTo.get(drop.order) ?? truck) === truck)),
      ),
  );
  const withinLimits = summary.trucks <= (atMost?.trucks ?? Infinity) && summary.trips <= (atMost?.trips ?? Infinity);
  return broken.length === 0 && keepsTerms && withinLimits ? { ...plan, summary } : undefined;
}

/** The fuel engine. It has a valid plan as soon as it is made. */
export function createEngine(problem: FuelProblem, options: SearchOptions<FuelPlan> = {}): Search<FuelPlan> {
  return new Engine(problem, options);
}
