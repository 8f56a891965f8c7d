// Rudy and Żelazny's simulated annealing for distance against the number of tours.
import { z } from "zod";
import { type Context, contextOf } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { Random } from "../../search/random";
import type { MethodSearch, SearchRequest } from "../../solve/options";
import { customersOf, workingTrucks } from "../common/customers";
import { idleSearch } from "../common/generations";
import { exchange } from "../common/operators";
import { readSettings } from "../common/settings";
import { writePlan } from "../common/write-plan";
import { refuseUnhandled } from "../refusals";
import { Tours } from "./sequence";

/** The paper tunes its temperatures automatically, and does not say how. These are shares of a typical move's Δ. */
const settingsSchema = z.object({
  firstTemperature: z.number().positive().default(0.2),
  lastTemperature: z.number().positive().default(0.002),
});
const TUNING_MOVES = 1000;
/** Running sums of distances drift by less than this. */
const SAME_KM = 1e-6;

/** How a move changes the two criteria. */
export interface Change {
  km: number;
  tours: number;
}

const deltaOf = ({ km, tours }: Change) => Math.sqrt(km * km + tours * tours);

/** A neighbour that dominates is always taken. Any other is judged by how far it lies, for better or worse. */
export function acceptance(change: Change, temperature: number): number {
  return change.km <= 0 && change.tours <= 0 ? 1 : Math.exp(-deltaOf(change) / temperature);
}

export function createParetoAnnealing(
  problem: FuelProblem,
  request: SearchRequest<FuelPlan> = {},
): MethodSearch<FuelPlan> {
  refuseUnhandled("pareto-annealing", problem, request);
  const settings = readSettings("pareto-annealing", settingsSchema, request.settings);
  const context = contextOf(problem);
  const [customers, trucks] = [customersOf(context, "station"), workingTrucks(context)];
  if (customers.length === 0 || trucks.length === 0) return idleSearch(context);
  return new Annealing(context, new Tours(context, customers, trucks), settings, new Random(request.seed ?? 1));
}

interface Archived {
  km: number;
  tours: number;
  sequence: Int32Array;
  plan?: FuelPlan;
}

class Annealing implements MethodSearch<FuelPlan> {
  private readonly sequence: Int32Array;
  private readonly lengths: Float64Array;
  private readonly driven: Uint8Array;
  private readonly typicalDelta: number;
  /** The criteria, counted from those of the start. */
  private km = 0;
  private tourCount = 0;
  private archived: Archived[] = [];
  /** The move that is being tried: two places in the sequence that have been exchanged. */
  private readonly move = { one: 0, other: 0, km: 0, tours: 0 };

  constructor(
    private readonly context: Context,
    private readonly tours: Tours,
    private readonly settings: z.output<typeof settingsSchema>,
    private readonly random: Random,
  ) {
    this.sequence = tours.start.slice();
    const count = this.sequence.length / tours.perTour;
    this.lengths = Float64Array.from({ length: count }, (_, tour) => tours.length(this.sequence, tour));
    this.driven = new Uint8Array(count).fill(1);
    this.archiveCurrent();
    let total = 0;
    for (let tried = 0; tried < TUNING_MOVES && !this.finished(); tried++) {
      this.tryMove();
      total += deltaOf(this.move);
      this.undoMove();
    }
    this.typicalDelta = total / TUNING_MOVES;
  }

  advance(iterations: number, [spent]: readonly [number, number]): void {
    const { firstTemperature, lastTemperature } = this.settings;
    const temperature = this.typicalDelta * firstTemperature * (lastTemperature / firstTemperature) ** spent;
    for (let step = 0; step < iterations; step++) {
      this.tryMove();
      if (this.random.chance(acceptance(this.move, temperature))) this.keepMove();
      else this.undoMove();
    }
  }

  bestCost(): number {
    return this.bestPlan().summary.cost;
  }

  bestPlan(): FuelPlan {
    return this.archive().reduce((best, plan) => (plan.summary.cost < best.summary.cost ? plan : best));
  }

  archive(): FuelPlan[] {
    return this.archived.map((entry) => {
      entry.plan ??= writePlan(this.context, this.tours.routes(entry.sequence)).plan;
      return entry.plan;
    });
  }

  finished(): boolean {
    return this.lengths.length < 2;
  }

  /** Exchanges what two compartments of different tours hold. Within one tour the decoding would undo it. */
  private tryMove(): void {
    const { move, sequence, tours, random } = this;
    const first = random.below(this.lengths.length);
    const second = (first + 1 + random.below(this.lengths.length - 1)) % this.lengths.length;
    move.one = first * tours.perTour + random.below(tours.perTour);
    move.other = second * tours.perTour + random.below(tours.perTour);
    exchange(sequence, move.one, move.other);
    move.km =
      tours.length(sequence, first) - this.lengths[first] + (tours.length(sequence, second) - this.lengths[second]);
    move.tours =
      Number(tours.isDriven(sequence, first)) +
      Number(tours.isDriven(sequence, second)) -
      this.driven[first] -
      this.driven[second];
  }

  private undoMove(): void {
    exchange(this.sequence, this.move.one, this.move.other);
  }

  private keepMove(): void {
    for (const place of [this.move.one, this.move.other]) {
      const tour = Math.floor(place / this.tours.perTour);
      this.lengths[tour] = this.tours.length(this.sequence, tour);
      this.driven[tour] = Number(this.tours.isDriven(this.sequence, tour));
    }
    this.km += this.move.km;
    this.tourCount += this.move.tours;
    this.archiveCurrent();
  }

  private archiveCurrent(): void {
    const { km, tourCount: tours } = this;
    if (this.archived.some((entry) => entry.tours <= tours && entry.km <= km + SAME_KM)) return;
    this.archived = this.archived.filter((entry) => entry.tours < tours || entry.km < km - SAME_KM);
    this.archived.push({ km, tours, sequence: this.sequence.slice() });
  }
}
